"""Figures that read the same on every computer."""

_SURE_DIGITS = 12


def settled(value: float, digits: int) -> float:
    """Without the noise in its last bits, ready to be rounded to so many digits.

    A sum that should be 81.25 falls just under it on one processor and just over on another, and
    would be shown as 81.2 or 81.3.
    """
    return float(f"{value:.{_SURE_DIGITS}g}") if digits < _SURE_DIGITS else value
