"""The compiled greedy search behind Legible."""

import numpy as np
from numba import njit

from .._core import Array, compiled

# A grid cell holds 0 if no kept line passes near it, a pair's number plus 1, or _SHARED.
_SHARED = -1
_SHORT_LINE = 2
# The standards, from the highest down. An event is free if nothing in the whole network overlaps it,
# clear if nothing kept does, and new if its pair has nothing kept. A slight one stays half visible
# and spoils at most one row of another; a buried one lies only where lines already overlap.
_FREE_AND_NEW, _FREE, _CLEAR_AND_NEW, _CLEAR, _SLIGHT, _BURIED, _ANY = range(7)


@compiled()
def pack(
    turns: Array,
    starts: Array,
    column: Array,
    top: Array,
    bottom: Array,
    pair: Array,
    is_free: Array,
    reach: int,
    grid: Array,
) -> Array:
    """Return the events in the order in which they are kept.

    Bin b's events are `starts[b]` to `starts[b + 1]`, best first. At each of its `turns` a bin takes
    the next one that meets its standard, and lowers the standard when none is left.
    """
    picks = np.zeros(len(turns), np.int64)
    is_kept = np.zeros(len(turns), np.bool_)
    is_pair_kept = np.zeros(len(turns), np.bool_)
    standards = np.zeros(len(starts), np.int64)
    next_to_try = starts.copy()
    for turn in range(len(turns)):
        time_bin = turns[turn]
        while True:
            event = next_to_try[time_bin]
            if event == starts[time_bin + 1]:
                next_to_try[time_bin] = starts[time_bin]
                standards[time_bin] += 1
                continue
            next_to_try[time_bin] += 1
            standard = standards[time_bin]
            must_be_new = standard in (_FREE_AND_NEW, _CLEAR_AND_NEW)
            if is_kept[event] or (must_be_new and is_pair_kept[pair[event]]):
                continue
            # A long edge takes the room of many short ones, however new it is.
            if standard == _CLEAR_AND_NEW and bottom[event] - top[event] > _SHORT_LINE:
                continue
            if standard == _ANY or is_free[event]:
                break
            cells = grid[column[event], top[event] : bottom[event]]
            if standard > _FREE and _meets(standard, cells, pair[event] + 1):
                break

        picks[turn] = event
        is_kept[event] = True
        is_pair_kept[pair[event]] = True
        if standard != _ANY:
            mark_line(grid, column[event], reach, top[event], bottom[event], pair[event] + 1)
    return picks


@njit(inline="always")
def _meets(standard: int, cells: Array, mark: int) -> bool:
    """Return whether a line through these cells meets a standard."""
    covered = 0
    spoilt = 0
    for row in range(len(cells)):
        is_foreign = cells[row] != 0 and cells[row] != mark
        covered += is_foreign
        spoilt += is_foreign and cells[row] != _SHARED
    if standard <= _CLEAR:
        return covered == 0
    if standard == _SLIGHT:
        return 2 * covered <= len(cells) and spoilt <= 1
    return spoilt == 0


@njit(inline="always")
def mark_line(grid: Array, column: int, reach: int, top: int, bottom: int, mark: int) -> None:
    """Note a kept line in the cells that it passes near."""
    for near in range(max(column - reach, 0), min(column + reach + 1, len(grid))):
        cells = grid[near, top:bottom]
        for row in range(len(cells)):
            cells[row] = mark if cells[row] == 0 or cells[row] == mark else _SHARED
