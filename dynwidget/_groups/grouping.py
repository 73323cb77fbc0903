"""Nodes sorted into a few coloured groups."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, inverse_permutation, short_repr, value_ranks
from .._graph import adjacency_matrix, communities_of, path_statistics_of
from ..errors import InputError
from ..network import Network

# Searched for the largest least distance in OKLab under normal vision and three simulated
# deficiencies, at lightnesses that show on white and on black.
PALETTE = (
    *("#0964d1", "#e8a069", "#009879", "#ec63ab", "#6dbbf1", "#ba4108"),
    *("#643c96", "#a08f15", "#991457", "#3ae4c3", "#dcd01b", "#a281f9"),
)
RAMP = ("#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#e3d51c")
OTHER, MISSING = "#7d7466", "#a9aeb5"
SOURCE, TARGET = "#0964d1", "#e8871e"

MEASURES: dict[str, Callable[[Network], Array]] = {
    "degree": lambda net: np.diff(adjacency_matrix(net).indptr),
    "betweenness": lambda net: path_statistics_of(net).betweenness,
}
# What can colour the nodes besides their own attributes, which win if they have these names.
COMPUTED: dict[str, Callable[[Network], Array]] = {"community": communities_of, **MEASURES}
_MOST_COMMUNITIES = 8 * len(PALETTE)


@dataclass(frozen=True, eq=False)
class Groups:
    """`of_node` indexes `names` and `colors`. `value` tells apart the values folded into one entry."""

    title: str
    names: list[str]
    colors: list[str]
    of_node: Array
    value: Array

    @property
    def listed(self) -> list[str]:
        """The names that a legend shows: none without a title, and the first if colours repeat."""
        repeating = len(self.names) > len(PALETTE) + 2
        return self.names[: len(PALETTE) if repeating else None] if self.title else []

    @property
    def sizes(self) -> Array:
        return np.bincount(self.of_node, minlength=len(self.names))


def group_nodes(net: Network, color: Any, palette: Mapping[Any, str] | None = None) -> Groups:
    if color is None:
        zeros = np.zeros(net.n_nodes, np.int32)
        return Groups("", ["nodes"], [PALETTE[0]], zeros, zeros)
    title, values = node_values(net, color)
    if color == "community" and color not in net._data.nodes:
        # Communities lie apart in every view, so that their colours can repeat.
        return group_series(title, values.astype("category"), palette, _MOST_COMMUNITIES)
    return group_series(title, values, palette)


def fold_groups(
    groups: Groups, codes: Array, most: int, palette: Mapping[Any, str] | None
) -> Groups:
    """The groups of some nodes in no more than `most` colours. Those in `palette` keep theirs first."""
    of_node = groups.of_node[codes]
    sizes = np.bincount(of_node, minlength=len(groups.names))
    wanted = np.isin(groups.names, [str(key) for key in palette or {}])
    leftover = np.isin(groups.colors, [OTHER, MISSING])
    best = [group for group in np.lexsort((-sizes, leftover, ~wanted)).tolist() if sizes[group]]
    shown = sorted(best if len(best) <= most else best[: most - 1])
    entry = np.full(len(sizes), len(shown), np.int32)
    entry[shown] = np.arange(len(shown))
    names, colors = [groups.names[at] for at in shown], [groups.colors[at] for at in shown]
    if len(best) > most:
        names, colors = [*names, "other"], [*colors, MISSING]
    return Groups(groups.title, names, colors, entry[of_node], groups.value[codes])


def rank_tiers(mean_rank: Array, count: int) -> Groups:
    """Equal groups, from the nodes that usually rank highest down."""
    count = min(count, len(mean_rank))
    tier = (
        inverse_permutation(np.argsort(mean_rank, kind="stable")) * count // max(len(mean_rank), 1)
    )
    names = [f"{100 * at // count}–{100 * (at + 1) // count}%" for at in range(count)]
    return Groups(
        "mean rank",
        names,
        [RAMP[at] for at in np.linspace(0, 6, count).round().astype(int)],
        tier,
        tier,
    )


def as_hex(palette: Any) -> dict[Any, str]:
    if not isinstance(palette, Mapping):
        raise InputError(f"palette must map values to colours, not be {short_repr(palette)}.")
    from matplotlib.colors import is_color_like, to_hex

    for group, color in palette.items():
        if not is_color_like(color):
            raise InputError(
                f"palette[{short_repr(group)}] is {short_repr(color)}, which is no colour."
            )
    return {group: to_hex(color) for group, color in palette.items()}


def group_series(
    title: str,
    values: pd.Series,
    palette: Mapping[Any, str] | None = None,
    most: int = len(PALETTE),
) -> Groups:
    absent, ranks = values.isna().to_numpy(), value_ranks(values)
    _, firsts, value, sizes = np.unique(
        ranks[~absent], return_index=True, return_inverse=True, return_counts=True
    )
    distinct = values[~absent].iloc[firsts].tolist()
    if values.dtype.kind in "iuf" and len(distinct) > most:
        value, names, colors = _by_quantile(values[~absent].to_numpy(np.float64))
        entry = value
    else:
        chosen = {str(key): color for key, color in (as_hex(palette) if palette else {}).items()}
        all_names = [_name_of(item) for item in distinct]
        wanted = np.array([name in chosen for name in all_names], bool)
        room = len(distinct) if len(distinct) <= most else max(most - 1, int(wanted.sum()))
        shown = np.sort(np.lexsort((-sizes, ~wanted))[:room])
        names = [all_names[place] for place in shown]
        colors = [chosen.get(name, PALETTE[at % len(PALETTE)]) for at, name in enumerate(names)]
        entry_of_value = np.full(len(distinct), len(shown))
        entry_of_value[shown] = np.arange(len(shown))
        entry = entry_of_value[value]
        if folded := len(distinct) - len(shown):
            names, colors = [*names, f"{folded:,} others"], [*colors, OTHER]
    of_node, value_of_node = np.full(len(values), len(names)), np.full(len(values), -1)
    of_node[~absent], value_of_node[~absent] = entry, value
    if absent.any():
        names, colors = [*names, "missing"], [*colors, MISSING]
    return Groups(title, names, colors, of_node.astype(np.int32), value_of_node.astype(np.int32))


def node_values(net: Network, given: Any) -> tuple[str, pd.Series]:
    """A title, and a value for each node, from an attribute's name, a mapping or a function."""
    if isinstance(given, Mapping):
        net._data.codes_of(given)
        given = given.get
    if callable(given):
        return "group", pd.Series([given(node) for node in net._data.nodes.index.tolist()])
    if given in list(COMPUTED) and given not in net._data.nodes:
        return given, pd.Series(COMPUTED[given](net))
    return str(given), net._data.attribute(given)


def _name_of(value: Any) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _by_quantile(numbers: Array) -> tuple[Array, list[str], list[str]]:
    cuts = np.unique(np.quantile(numbers, np.linspace(0, 1, len(RAMP) + 1)[1:-1], method="lower"))
    _, classes = np.unique(np.searchsorted(cuts, numbers), return_inverse=True)
    names = []
    for number in range(classes.max() + 1):
        low, high = (_short(end(numbers[classes == number])) for end in (np.min, np.max))
        names.append(low if low == high else f"{low} to {high}")
    steps = np.linspace(0, len(RAMP) - 1, len(names)).round().astype(int)
    return classes, names, [RAMP[at] for at in steps]


def _short(number: float) -> str:
    return f"{number:.0f}" if 1000 <= abs(number) < 1e15 else f"{number:.3g}"
