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

    Merged event e joins the cells `first[e]` and `second[e]`.
    """

    slice: Array
    node: Array
    first: Array
    second: Array

    def graph(self, events: Array | None = None) -> "csr_array":
        """Unweighted, without direction or self-loops, and optionally of some events alone."""
        proper = self.first != self.second
        proper = proper if events is None else proper & events
        graph = symmetric_matrix(
            self.first[proper], self.second[proper], np.ones(proper.sum()), len(self.node)
        )
        graph.data[:] = 1
        return graph


def _cells_of(slices: Slices) -> _Cells:
    net = slices.numbered
    table, size = net._data.events, max(net.n_nodes, 1)
    keys = np.concatenate([table.time * size + table.source, table.time * size + table.target])
    distinct, cell = np.unique(keys, return_inverse=True)
    return _Cells(distinct // size, distinct % size, *cell.astype(np.int32).reshape(2, -1))
