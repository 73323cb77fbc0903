"""The model that finds the partitions of each slice, and their patterns."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import pandas as pd

from .._core import (
    Array,
    Model,
    param,
    run_starts,
    seed_param,
    value_ranks,
)
from .._graph import adjacency_matrix, louvain
from ..network import Network
from ..slicing import Slices, _cells_of, _check_slices
from ._best_fit import BestFit
from ._history import History
from ._matcher import Matcher
from ._net_simile import NetSimile
from ._partitions import describe_partitions
from ._rules import Rules

_MATCHERS: dict[str, Matcher] = {"BestFit": BestFit(), "Rules": Rules(), "NetSimile": NetSimile()}


@dataclass(frozen=True)
class Evolution(Model):
    """Finds communities once, over all time, and names the shape of each in each slice.

    Wang, Baciu and Li 2017, "Smooth Animation of Structure Evolution in Time-Varying Graphs with
    Pattern Matching". A partition is a community's nodes that have events in a slice. One that is
    in pieces takes the pattern of its largest; one without an edge inside it is undefined. If a
    piece of ten or more nodes fits no pattern, its largest cluster is tried, provided that it holds
    a third of the piece. The table says how many nodes the pattern describes.

    Example:
        >>> slices = dw.slicing.Uniform("1h").apply(dw.datasets.synthetic_school())
        >>> dw.patterns.Evolution(groups="class").apply(slices)
        History of 6 communities over 33 slices
    """

    groups: str | None = param(
        None, "A node attribute to use in place of Louvain communities.", attribute=True
    )
    matcher: Literal["BestFit", "Rules", "NetSimile"] | Matcher = param(
        "BestFit", "How a shape is named."
    )
    split: bool = param(True, "Describe a partition that fits no pattern by its main cluster.")
    resolution: float = param(
        1.0, "Higher gives smaller communities.", above=0, slider=(0.2, 5), log=True
    )
    max_shown: int = param(
        200,
        "The largest communities that are drawn. The table has all.",
        min=1,
        max=2000,
        slider=(1, 400),
    )
    seed: int = seed_param()

    def apply(self, slices: Slices) -> History:
        """Return the partitions of these slices, with their patterns and changes."""
        net = _check_slices(slices)._net
        cells = _cells_of(slices)
        matcher = _MATCHERS[self.matcher] if isinstance(self.matcher, str) else self.matcher
        community, names = self._communities(net)
        community_count = max(len(names), 1)
        keys, partition = np.unique(
            cells.slice * community_count + community[cells.node], return_inverse=True
        )
        table = describe_partitions(cells, partition, len(keys), matcher, self.split)
        table["slice"], table["community"] = np.divmod(keys, community_count)

        sizes = np.bincount(partition, minlength=len(keys))
        ids = net._data.ids_of(cells.node[np.argsort(partition, kind="stable")])
        members = [tuple(ids[start:stop]) for start, stop in pairwise(run_starts(sizes).tolist())]
        table["members"] = pd.Series(members, dtype=object)
        table["size"] = sizes
        return History(self, slices, community, names, matcher.glyphs, table)

    def _communities(self, net: Network) -> tuple[Array, pd.Index]:
        """Return the community of each node, and the name of each community."""
        if self.groups is None:
            labels = louvain(adjacency_matrix(net), self.resolution, self.seed)
            return labels, pd.RangeIndex(labels.max(initial=-1) + 1)
        values = net._data.attribute(self.groups)
        _, first_rows, labels = np.unique(
            value_ranks(values), return_index=True, return_inverse=True
        )
        names = values.iloc[first_rows]
        return labels, pd.Index(np.where(names.isna(), "missing", names.astype(object)).tolist())
