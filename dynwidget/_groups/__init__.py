"""Nodes sorted into a few coloured groups, for the flow model and for every view."""

from .choice import choose_color
from .colors import MISSING, OTHER, PALETTE, RAMP, SOURCE, TARGET, as_hex
from .grouping import Groups, fold_groups, group_nodes, group_series, rank_tiers
from .numbers import follows_colors, group_numbers, group_order, runs_between_groups
from .values import COMPUTED, MEASURES, means_communities, node_values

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
    "choose_color",
    "fold_groups",
    "follows_colors",
    "group_nodes",
    "group_numbers",
    "group_order",
    "group_series",
    "means_communities",
    "node_values",
    "rank_tiers",
    "runs_between_groups",
]
