"""Nodes sorted into a few coloured groups, for the flow model and for every view."""

from .grouping import (
    COMPUTED,
    MEASURES,
    MISSING,
    OTHER,
    PALETTE,
    RAMP,
    SOURCE,
    TARGET,
    Groups,
    as_hex,
    fold_groups,
    group_nodes,
    group_series,
    node_values,
    rank_tiers,
)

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
