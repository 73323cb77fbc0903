"""Timeslicing: cutting time into consecutive slices."""

from ._adaptive import Adaptive, AdaptiveSlices
from ._balanced import Balanced
from ._base import Slices, Slicing
from ._base import _check_slices as _check_slices
from ._cells import _Cells as _Cells
from ._cells import _cells_of as _cells_of
from ._compare import _ALL_SLICINGS as _ALL_SLICINGS
from ._compare import Comparison, compare
from ._compare import _events_per_slice as _events_per_slice
from ._streaming import _StreamSlicer as _StreamSlicer
from ._uniform import Uniform

__all__ = [
    "Adaptive",
    "AdaptiveSlices",
    "Balanced",
    "Comparison",
    "Slices",
    "Slicing",
    "Uniform",
    "compare",
]
