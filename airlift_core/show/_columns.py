"""Tables as a book sets them: heads in words with units, and decimal points in line."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from airlift_core.results import Sheet
from airlift_core.units import format_number

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDEST_SPAN = 1e5  # of a column's largest number over its smallest
_AS_PRINTED = 7  # from this many digits on, none of a cell's is dropped


@dataclass(frozen=True, repr=False)
class SetSheet(Sheet):
    """Its numbers are text already, so it is told which columns hold them."""

    sides: Sequence[str] = ()

    def _sides(self) -> list[str]:
        return list(self.sides)


def even_sheet(
    title: str, heads: Sequence[str], rows: Sequence[Sequence[Any]], note: str, digits: int
) -> Sheet:
    """Each column has one number of decimals, unless each row has its own unit."""
    if not rows or {"unit", "of"} & {head.lower() for head in heads}:
        return Sheet(title, heads, rows, note, digits)
    columns = list(zip(*rows, strict=True))
    sides = ["right" if any(map(_is_number, column)) else "left" for column in columns]
    cells = list(zip(*(_even(column, digits) for column in columns), strict=True))
    return SetSheet(title, heads, cells, note, digits, sides)


def head_in_words(column: object, heads: Mapping[str, str]) -> str:
    """A column's head. In ``heads``, # stands for the number in a run of columns.

    >>> head_in_words("flow 33", {"flow #": "At # % (l/min)"}), head_in_words("air_pipe", {})
    ('At 33 % (l/min)', 'Air pipe')
    """
    name = str(column)
    if name in heads:
        return heads[name]
    if head := heads.get(_NUMBER.sub("#", name)):
        for number in _NUMBER.findall(name):
            head = head.replace("#", number, 1)
        return head
    words = name.replace("_", " ")
    # "kW", "psig" and a symbol such as "r" keep their case.
    is_word = re.match(r"(?!psi|rpm|s?cfm|gpm|bar\b)[a-z]{3,}\b(?!/)", words)
    return words[0].upper() + words[1:] if is_word else words


def number_in_print(number: float, digits: int) -> str:
    """With a power of ten where a program would write an e.

    >>> number_in_print(5.54423e-07, 4), number_in_print(0.25, 4)
    ('5.544 × 10⁻⁷', '0.25')
    """
    figures, _, power = format_number(float(number), digits).partition("e")
    return f"{figures} × 10{str(int(power)).translate(_RAISED)}" if power else figures


def _is_number(cell: Any) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell)


def _even(column: Sequence[Any], digits: int) -> Sequence[Any]:
    sizes = [abs(cell) for cell in column if _is_number(cell) and cell]
    if not sizes:
        return column
    if min(sizes) < 1e-4 or max(sizes) > min(1e9, _WIDEST_SPAN * min(sizes)):
        return [number_in_print(c, digits) if _is_number(c) else c for c in column]
    decimals = max(_decimals(size, digits) for size in sizes)
    if digits < _AS_PRINTED:
        # The largest number sets the precision, as long as the smallest keeps two digits.
        largest, smallest = (math.floor(math.log10(pick(sizes))) for pick in (max, min))
        decimals = min(decimals, max(digits - 1 - largest, 1 - smallest, 0))
    return [f"{cell:z.{decimals}f}" if _is_number(cell) else cell for cell in column]


def _decimals(size: float, digits: int) -> int:
    return len(format_number(float(size), digits).partition(".")[2])
