"""Measures of what a drawing hides and what a reduction costs."""

from ._clutter import Clutter, clutter
from ._clutter import _measure_clutter as _measure_clutter
from ._overlap import overlap_degree
from ._structure import _METRICS as _METRICS
from ._structure import Structure, structure

__all__ = ["Clutter", "Structure", "clutter", "overlap_degree", "structure"]
