"""All the slices as one graph, so that they can be measured together instead of one by one."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from .._graph import symmetric_matrix
from ._base import Slices

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True, eq=False)
class _Cells:
    """A cell is a node in a slice where it has events. They are sorted by slice, then by node.

    Attributes:
        slice: The slice of each cell.
        node: The node of each cell.
        source: The source's cell, for each merged event.
        target: The target's cell, for each merged event.
    """

    slice: Array
    node: Array
    source: Array
    target: Array

    def graph(self, is_included: Array | None = None) -> "csr_array":
        """Return the cells' simple graph, of all the merged events or of some."""
        is_edge = self.source != self.target
        if is_included is not None:
            is_edge &= is_included
        ones = np.ones(is_edge.sum())
        graph = symmetric_matrix(self.source[is_edge], self.target[is_edge], ones, len(self.node))
        graph.data[:] = 1
        return graph


def _cells_of(slices: Slices) -> _Cells:
    """Return the cells of some slices."""
    events = slices.numbered._data.events
    node_count = max(slices.numbered.n_nodes, 1)
    keys = np.concatenate(
        [events.time * node_count + end for end in (events.source, events.target)]
    )
    distinct, cells = np.unique(keys, return_inverse=True)
    source, target = cells.astype(np.int32).reshape(2, -1)
    return _Cells(distinct // node_count, distinct % node_count, source, target)
