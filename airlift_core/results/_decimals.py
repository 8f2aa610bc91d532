"""Columns of numbers with their decimal points in line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from airlift_core._common.rounding import decade, settled
from airlift_core.results._markup import Sheet
from airlift_core.units import format_number

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDEST_SPAN = 1e5  # of a column's largest number over its smallest
_AS_PRINTED = 7  # from this many digits on, none of a cell's is dropped


@dataclass(frozen=True, repr=False)
class EvenSheet(Sheet):
    """Shown with even decimals, while its rows keep their numbers for an export."""

    def _shown_rows(self) -> Sequence[Sequence[object]]:
        if {"unit", "of"} & {head.lower() for head in self.heads}:
            return self.rows
        columns = zip(*self.rows, strict=True)
        return list(zip(*(_even(column, self.digits) for column in columns), strict=True))


def number_in_print(number: float, digits: int) -> str:
    """With a power of ten where a program would write an e.

    >>> number_in_print(5.54423e-07, 4), number_in_print(0.25, 4)
    ('5.544 × 10⁻⁷', '0.25')
    """
    figures, _, power = format_number(float(number), digits).partition("e")
    return f"{figures} × {power_of_ten(int(power))}" if power else figures


def power_of_ten(power: int) -> str:
    """Such as 10⁻⁷."""
    return f"10{str(power).translate(_RAISED)}"


def _is_number(cell: Any) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell)


def _even(column: Sequence[Any], digits: int) -> Sequence[Any]:
    """Its numbers as text with one count of decimals, unless their sizes lie too far apart."""
    sizes = [abs(cell) for cell in column if _is_number(cell) and cell]
    if not sizes:
        return column
    if min(sizes) < 1e-4 or max(sizes) > min(1e9, _WIDEST_SPAN * min(sizes)):
        return [number_in_print(c, digits) if _is_number(c) else c for c in column]
    decimals = max(_decimals(size, digits) for size in sizes)
    if digits < _AS_PRINTED:
        # The largest number sets the precision, as long as the smallest keeps two digits.
        largest, smallest = decade(max(sizes)), decade(min(sizes))
        decimals = min(decimals, max(digits - 1 - largest, 1 - smallest, 0))
    return [f"{settled(c, digits):z.{decimals}f}" if _is_number(c) else c for c in column]


def _decimals(size: float, digits: int) -> int:
    return len(format_number(float(size), digits).partition(".")[2])
