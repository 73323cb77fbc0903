"""Timeslicing: cutting time into consecutive slices."""

from ._base import Slices, Slicing
from ._uniform import Uniform

__all__ = ["Slices", "Slicing", "Uniform"]
