"""What a design returns: values with units, the steps that gave them, and its checks."""

import dataclasses
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from airlift_core.checks import Range
from airlift_core.constants import ROOM_TEMPERATURE, STANDARD_PRESSURE
from airlift_core.results._decimals import (
    EvenSheet as EvenSheet,
    number_in_print as number_in_print,
    power_of_ten as power_of_ten,
)
from airlift_core.results._markup import (
    FAILED,
    NOT_CHECKED,
    Sheet as Sheet,
    cell_text,
    escape as escape,
)
from airlift_core.units import format_value, from_si, has_figure, is_us, text_in, unit_in, us_twins

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Check", "Result", "Step", "shown", "shown_columns"]

_MARKS = {"passed": "✓ passed", "failed": FAILED, "not checked": NOT_CHECKED}
_LONGEST_NAME = 6  # words; longer text in a cell is a remark


def shown(label: str, unit: str = "", **options: Any) -> Any:
    """A ``Result`` field that its table lists. The value is SI; ``unit`` is how to show it."""
    return field(metadata={"label": label, "unit": unit}, **options)


def shown_columns(label: str, units: Mapping[str, str], **options: Any) -> Any:
    """A ``Result`` field that holds an SI DataFrame, with the unit to show each column in."""
    return field(metadata={"label": label, "columns": dict(units)}, compare=False, **options)


@dataclass(frozen=True)
class Check:
    """One requirement of a design. ``value``, ``low`` and ``high`` are SI.

    ``advice`` says what to do if it failed. ``made`` is false where it could not be judged.
    """

    name: str
    passed: bool
    value: float | None = None
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    advice: str = ""
    made: bool = True

    @classmethod
    def not_made(cls, name: str, why: str) -> "Check":
        """A requirement that no method here can judge for this job. It fails nothing."""
        return cls(name, True, advice=why, made=False)

    @property
    def verdict(self) -> str:
        """One of "passed", "failed" and "not checked"."""
        return "failed" if not self.passed else "passed" if self.made else "not checked"

    @classmethod
    def within(
        cls,
        name: str,
        value: float,
        unit: str,
        *,
        low: float = -math.inf,
        high: float = math.inf,
        advice: str = "",
    ) -> "Check":
        """A check that the value lies between the limits."""
        passed = bool(Range(name, low, high, unit, "").contains(value))
        return cls(name, passed, float(value), unit, float(low), float(high), advice)


