"""Sorting values into a few named and coloured groups."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from .._core import Array, inverse_permutation, value_ranks
from ..network import Network
from .colors import MISSING, OTHER, PALETTE, RAMP, as_hex, ramp_colors
from .communities import community_name, member_activity
from .values import means_communities, node_values

Palette: TypeAlias = Mapping[Any, str] | None

_MOST_COMMUNITIES = 8 * len(PALETTE)


@dataclass(frozen=True, eq=False)
class Groups:
    """Nodes, or events, in groups.

    Attributes:
        title: What they are grouped by. It is empty if they are all in one group.
        names: The name of each group.
        colors: The colour of each group.
        of_node: The group of each node.
        value: A number for each node's value, or -1 for none. It tells apart the values that
            share the group of the others.
    """

    title: str
    names: list[str]
    colors: list[str]
    of_node: Array
    value: Array

    @property
    def listed(self) -> list[str]:
        """The names that a legend shows: none without a title, and the first if colours repeat."""
        if not self.title:
            return []
        # The others and the missing have colours of their own.
        colors_repeat = len(self.names) > len(PALETTE) + 2
        return self.names[: len(PALETTE)] if colors_repeat else self.names

    @property
    def sizes(self) -> Array:
        """The number of nodes in each group."""
        return np.bincount(self.of_node, minlength=len(self.names))


class _Classes(NamedTuple):
    """The names and colours of some groups, and the group that each item is in."""

    names: list[str]
    colors: list[str]
    of_item: Array


def group_nodes(net: Network, color: Any, palette: Palette = None) -> Groups:
    """Group the nodes by the explorer's `color`. With None, they are one group."""
    if color is None:
        zeros = np.zeros(net.n_nodes, np.int32)
        return Groups("", ["nodes"], [PALETTE[0]], zeros, zeros)
    title, values = node_values(net, color)
    if not means_communities(net, color):
        return group_series(title, values, palette)
    # Communities lie apart in every view, so that their colours can repeat.
    groups = group_series(title, values.astype("category"), palette, _MOST_COMMUNITIES)
    activity = member_activity(net)
    names = [
        community_name(net, np.flatnonzero(groups.of_node == group), activity)
        if name.isdigit()
        else name
        for group, name in enumerate(groups.names)
    ]
    return replace(groups, names=names)


def group_series(
    title: str, values: pd.Series, palette: Palette = None, most: int = len(PALETTE)
) -> Groups:
    """Group values. Beyond `most` of them, numbers go by quantile and rare names share a group."""
    is_missing = values.isna().to_numpy()
    present = values[~is_missing]
    _, first_rows, value_codes, sizes = np.unique(
        value_ranks(values)[~is_missing], return_index=True, return_inverse=True, return_counts=True
    )
    if values.dtype.kind in "iuf" and len(sizes) > most:
        names, colors, groups = _by_quantile(present.to_numpy(np.float64))
        value_codes = groups
    else:
        value_names = [_name_of(value) for value in present.iloc[first_rows].tolist()]
        names, colors, group_of_value = _by_name(value_names, sizes, palette, most)
        groups = group_of_value[value_codes]

    of_node = np.full(len(values), len(names), np.int32)
    of_node[~is_missing] = groups
    value_of_node = np.full(len(values), -1, np.int32)
    value_of_node[~is_missing] = value_codes
    if is_missing.any():
        names.append("missing")
        colors.append(MISSING)
    return Groups(title, names, colors, of_node, value_of_node)


def fold_groups(groups: Groups, codes: Array, most: int, palette: Palette) -> Groups:
    """Return the groups of some nodes in at most `most` colours. The smallest become "other"."""
    of_node = groups.of_node[codes]
    sizes = np.bincount(of_node, minlength=len(groups.names))
    is_in_palette = np.isin(groups.names, [str(value) for value in palette or {}])
    is_leftover = np.isin(groups.colors, [OTHER, MISSING])
    by_priority = np.lexsort((-sizes, is_leftover, ~is_in_palette)).tolist()
    occupied = [group for group in by_priority if sizes[group]]
    needs_folding = len(occupied) > most
    kept = sorted(occupied[: most - 1] if needs_folding else occupied)

    names = [groups.names[group] for group in kept]
    colors = [groups.colors[group] for group in kept]
    if needs_folding:
        names.append("other")
        colors.append(MISSING)
    new_group = _renumbering(kept, len(sizes))
    return Groups(groups.title, names, colors, new_group[of_node], groups.value[codes])


def rank_tiers(mean_rank: Array, count: int) -> Groups:
    """Return groups of equal size, from the nodes that usually rank highest down."""
    count = min(count, len(mean_rank))
    position = inverse_permutation(np.argsort(mean_rank, kind="stable"))
    tiers = position * count // max(len(mean_rank), 1)
    names = [f"{100 * tier // count}–{100 * (tier + 1) // count}%" for tier in range(count)]
    return Groups("mean rank", names, ramp_colors(count), tiers, tiers)


def _by_name(value_names: list[str], sizes: Array, palette: Palette, most: int) -> _Classes:
    """Give the palette's values and the commonest ones a group each, and the rest one together."""
    own_colors = {str(value): color for value, color in as_hex(palette).items()} if palette else {}
    is_in_palette = np.array([name in own_colors for name in value_names], bool)
    room = len(value_names)
    if room > most:
        room = max(most - 1, int(is_in_palette.sum()))
    kept = sorted(np.lexsort((-sizes, ~is_in_palette))[:room].tolist())

    names = [value_names[value] for value in kept]
    colors = [
        own_colors.get(name, PALETTE[group % len(PALETTE)]) for group, name in enumerate(names)
    ]
    if len(kept) < len(value_names):
        names.append(f"{len(value_names) - len(kept):,} others")
        colors.append(OTHER)
    return _Classes(names, colors, _renumbering(kept, len(value_names)))


def _by_quantile(numbers: Array) -> _Classes:
    """Sort numbers into classes of about equal size, each named after its range."""
    levels = np.linspace(0, 1, len(RAMP) + 1)[1:-1]
    cuts = np.unique(np.quantile(numbers, levels, method="lower"))
    _, classes = np.unique(np.searchsorted(cuts, numbers), return_inverse=True)
    names = []
    for number in range(classes.max() + 1):
        members = numbers[classes == number]
        low = _short_number(members.min())
        high = _short_number(members.max())
        names.append(low if low == high else f"{low} to {high}")
    return _Classes(names, ramp_colors(len(names)), classes)


def _renumbering(kept: list[int], count: int) -> Array:
    """Return a new number for each of `count`: the kept from 0, and all others the next one."""
    numbers = np.full(count, len(kept), np.int32)
    numbers[kept] = np.arange(len(kept))
    return numbers


def _name_of(value: Any) -> str:
    # A column of integers turns into floats when one is missing.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _short_number(number: float) -> str:
    return f"{number:.0f}" if 1000 <= abs(number) < 1e15 else f"{number:.3g}"
