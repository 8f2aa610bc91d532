"""Refusals and warnings that give their figures in the trade's units."""

from string import Formatter
from typing import Any

from airlift_core.constants import ZERO_CELSIUS
from airlift_core.units import format_value

# The trade's unit, the SI one, and the SI size under which a figure is likely to be a plain number
# that was meant in the trade's. That one stays in SI, so that its author can see the slip.
_KINDS = {
    "pressure": ("bar a", "Pa", 1e3),
    "drop": ("bar", "Pa", 1e3),
    "temperature": ("°C", "K", 150.0),
    "power": ("kW", "W", 1e3),
    "air": ("m³/min", "m³/s", 0.0),
}


def worded(message: str, /, *args: Any, **values: Any) -> str:
    """As ``str.format``, but a field may name its kind.

    >>> worded("at {p:pressure} and {t:temperature}", p=1501325.0, t=303.15)
    'at 15.01 bar a and 30 °C'
    >>> worded("at {p:pressure} and {t:temperature}", p=7.0, t=20.0)
    'at 7 Pa and 20 K'
    >>> worded("{0:.4g} Pa", 1501325.0)
    '1501000 Pa'
    """
    return _InTradeUnits().vformat(message, args, values)


class _InTradeUnits(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec not in _KINDS:
            text = format(value, format_spec)
            is_everyday = format_spec.endswith("g") and "e+" in text and abs(value) < 1e9
            return f"{float(text):.0f}" if is_everyday else text
        trade, si, least = _KINDS[format_spec]
        if not least <= value < 1e12:
            return f"{value:.4g} {si}"
        if trade == "°C":
            value = round(value - ZERO_CELSIUS, 1) + ZERO_CELSIUS
        return format_value(value, trade)
