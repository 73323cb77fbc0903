"""The order with the shortest edges."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, inverse_permutation, report_progress, seed_param, value_ranks
from .._graph import adjacency_matrix, csr_arrays
from ..model import param
from ..network import Network
from ._base import Ordering
from ._spectral import by_component, fiedler_order

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Budgets count steps, not seconds, so that the result is the same on every machine.
_SHAKING_STEPS = 60_000_000
_MOST_SHAKES = 150
_SWEEP_STEPS = 100_000_000
_MOST_SWEEPS, _MOST_STEPS = 30, 800_000_000
# On a graph with more edges than this, one start is all that is tried.
_TWO_STARTS_UP_TO = 1_000_000


@dataclass(frozen=True)
class MinLength(Ordering):
    """Shortens the mean number of rows that an event spans, which brings out groups.

    This is the weighted minimum linear arrangement, the criterion of van den Elzen et al. 2013,
    "Reordering Massive Sequence Views". The search starts from spectral orders, moves one node
    at a time to its best row, and then shakes the order to leave local minima.
    """

    by: str | None = param(None, "Keep nodes that share this attribute together.", attribute=True)
    seed: int = seed_param()

    def _arrange(self, net: Network) -> Array:
        report_progress("Ordering the rows")
        graph, rng = adjacency_matrix(net), np.random.default_rng(self.seed)
        if self.by is None or net.n_nodes == 0:
            return by_component(graph, lambda part: _shortest(part, rng))
        return _shortest_in_blocks(graph, value_ranks(net._data.attribute(self.by)), rng)


class _Search:
    """Local search on one graph, with nodes held inside their blocks."""

    def __init__(self, graph: "csr_array", block: Array | None = None) -> None:
        self.size = graph.shape[0]
        self.arrays = csr_arrays(graph)
        self.block = np.zeros(self.size, np.int32) if block is None else block.astype(np.int32)
        self.reach = min(self.size, max(200, _SWEEP_STEPS // self.size))
        self.steps = 0

    def descend(self, order: Array) -> tuple[float, Array]:
        """The total length of the nearest local minimum, and its order."""
        from ._sifting import sweep as _sweep

        order, totals = order.astype(np.int32), np.zeros(3)
        for _ in range(_MOST_SWEEPS):
            report_progress("Ordering the rows")
            zeros = np.zeros((2, self.size))
            _sweep(
                *self.arrays,
                order,
                inverse_permutation(order),
                self.block,
                self.reach,
                zeros,
                totals,
            )
            gain, length, steps = totals.tolist()
            self.steps += int(steps)
            if gain <= 1e-5 * length or self.steps > _MOST_STEPS:
                break
        return length, order

    def best(self, starts: list[Array], rng: np.random.Generator) -> Array:
        length, order = min(map(self.descend, starts), key=lambda found: found[0])
        for _ in range(min(_MOST_SHAKES, self.size)):
            if self.steps > _SHAKING_STEPS:
                break
            new_length, new_order = self.descend(self._shaken(order, rng))
            if new_length < length:
                length, order = new_length, new_order
        return order

    def _shaken(self, order: Array, rng: np.random.Generator) -> Array:
        """Reverse or rotate a stretch of rows: single moves cannot carry a whole group."""
        start, middle, stop = np.sort(rng.integers(0, self.size + 1, 3))
        shaken = order.copy()
        stretch = order[start:stop]
        shaken[start:stop] = (
            stretch[::-1] if rng.random() < 0.5 else np.roll(stretch, start - middle)
        )
        block_top = np.full(self.block.max() + 1, self.size)
        np.minimum.at(block_top, self.block[order], np.arange(self.size))
        return shaken[np.argsort(block_top[self.block[shaken]], kind="stable")]


def _shortest(graph: "csr_array", rng: np.random.Generator) -> Array:
    starts = [
        fiedler_order(graph, normalised=normalised)
        for normalised in (True, False)[: 1 + (graph.nnz <= 2 * _TWO_STARTS_UP_TO)]
    ]
    return _Search(graph).best(starts, rng)


def _shortest_in_blocks(graph: "csr_array", block: Array, rng: np.random.Generator) -> Array:
    """Blocks in the order of their values, with the shortest edges that this allows."""
    free = by_component(graph, lambda part: fiedler_order(part, normalised=True))
    starts = [order[np.argsort(block[order], kind="stable")] for order in (free, free[::-1])]
    return _Search(graph, block).best(starts, rng)