@dataclass(frozen=True)
class Step:
    r"""One line of a calculation sheet: formula, numbers put in, result.

    ``formula`` is LaTeX, "left = right", with each input written ``<<symbol>>``. ``numbers`` holds
    the inputs as they go into it. ``result`` is SI, ``unit`` is the unit the formula yields, and
    ``also`` is a second unit to give it in.

    >>> Step("Riser", r"L = <<H>> + <<S>>", {"H": 90, "S": 200}, 290.0, "m").unit
    'm'
    """

    title: str
    formula: str
    numbers: Mapping[str, float]
    result: float
    unit: str = ""
    source: str = ""
    also: str = ""


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """Base of every design. Subclasses are declared the same way, with ``shown`` fields.

    Gauge pressures and reference-state air are shown against the ``site_pressure`` and
    ``site_temperature`` fields, where a subclass has them.
    """

    title: ClassVar[str] = "Result"
    checks: tuple[Check, ...] = ()
    steps: tuple[Step, ...] = ()
    #: Range warnings and other remarks that belong with the figures.
    notes: tuple[str, ...] = ()
    #: Where the job lies outside what its methods were measured on. Range warnings join these.
    unchecked: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether no check failed. ``verdict`` also tells whether all could be checked."""
        return all(check.passed for check in self.checks)

    @property
    def verdict(self) -> str:
        """One of "passed", "failed" and "not checked", for a job outside its methods' ranges."""
        if not self.passed:
            return "failed"
        return "not checked" if self.unchecked or not all(c.made for c in self.checks) else "passed"

    def tables(self, *, units: str = "metric") -> "dict[str, pd.DataFrame]":
        """The values, detail tables, checks and notes, by title, in metric or US units."""
        import pandas as pd

        return {
            sheet.title: pd.DataFrame(list(sheet.rows), columns=list(sheet.heads))
            for sheet in self._sheets(units)
        }

    def to_text(self, *, units: str = "metric") -> str:
        """What ``print`` shows, in metric or US units."""
        return "\n\n".join(map(repr, self._sheets(units)))

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return "\n".join(sheet._repr_html_() for sheet in self._sheets("metric"))

    def _failing(self, name: str, advice: str) -> "Result":
        return dataclasses.replace(self, checks=(Check(name, False, advice=advice), *self.checks))

    def _sheets(self, units: str) -> list[Sheet]:
        sheets = [*self._value_sheets(units), *self._check_sheets(units)]
        return [sheet for sheet in sheets if sheet.rows]

    def _site(self) -> dict[str, Any]:
        return {
            "site_pressure": getattr(self, "site_pressure", STANDARD_PRESSURE),
            "site_temperature": getattr(self, "site_temperature", ROOM_TEMPERATURE),
        }

    def _text(self, text: str, units: str) -> str:
        """A note, a verdict or a label in these units. The user's own names stay as they are."""
        if not (is_us(units) and has_figure(text)):
            return text
        return text_in(text, units, keep=set(_names_in(self)))

    def _words(self, cell: Any, units: str) -> Any:
        """A cell may name a place or a thing to buy, so only a remark has its figures changed."""
        if not (isinstance(cell, str) and is_us(units)):
            return cell
        return self._text(cell, units) if _is_remark(cell) else us_twins(cell)

    def _value_sheets(self, units: str) -> list[Sheet]:
        rows: list[tuple[str, object, str]] = []
        details = []
        for item in dataclasses.fields(self):
            value, about = getattr(self, item.name), item.metadata
            if value is None or "label" not in about:
                continue
            if "columns" in about:
                details.append(self._detail(about["label"], value, about["columns"], units))
            else:
                unit = unit_in(about["unit"], units, about=f"{item.name} {about['label']}")
                cell = self._words(self._cell(value, unit), units)
                rows.append((self._text(about["label"], units), cell, unit))
        return [Sheet(self.title, ("Quantity", "Value", "Unit"), rows), *details]

    def _cell(self, value: Any, unit: str) -> object:
        if isinstance(value, tuple | list) or np.ndim(value):
            return ", ".join(cell_text(self._cell(item, unit)) for item in np.ravel(value).tolist())
        if not unit or value is None or isinstance(value, str):
            return value
        return float(from_si(value, unit, **self._site()))

    def _detail(self, title: str, frame: Any, columns: dict[str, str], units: str) -> Sheet:
        if frame.index.name:
            frame = frame.reset_index()
        heads, cells = [], []
        for name in frame.columns:
            unit = unit_in(columns.get(name, ""), units, about=str(name))
            words = str(name).replace("_", " ")
            brief = unit.removesuffix(f" {words}")  # not "Free air (l/s free air)"
            heads.append(words[:1].upper() + words[1:] + (f" ({brief})" if unit else ""))
            column = from_si(frame[name], unit, **self._site()) if unit else frame[name]
            cells.append([self._words(cell, units) for cell in column.tolist()])
        return EvenSheet(title, heads, list(zip(*cells, strict=True)))

    def _check_sheets(self, units: str) -> list[Sheet]:
        def text(value: float | None, check: Check, digits: int) -> str:
            if value is None or math.isinf(value):
                return ""
            unit = unit_in(check.unit, units, about=check.name)
            return format_value(value, unit, digits=digits, **self._site())

        def figures(check: Check) -> list[str]:
            """A value that failed gets the digits that tell it from its limit."""
            for digits in range(3, 10):
                value, *limits = (
                    text(n, check, digits) for n in (check.value, check.low, check.high)
                )
                if check.passed or not value or value not in limits:
                    break
            return [value, *limits]

        rows = []
        for check in self.checks:
            value, low, high = figures(check)
            limit = (
                f"{low} to {high}" if low and high else f"≥ {low}" if low else high and f"≤ {high}"
            )
            mark = _MARKS[check.verdict]
            advice = self._text(check.advice, units)
            verdict = mark if check.verdict == "passed" else f"{mark}. {advice}".strip()
            rows.append((self._text(check.name, units), value, limit, verdict))
        for why in self.unchecked:
            rows.append(("Range of the method", "", "", f"{NOT_CHECKED}. {self._text(why, units)}"))
        notes = [(self._text(note, units),) for note in self.notes if note not in self.unchecked]
        return [
            Sheet("Checks", ("Check", "Value", "Limit", "Verdict"), rows),
            Sheet("Notes", ("Remarks",), notes),
        ]


def _is_remark(text: str) -> bool:
    return len(text.split()) > _LONGEST_NAME


def _names_in(value: Any) -> Iterator[str]:
    """The short texts in a result's fields and tables that could be taken for figures."""
    if isinstance(value, str):
        if has_figure(value) and not _is_remark(value):
            yield value
    elif isinstance(value, Result):
        remarks = {item.name for item in dataclasses.fields(Result)}
        for item in dataclasses.fields(value):
            if item.name not in remarks:
                yield from _names_in(getattr(value, item.name))
    elif hasattr(value, "select_dtypes"):
        words = value.select_dtypes(exclude=["number", "bool", "datetime"]).to_numpy()
        labels = value.index if value.index.dtype.kind == "O" else ()
        yield from _names_in([*value.columns, *labels, *words.ravel()])
    elif isinstance(value, Mapping):
        yield from _names_in([*value, *value.values()])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _names_in(item)
