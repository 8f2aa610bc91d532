"""Every range that a method warns about leaving."""

import re
from collections.abc import Iterator

from airlift_core.checks import Range
from handbook_reference.api import members, public_modules
from handbook_reference.markdown import label, plain, table

_PARTS = {
    "wells": "Air-lift wells",
    "gas": "Gases and humid air",
    "flow": "Gas flow",
    "compressors": "Compressors",
    "plant": "The air plant",
}


def page() -> str:
    """A table for each part of the book."""
    parts = []
    for layer, heading in _PARTS.items():
        rows = [
            [f"[{plain(method[:1].upper() + method[1:])}](#{label(name)})", *_in_words(limits)]
            for name, method, limits in _ranges(layer)
        ]
        parts += [f"## {heading}\n", table(["Method", "Quantity", "Range"], rows)]
    return "\n".join(parts)


def _ranges(layer: str) -> Iterator[tuple[str, str, Range]]:
    for name, module in public_modules().items():
        for member, value in members(module) if name.startswith(f"{layer}.") else ():
            for kind, limits in value.items() if isinstance(value, dict) else [("", value)]:
                if isinstance(limits, Range):
                    method = f"{limits.method}, {kind}" if kind else limits.method
                    yield f"{name}.{member}", method, limits


def _in_words(limits: Range) -> list[str]:
    quantity = limits.name.replace("_", " ").replace("reynolds", "Reynolds number")
    ends = re.sub(r"(?<![.\d])\d{6,}", lambda digits: f"{int(digits[0]):,}", str(limits))
    return [plain(quantity.removeprefix("the ")), plain(ends.replace("-", "−"))]
