"""The compiled greedy search behind Stratified."""

import numpy as np
from numba import njit

from .._core import Array, compiled
from ._packing import mark_line

_CANDIDATES = 32
# By then the canvas is full, and no candidate is better than another.
_MOST_SEARCHES = 60_000
# In shares of a line that may be covered.
_NEW_PAIR_BONUS = 0.3
_COST_PER_SPOILT_ROW = 0.1
_COLUMN, _TOP, _BOTTOM, _PAIR = range(4)


def pick_least_covered(
    turns: Array, starts: Array, events: Array, n_pairs: int, reach: int, grid: Array
) -> Array:
    """Return the events in the order in which they are kept.

    Each row of `events` is a column of the grid, a top and a bottom row, and a pair. Stratum s has
    those from `starts[s]` to `starts[s + 1]`, and gives one at each of its `turns`.
    """
    picks = np.zeros(len(turns), np.int64)
    queue = np.arange(len(turns))
    is_pair_legible = np.zeros(n_pairs, np.bool_)
    _pick(turns, starts, events, reach, grid, picks, queue, starts.copy(), is_pair_legible)
    return picks


@compiled()
def _pick(
    turns: Array,
    starts: Array,
    events: Array,
    reach: int,
    grid: Array,
    picks: Array,
    queue: Array,
    next_in_queue: Array,
    is_pair_legible: Array,
) -> None:
    for turn in range(len(turns)):
        stratum = turns[turn]
        first = next_in_queue[stratum]
        next_in_queue[stratum] += 1
        if turn >= _MOST_SEARCHES:
            picks[turn] = queue[first]
            continue

        # Each turn looks at other candidates, or those that were passed over would crowd out the rest.
        remaining = starts[stratum + 1] - first
        offset = (first - starts[stratum]) * _CANDIDATES
        best = first
        least_cost = np.inf
        best_cover = 0.0
        for candidate in range(min(_CANDIDATES, remaining)):
            place = first + (offset + candidate) % remaining
            event = events[queue[place]]
            cells = grid[event[_COLUMN], event[_TOP] : event[_BOTTOM]]
            cover, spoilt_rows = _overlap(cells, event[_PAIR] + 1)
            cost = cover + _COST_PER_SPOILT_ROW * spoilt_rows
            if not is_pair_legible[event[_PAIR]]:
                cost -= _NEW_PAIR_BONUS
            if cost < least_cost:
                best = place
                least_cost = cost
                best_cover = cover

        picks[turn] = queue[best]
        queue[best] = queue[first]
        event = events[picks[turn]]
        is_pair_legible[event[_PAIR]] |= best_cover <= 0.5
        mark_line(grid, event[_COLUMN], reach, event[_TOP], event[_BOTTOM], event[_PAIR] + 1)


@njit(inline="always")
def _overlap(cells: Array, mark: int) -> tuple[float, int]:
    """Return the share of a line that others cover, and the rows in which it would spoil a clear one."""
    covered = 0
    spoilt = 0
    for row in range(len(cells)):
        covered += cells[row] != 0 and cells[row] != mark
        # Cells that lines already share hold a negative number.
        spoilt += cells[row] > 0 and cells[row] != mark
    return covered / max(len(cells), 1), spoilt
