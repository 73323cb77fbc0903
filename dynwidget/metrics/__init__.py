"""Measures of what a drawing hides and what a reduction costs."""

from ._clutter import Clutter, clutter
from ._overlap import overlap_degree

__all__ = ["Clutter", "clutter", "overlap_degree"]
