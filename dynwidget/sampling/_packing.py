"""The compiled greedy search behind Legible."""

from numba import njit

from .._core import Array

# A grid cell holds 0 if no kept line passes near it, a pair's number plus 1, or _SHARED.
_SHARED = -1
_SHORT = 2
# The standards, from the highest down. An event is free if nothing in the whole network overlaps it,
# clear if nothing kept does, and new if its pair has nothing kept. A slight one stays half visible
# and spoils at most one row of another; a buried one lies only where lines already overlap.
_FREE_AND_NEW, _FREE, _CLEAR_AND_NEW, _CLEAR, _SLIGHT, _BURIED, _ANY = range(7)


@njit(cache=True, nogil=True)
def pack(
    turns: Array,
    starts: Array,
    column: Array,
    top: Array,
    bottom: Array,
    pair: Array,
    free: Array,
    reach: int,
    grid: Array,
    bin_zeros: Array,
    event_zeros: Array,
    order: Array,
) -> None:
    """Fills `order` with the events as they are kept.

    Bin b's events are `starts[b]` to `starts[b + 1]`, best first. At each of its `turns` a bin takes
    the next one that meets its standard, and lowers the standard when none is left.
    """
    taken, shown = event_zeros[0], event_zeros[1]
    standard, tried = bin_zeros[0], bin_zeros[1]
    for turn in range(len(turns)):
        stretch = turns[turn]
        while True:
            event = starts[stretch] + tried[stretch]
            if event == starts[stretch + 1]:
                tried[stretch] = 0
                standard[stretch] += 1
                continue
            tried[stretch] += 1
            level = standard[stretch]
            if taken[event] or (shown[pair[event]] and level in (_FREE_AND_NEW, _CLEAR_AND_NEW)):
                continue
            # A long edge takes the room of many short ones, however new it is.
            if level == _CLEAR_AND_NEW and bottom[event] - top[event] > _SHORT:
                continue
            if level == _ANY or free[event]:
                break
            cells = grid[column[event], top[event] : bottom[event]]
            if level > _FREE and _meets(level, cells, pair[event] + 1):
                break
        taken[event], shown[pair[event]], order[turn] = True, True, event
        if standard[stretch] != _ANY:
            mark = pair[event] + 1
            for near in range(
                max(column[event] - reach, 0), min(column[event] + reach + 1, len(grid))
            ):
                cells = grid[near, top[event] : bottom[event]]
                for row in range(len(cells)):
                    cells[row] = mark if cells[row] == 0 or cells[row] == mark else _SHARED


@njit(inline="always")
def _meets(standard: int, cells: Array, mark: int) -> bool:
    covered = spoilt = 0
    for row in range(len(cells)):
        foreign = cells[row] != 0 and cells[row] != mark
        covered += foreign
        spoilt += foreign and cells[row] != _SHARED
    if standard <= _CLEAR:
        return covered == 0
    if standard == _SLIGHT:
        return 2 * covered <= len(cells) and spoilt <= 1
    return spoilt == 0
