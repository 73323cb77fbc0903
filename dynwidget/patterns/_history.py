"""How the partitions change from slice to slice."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .._core import Array, format_count
from .._graph import adjacency_matrix, circle_layout, contract_groups
from ..slicing import Slices
from ._matcher import _Glyph

if TYPE_CHECKING:
    from ._evolution import Evolution

_CHANGES = ("appear", "disappear", "expand", "shrink", "same size")
_GAP = 0.14


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The result of `Evolution.apply`."""

    _model: "Evolution"
    _slices: Slices
    _community: Array
    _names: pd.Index
    _glyphs: dict[str, _Glyph]
    _found: pd.DataFrame

    @property
    def table(self) -> pd.DataFrame:
        """A row for each slice and partition, and one of size 0 where a partition disappears.

        The columns are slice, time (its start), partition, members, size, pattern, score,
        previous_pattern, change, structure_changed, pieces (the connected parts), and matched
        (the nodes that the pattern describes).
        """
        rows = self._rows
        named = rows.assign(
            time=self._slices.bounds[rows["slice"].to_numpy()],
            partition=self._names[rows["community"]],
        )
        first = [
            "slice",
            "time",
            "partition",
            "members",
            "size",
            "pattern",
            "score",
            "previous_pattern",
        ]
        return named[[*first, "change", "structure_changed", "pieces", "matched"]]

    @property
    def communities(self) -> pd.Series:
        """The partition that each node belongs to whenever it is present."""
        return pd.Series(
            self._names[self._community], self._slices._net._data.nodes.index, name="partition"
        )

    @property
    def links(self) -> pd.DataFrame:
        """A row for each slice and pair of partitions with events between them, and their count."""
        table = self._slices.numbered._data.events
        first, second = np.sort(
            [self._community[table.source], self._community[table.target]], axis=0
        )
        between = pd.DataFrame(
            {"slice": table.time, "source": first, "target": second, "count": table.count}
        )[first != second]
        links = between.groupby(["slice", "source", "target"], as_index=False).sum()
        return links.assign(**{end: self._names[links[end]] for end in ("source", "target")})

    @property
    def layout(self) -> pd.DataFrame:
        """The x, y and radius of each drawn partition's circle, the same in every slice."""
        xy, radius = self._circles
        return pd.DataFrame(
            {"x": xy[:, 0], "y": xy[:, 1], "radius": radius},
            self._names[self._shown].rename("partition"),
        )

    def __repr__(self) -> str:
        communities = format_count(len(self._names), "community", "communities")
        return f"History of {communities} over {format_count(len(self._slices), 'slice')}"

    @cached_property
    def _rows(self) -> pd.DataFrame:
        found = self._found
        before = found[["slice", "community", "pattern", "size"]].assign(slice=found["slice"] + 1)
        before = before[before["slice"] < len(self._slices)].rename(
            columns={"pattern": "previous_pattern", "size": "was"}
        )
        rows = found.merge(before, "outer", ["slice", "community"], sort=True)
        counts = ["size", "was", "pieces", "matched"]
        rows[counts] = rows[counts].fillna(0).astype(np.int64)
        size, was = rows["size"], rows["was"]
        return rows.assign(
            members=pd.Series(
                [own if count else () for own, count in zip(rows["members"], size, strict=True)],
                dtype=object,
            ),
            change=np.select(
                [was == 0, size == 0, size > was, size < was], _CHANGES[:4], _CHANGES[4]
            ),
            structure_changed=(size > 0)
            & (was > 0)
            & (rows["pattern"] != rows["previous_pattern"]),
        )

    @cached_property
    def _shown(self) -> Array:
        """The communities that are drawn: those present the most, in their own order."""
        presence = np.bincount(self._found["community"], self._found["size"], len(self._names))
        count = min(np.count_nonzero(presence), self._model.max_shown)
        return np.sort(np.argsort(-presence, kind="stable")[:count])

    @cached_property
    def _circles(self) -> tuple[Array, Array]:
        peak = self._found.groupby("community")["size"].max().reindex(self._shown).to_numpy(float)
        # Size shows only mildly, so that the smallest glyph can still be read.
        radius = 0.6 + 0.4 * np.sqrt(peak / peak.max(initial=1))
        graph = contract_groups(adjacency_matrix(self._slices._net), self._community)[self._shown][
            :, self._shown
        ]
        return circle_layout(graph.sqrt(), radius + _GAP, self._model.seed), radius
