"""The compiled greedy search behind Stratified."""

import numpy as np
from numba import njit

from .._core import Array

_CANDIDATES = 32
# By then the canvas is full, and no candidate is better than another.
_MOST_SEARCHES = 100_000
# In shares of a line that may be covered.
_NEW_PAIR_BONUS = 0.3
_COLUMN, _TOP, _BOTTOM, _PAIR = range(4)
_ALL_BITS = np.uint64(0xFFFFFFFFFFFFFFFF)


@njit(cache=True, nogil=True)
def pick_least_covered(
    turns: Array, starts: Array, events: Array, n_pairs: int, reach: int, grid: Array
) -> Array:
    """Return the events in the order in which they are kept.

    Each row of `events` is a column of the grid, a top and a bottom row, and a pair. Stratum s has
    those from `starts[s]` to `starts[s + 1]`, and gives one at each of its `turns`. The grid has a
    bit for each row, set where a kept line passes near.
    """
    picks = np.zeros(len(turns), np.int64)
    queue = np.arange(len(turns))
    next_in_queue = starts.copy()
    # Where each pair was last kept, and how much of it other pairs covered there.
    last_column = np.full(n_pairs, -2 * reach - 1, np.int64)
    last_cover = np.zeros(n_pairs)
    for turn in range(len(turns)):
        first = next_in_queue[turns[turn]]
        next_in_queue[turns[turn]] += 1
        if turn >= _MOST_SEARCHES:
            picks[turn] = queue[first]
            continue

        best = first
        least_cost = np.inf
        best_cover = 0.0
        for place in range(first, min(first + _CANDIDATES, starts[turns[turn] + 1])):
            event = events[queue[place]]
            pair = event[_PAIR]
            if abs(last_column[pair] - event[_COLUMN]) <= reach:
                # A line does not hide another of its own pair, though the grid cannot tell.
                cover = last_cover[pair]
            else:
                cover = _covered_share(grid[event[_COLUMN]], event[_TOP], event[_BOTTOM])
            cost = cover - _NEW_PAIR_BONUS * (last_column[pair] < 0)
            if cost < least_cost:
                best = place
                least_cost = cost
                best_cover = cover

        picks[turn] = queue[best]
        queue[best] = queue[first]
        event = events[picks[turn]]
        last_column[event[_PAIR]] = event[_COLUMN]
        last_cover[event[_PAIR]] = best_cover
        first_column = max(event[_COLUMN] - reach, 0)
        for column in range(first_column, min(event[_COLUMN] + reach + 1, len(grid))):
            for word in range(event[_TOP] // 64, event[_BOTTOM] // 64 + 1):
                grid[column, word] |= _bits_between(word, event[_TOP], event[_BOTTOM])
    return picks


@njit(inline="always")
def _covered_share(column: Array, top: int, bottom: int) -> float:
    covered = 0
    for word in range(top // 64, bottom // 64 + 1):
        covered += _count_bits(column[word] & _bits_between(word, top, bottom))
    return covered / max(bottom - top, 1)


@njit(inline="always")
def _bits_between(word: int, top: int, bottom: int) -> np.uint64:
    """Return the bits of one word that stand for the rows from `top` up to `bottom`."""
    from_top = _ALL_BITS << np.uint64(max(top - 64 * word, 0))
    if bottom - 64 * word >= 64:
        return from_top
    return from_top & ~(_ALL_BITS << np.uint64(bottom - 64 * word))


@njit(inline="always")
def _count_bits(bits: np.uint64) -> int:
    """Return the number of set bits. The compiler turns this loop into one instruction."""
    count = 0
    while bits:
        bits &= bits - np.uint64(1)
        count += 1
    return count
