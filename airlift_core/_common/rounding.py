"""Rounding to significant digits, for figures to show and sizes to buy."""

import math

_SURE_DIGITS = 12


def settled(value: float, digits: int) -> float:
    """Without the noise in its last bits, ready to be rounded to so many digits.

    A sum that should be 81.25 falls just under it on one processor and just over on another, and
    would be shown as 81.2 or 81.3.
    """
    return float(f"{value:.{_SURE_DIGITS}g}") if digits < _SURE_DIGITS else value


def significant(value: float, digits: int) -> float:
    """To the nearest figure of so many digits, alike on every processor."""
    return float(f"{settled(value, digits):.{digits}g}")


def decade(value: float) -> int:
    """The power of ten of the first digit; zero counts as one."""
    return math.floor(math.log10(abs(value) or 1))


def last_place(value: float, digits: int) -> float:
    """The worth of one in the last of so many digits.

    >>> last_place(1234, 2)
    100.0
    """
    return 10.0 ** (decade(value) + 1 - digits)


def round_up(value: float, digits: int = 2) -> float:
    """To the next figure of so many digits.

    >>> round_up(0.281), round_up(1200), round_up(1201, 3)
    (0.29, 1200.0, 1210.0)
    """
    step = last_place(value, digits)
    return significant(math.ceil(value / step) * step, digits)
