"""Counts by node, pair and group, and measures of what a drawing hides and what a reduction costs."""

from ._clutter import Clutter, clutter
from ._clutter import _measure_clutter as _measure_clutter
from ._counts import _counts_of as _counts_of
from ._counts import _mixing_counts as _mixing_counts
from ._counts import _pair_keys_of as _pair_keys_of
from ._counts import mixing, nodes, pairs
from ._overlap import overlap_degree
from ._structure import _METRICS as _METRICS
from ._structure import Structure, structure

__all__ = [
    "Clutter",
    "Structure",
    "clutter",
    "mixing",
    "nodes",
    "overlap_degree",
    "pairs",
    "structure",
]
