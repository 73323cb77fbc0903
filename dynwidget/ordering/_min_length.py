"""The order with the shortest edges."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._core import Array, inverse_permutation, param, report_progress, seed_param, value_ranks
from .._graph import adjacency_matrix, csr_arrays
from ..network import Network, _check_network
from ._base import Order, Ordering, order_from_codes
from ._spectral import by_component, fiedler_order

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Budgets count steps, not seconds, so that the result is the same on every machine.
_STEPS_PER_SWEEP = 100_000_000
_STEPS_FOR_SHAKING = 60_000_000
_MOST_STEPS = 800_000_000
_MOST_SWEEPS = 30
_MOST_SHAKES = 150
# On a graph with more edges than this, one start is all that is tried.
_TWO_STARTS_UP_TO = 1_000_000


@dataclass(frozen=True)
class MinLength(Ordering):
    """Shortens the mean number of rows that an event spans, which brings out groups.

    This is the weighted minimum linear arrangement, the criterion of van den Elzen et al. 2013,
    "Reordering Massive Sequence Views". The search starts from spectral orders, moves one node
    at a time to its best row, and then shakes the order to leave local minima.

    Example:
        >>> path = dw.read([("a", "c"), ("c", "d"), ("d", "b")])
        >>> dw.ordering.MinLength().apply(path).nodes
        ['a', 'c', 'd', 'b']
    """

    by: str | None = param(None, "Keep nodes that share this attribute together.", attribute=True)
    seed: int = seed_param()

    def apply(self, net: Network) -> Order:
        graph = adjacency_matrix(_check_network(net))
        rng = np.random.default_rng(self.seed)
        has_blocks = self.by is not None and net.n_nodes > 0
        blocks = value_ranks(net._data.attribute(self.by)) if has_blocks else None
        report_progress("Ordering the rows")
        if blocks is None:
            codes = by_component(graph, lambda component: _shortest(component, rng))
        else:
            codes = shortest_in_blocks(graph, blocks, rng)
        return order_from_codes(net, codes)


class _Solution(NamedTuple):
    total_length: float
    order: Array


class _Search:
    """Local search on one graph, with each node held inside its block."""

    def __init__(self, graph: "csr_array", blocks: Array | None = None) -> None:
        self._size = graph.shape[0]
        self._arrays = csr_arrays(graph)
        self._blocks = np.zeros(self._size, np.int32) if blocks is None else blocks.astype(np.int32)
        self._longest_move = min(self._size, max(200, _STEPS_PER_SWEEP // self._size))
        self._steps = 0

    def best_order(self, starts: list[Array], rng: np.random.Generator) -> Array:
        """Return the best order found from these starts, and from shaking the best of them."""
        best = min(map(self._descend, starts), key=lambda solution: solution.total_length)
        for _ in range(min(_MOST_SHAKES, self._size)):
            if self._steps > _STEPS_FOR_SHAKING:
                break
            attempt = self._descend(self._shaken(best.order, rng))
            if attempt.total_length < best.total_length:
                best = attempt
        return best.order

    def _descend(self, order: Array) -> _Solution:
        """Return the nearest local minimum."""
        from ._sifting import sweep

        order = order.astype(np.int32)
        for _ in range(_MOST_SWEEPS):
            report_progress("Ordering the rows")
            rows = inverse_permutation(order)
            gain, length, steps = sweep(
                *self._arrays, order, rows, self._blocks, self._longest_move
            )
            self._steps += steps
            if gain <= 1e-5 * length or self._steps > _MOST_STEPS:
                break
        return _Solution(length, order)

    def _shaken(self, order: Array, rng: np.random.Generator) -> Array:
        """Reverse or rotate a stretch of rows: single moves cannot carry a whole group."""
        start, middle, stop = np.sort(rng.integers(0, self._size + 1, 3))
        shaken = order.copy()
        if rng.random() < 0.5:
            shaken[start:stop] = order[start:stop][::-1]
        else:
            shaken[start:stop] = np.roll(order[start:stop], start - middle)
        # Nodes that have left their block go back into it.
        top_of_block = np.full(self._blocks.max() + 1, self._size)
        np.minimum.at(top_of_block, self._blocks[order], np.arange(self._size))
        return shaken[np.argsort(top_of_block[self._blocks[shaken]], kind="stable")]


def _shortest(graph: "csr_array", rng: np.random.Generator) -> Array:
    """Return a short order of a connected graph."""
    starts = [fiedler_order(graph, normalised=True)]
    if graph.nnz <= 2 * _TWO_STARTS_UP_TO:
        starts.append(fiedler_order(graph, normalised=False))
    return _Search(graph).best_order(starts, rng)


def shortest_in_blocks(graph: "csr_array", blocks: Array, rng: np.random.Generator) -> Array:
    """Return the blocks in the order of their numbers, with the shortest edges that this allows."""
    free = by_component(graph, lambda component: fiedler_order(component, normalised=True))
    starts = [order[np.argsort(blocks[order], kind="stable")] for order in (free, free[::-1])]
    return _Search(graph, blocks).best_order(starts, rng)
