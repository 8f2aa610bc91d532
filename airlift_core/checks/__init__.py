"""Guards at the edge of every calculation: units, possible values and the ranges of methods."""

from airlift_core.checks._cautions import Range, caution, choose, collect_cautions, require
from airlift_core.checks._guard import Scalar, Values, checked
from airlift_core.checks._stream import CallStream as CallStream, finds_gases as finds_gases
from airlift_core.checks._wording import worded as worded

__all__ = [
    "Range",
    "Scalar",
    "Values",
    "caution",
    "checked",
    "choose",
    "collect_cautions",
    "require",
]
