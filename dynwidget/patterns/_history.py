"""How the partitions change from slice to slice."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .._core import Array, format_count
from .._graph import adjacency_matrix, circle_layout, contract_groups, induced_subgraph
from ..slicing import Slices
from ._matcher import _Glyph

if TYPE_CHECKING:
    from ._evolution import Evolution

_CHANGES = ("appear", "disappear", "expand", "shrink", "same size")
_TABLE_COLUMNS = (
    *("slice", "time", "partition", "members", "size", "pattern", "score", "previous_pattern"),
    *("change", "structure_changed", "pieces", "matched"),
)
# The margin round each circle, where the largest has a radius of 1.
_MARGIN = 0.14


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The partitions of every slice, with their patterns. It comes from `Evolution.apply`.

    Example:
        >>> net = dw.read({"source": list("abab"), "target": list("bcbc"), "time": [0, 0, 1, 2]})
        >>> history = dw.patterns.Evolution().apply(dw.slicing.Uniform(1).apply(net))
        >>> history.table[["slice", "size", "pattern", "change"]]
           slice  size pattern     change
        0      0     3   chain     appear
        1      1     2   chain     shrink
        2      2     2   chain  same size
    """

    _model: "Evolution"
    _slices: Slices
    # The community of each node, and the name of each community.
    _community: Array
    _names: pd.Index
    _glyphs: dict[str, _Glyph]
    # A row for each community in each slice where it has events.
    _partitions: pd.DataFrame

    @property
    def table(self) -> pd.DataFrame:
        """A row for each slice and partition, and one of size 0 where a partition disappears.

        The columns are slice, time (its start), partition, members, size, pattern, score,
        previous_pattern, change, structure_changed, pieces (the connected parts), and matched
        (the nodes that the pattern describes).
        """
        rows = self._changes
        times = self._slices.bounds[rows["slice"].to_numpy()]
        return rows.assign(time=times, partition=self._names[rows["community"]])[
            list(_TABLE_COLUMNS)
        ]

    @property
    def communities(self) -> pd.Series:
        """The partition that each node belongs to whenever it is present."""
        ids = self._slices._net._data.nodes.index
        return pd.Series(self._names[self._community], ids, name="partition")

    @property
    def links(self) -> pd.DataFrame:
        """A row for each slice and pair of partitions with events between them, and their count."""
        events = self._slices.numbered._data.events
        low, high = np.sort(
            [self._community[events.source], self._community[events.target]], axis=0
        )
        rows = pd.DataFrame(
            {"slice": events.time, "source": low, "target": high, "count": events.count}
        )
        links = rows[low != high].groupby(["slice", "source", "target"], as_index=False).sum()
        return links.assign(
            source=self._names[links["source"]], target=self._names[links["target"]]
        )

    @property
    def layout(self) -> pd.DataFrame:
        """The x, y and radius of each drawn partition's circle, the same in every slice."""
        xy, radius = self._circles
        names = self._names[self._drawn].rename("partition")
        return pd.DataFrame({"x": xy[:, 0], "y": xy[:, 1], "radius": radius}, names)

    def __repr__(self) -> str:
        communities = format_count(len(self._names), "community", "communities")
        return f"History of {communities} over {format_count(len(self._slices), 'slice')}"

    @cached_property
    def _changes(self) -> pd.DataFrame:
        """The partitions, each joined to its own row from the slice before."""
        previous = self._partitions[["slice", "community", "pattern", "size"]]
        previous = previous.assign(slice=previous["slice"] + 1)
        previous = previous[previous["slice"] < len(self._slices)]
        previous = previous.rename(columns={"pattern": "previous_pattern", "size": "previous_size"})
        rows = self._partitions.merge(previous, "outer", ["slice", "community"], sort=True)
        counts = ["size", "previous_size", "pieces", "matched"]
        rows[counts] = rows[counts].fillna(0).astype(np.int64)

        size = rows["size"]
        previous_size = rows["previous_size"]
        members = [ids if count else () for ids, count in zip(rows["members"], size, strict=True)]
        conditions = [previous_size == 0, size == 0, size > previous_size, size < previous_size]
        persists = (size > 0) & (previous_size > 0)
        return rows.assign(
            members=pd.Series(members, dtype=object),
            change=np.select(conditions, _CHANGES[:-1], _CHANGES[-1]),
            structure_changed=persists & (rows["pattern"] != rows["previous_pattern"]),
        )

    @cached_property
    def _drawn(self) -> Array:
        """The communities that are drawn: those present the most, in their own order."""
        partitions = self._partitions
        presence = np.bincount(partitions["community"], partitions["size"], len(self._names))
        count = min(np.count_nonzero(presence), self._model.max_shown)
        return np.sort(np.argsort(-presence, kind="stable")[:count])

    @cached_property
    def _circles(self) -> tuple[Array, Array]:
        """The centre and the radius of each drawn community."""
        peak_sizes = self._partitions.groupby("community")["size"].max()
        peak = peak_sizes.reindex(self._drawn).to_numpy(float)
        # Size shows only mildly, so that the smallest glyph can still be read.
        radius = 0.6 + 0.4 * np.sqrt(peak / peak.max(initial=1))
        communities = contract_groups(adjacency_matrix(self._slices._net), self._community)
        graph = induced_subgraph(communities, self._drawn).sqrt()
        return circle_layout(graph, radius + _MARGIN, self._model.seed), radius
