"""Timeslicing: cutting time into consecutive slices."""

from ._adaptive import Adaptive, AdaptiveSlices
from ._balanced import Balanced
from ._base import Slices, Slicing
from ._uniform import Uniform

__all__ = ["Adaptive", "AdaptiveSlices", "Balanced", "Slices", "Slicing", "Uniform"]
