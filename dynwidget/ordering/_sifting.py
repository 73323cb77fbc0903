"""The compiled step of MinLength: move each node in turn to its best row."""

from numba import njit

from .._core import Array


@njit(cache=True, nogil=True)
def sweep(
    starts: Array,
    neighbors: Array,
    weights: Array,
    order: Array,
    row: Array,
    block: Array,
    reach: int,
    zeros: Array,
    totals: Array,
) -> None:
    """Improve `order` and `row` in place. `totals` gets the gain, the new length and the steps taken.

    `pull[r]` is the weight that the node on row r has below it, less the weight above it.
    Swapping neighbours u (above) and v then changes the length by pull[v] - pull[u] + 2 w(u, v),
    so that trying a row costs one step.
    """
    size = len(order)
    pull, tie = zeros[0], zeros[1]
    for node in range(size):
        for edge in range(starts[node], starts[node + 1]):
            pull[row[node]] += weights[edge] if row[neighbors[edge]] > row[node] else -weights[edge]
    gain, steps = 0.0, 0
    for node in range(size):
        here = row[node]
        for edge in range(starts[node], starts[node + 1]):
            tie[neighbors[edge]] = 2 * weights[edge]
        best_change, best_row, best_way = -1e-9, here, 1
        for way in (1, -1):
            change, own_pull, there = 0.0, way * pull[here], here + way
            while 0 <= there < size and abs(there - here) <= reach:
                other = order[there]
                if block[other] != block[node]:
                    break
                own_pull -= tie[other]
                change += way * pull[there] - own_pull
                if change < best_change:
                    best_change, best_row, best_way = change, there, way
                there += way
                steps += 1
        if best_row != here:
            gain -= best_change
            own_pull = pull[here]
            for moved in range(abs(best_row - here)):
                place = here + moved * best_way
                other = order[place + best_way]
                order[place], row[other] = other, place
                pull[place] = pull[place + best_way] + best_way * tie[other]
                own_pull -= best_way * tie[other]
            order[best_row], row[node], pull[best_row] = node, best_row, own_pull
        for edge in range(starts[node], starts[node + 1]):
            tie[neighbors[edge]] = 0.0
    length = 0.0
    for place in range(size):
        length -= place * pull[place]
    totals[0], totals[1], totals[2] = gain, length, steps + 3 * len(neighbors)
