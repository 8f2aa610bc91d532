"""The package's argument names, and the factors between common units."""

from airlift_core.glossary import terms
from airlift_core.units import format_number, to_si
from handbook_reference.markdown import plain, table

_CONVERSIONS = {
    "bar": ("psi", "kPa", "m of water"),
    "psi": ("bar", "ft of water"),
    "kgf/cm²": ("bar", "psi"),
    "m³/min": ("cfm", "l/s"),
    "cfm": ("l/s", "m³/h"),
    "l/s": ("gpm", "m³/h"),
    "gpm": ("l/min", "m³/h"),
    "kW": ("hp", "Btu/h"),
    "kW/(m³/min)": ("kW/100 cfm",),
}


def arguments() -> str:
    """Each argument with its symbol, unit, meaning and Spanish name."""
    lines = []
    for name, term in sorted(terms().items()):
        marks = ", ".join(filter(None, [term.symbol and f"${term.symbol}$", plain(term.unit)]))
        head = f"`{name}` ({marks})" if marks else f"`{name}`"
        lines.append(f"- {head}: {plain(term.meaning)}. *{plain(term.spanish)}*")
    return "\n".join(lines) + "\n"


def conversions() -> str:
    """What one of each common unit is in the others."""

    def times(unit: str, other: str) -> str:
        ours, theirs = (to_si(f"1 {name}", difference=True) for name in (unit, other))
        return f"{format_number(ours / theirs, 4)} {other}"

    rows = [
        [plain(f"1 {unit}"), plain(" = ".join(times(unit, other) for other in others))]
        for unit, others in _CONVERSIONS.items()
    ]
    return table(["Unit", "Equals"], rows)
