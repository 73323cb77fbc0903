"""The GraphFlow model."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from .._core import Model, check_memory, param, report_progress, seed_param, warn_user
from .._groups import fold_groups, group_nodes, rank_tiers
from ..slicing import Slices, _check_slices
from ._metrics import metric_table, ranks_of
from ._result import Flow

_MOST_TILES = 20_000_000
_BYTES_PER_TILE = 80
_MOST_TIERS = 5

Metric = Literal["degree", "strength", "closeness", "betweenness", "clustering", "triangles"]


@dataclass(frozen=True)
class GraphFlow(Model):
    """Ranks the nodes in each slice, and draws how the ranks move as a flow.

    Cui et al. 2014, "Let It Flow: A Static Method for Exploring Dynamic Graphs". The built-in
    metrics ignore direction and self-loops; only strength uses weights, with their signs. Your own
    is a function from a slice's networkx graph to a number for each of its nodes.

    Example:
        >>> slices = dw.slicing.Uniform("1h").apply(dw.datasets.synthetic_school())
        >>> dw.flow.GraphFlow("closeness").apply(slices, color="class")
        Flow of 120 nodes over 33 slices.
    """

    metric: Metric | Callable[[Any], Any] = param("degree", "What the nodes are ranked by.")
    influence: float = param(
        1.0, "How strongly a tile sways its neighbours.", min=0, max=1e12, slider=(0, 10)
    )
    persistence: float = param(
        1.0, "How strongly a tile keeps to itself.", above=0, max=1e12, slider=(0.1, 10), log=True
    )
    row_radius: int = param(
        3, "The ranks above and below that count as neighbours.", min=0, max=50, slider=(0, 15)
    )
    column_radius: int = param(
        2, "The slices either side over which paths are compared.", min=0, max=20, slider=(0, 10)
    )
    iterations: int = param(
        2, "How many times the main trends are enhanced.", min=0, max=50, slider=(0, 10)
    )
    energy_radius: int = param(
        1, "The tiles either side that a tile's energy looks at.", min=1, max=10
    )
    streak: float = param(
        0.025,
        "The length of a streak, as a share of the width.",
        above=0,
        max=1,
        slider=(0.002, 0.1),
        log=True,
    )
    colors: int = param(6, "The most colours used; smaller groups share one.", min=2, max=12)
    max_nodes: int = param(
        1000,
        "Above this many nodes, the most active are shown.",
        min=1,
        max=20_000,
        slider=(10, 2000),
        log=True,
    )
    seed: int = seed_param()

    def apply(
        self, slices: Slices, color: Any = None, palette: Mapping[Any, str] | None = None
    ) -> Flow:
        """Return the flow of these slices.

        `color` and `palette` are as in the Explorer. Without a colour, nodes go by their mean rank.
        """
        net = _check_slices(slices)._net
        node_count = min(net.n_nodes, self.max_nodes)
        _check_slices(slices, most=_MOST_TILES // max(node_count, 1))
        tiles = node_count * len(slices)
        check_memory(
            tiles * _BYTES_PER_TILE, f"A flow of {tiles:,} tiles", "Use fewer slices or nodes."
        )
        report_progress("Ranking the nodes")
        codes = np.sort(np.argsort(-net._data.events_per_node, kind="stable")[:node_count])
        values = metric_table(slices, self.metric, codes)
        ranks = ranks_of(values)
        if color is None:
            groups = rank_tiers(ranks.mean(axis=0), min(self.colors, _MOST_TIERS))
            unfolded_groups = groups.of_node
        else:
            all_groups = group_nodes(net, color, palette)
            groups = fold_groups(all_groups, codes, self.colors, palette)
            unfolded_groups = all_groups.of_node[codes]
        flow = Flow(self, slices, codes, values, ranks, groups, unfolded_groups)
        if flow.note:
            warn_user(f"{flow.note} Raise max_nodes to see more.")
        return flow
