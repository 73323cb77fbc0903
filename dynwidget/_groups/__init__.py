"""Nodes sorted into a few coloured groups, for the flow model and for every view."""

from .colors import MISSING, OTHER, PALETTE, RAMP, SOURCE, TARGET, as_hex
from .grouping import Groups, fold_groups, group_nodes, group_series, rank_tiers
from .values import COMPUTED, MEASURES, node_values

__all__ = [
    "COMPUTED",
    "MEASURES",
    "MISSING",
    "OTHER",
    "PALETTE",
    "RAMP",
    "SOURCE",
    "TARGET",
    "Groups",
    "as_hex",
    "fold_groups",
    "group_nodes",
    "group_series",
    "node_values",
    "rank_tiers",
]
