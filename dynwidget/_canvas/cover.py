"""The compiled sliding window behind the overlap degree."""

from numba import njit

from .._core import Array

_BLOCK = 256


@njit(cache=True, nogil=True, error_model="numpy")
def covered_share(
    x: Array,
    top: Array,
    bottom: Array,
    pair: Array,
    reach: float,
    row_zeros: Array,
    present: Array,
    share: Array,
) -> None:
    """Fills `share`: for each line, how much of it the lines of other pairs within `reach` cover.

    Each gap between rows counts the distinct pairs in the window that span it: in `whole` those that
    span all of its block of gaps, and in `cover` the rest. A line's own pair is always one of them,
    so that a gap is covered when its count is above one.
    """
    cover, whole = row_zeros[0], row_zeros[1]
    entering = leaving = 0
    for event in range(len(x)):
        while entering < len(x) and x[entering] - x[event] <= reach:
            present[pair[entering]] += 1
            if present[pair[entering]] == 1:
                _add(cover, whole, top[entering], bottom[entering], 1)
            entering += 1
        while x[event] - x[leaving] > reach:
            present[pair[leaving]] -= 1
            if present[pair[leaving]] == 0:
                _add(cover, whole, top[leaving], bottom[leaving], -1)
            leaving += 1
        first, past, covered = top[event], bottom[event], 0
        for block in range(first // _BLOCK, (past + _BLOCK - 1) // _BLOCK):
            start, stop = max(first, block * _BLOCK), min(past, (block + 1) * _BLOCK)
            if whole[block] > 1:
                covered += stop - start
            else:
                gaps, alone = cover[start:stop], 1 - whole[block]
                for gap in range(len(gaps)):
                    covered += gaps[gap] > alone
        if covered:
            share[event] = covered / (past - first)


@njit(cache=True, nogil=True, inline="always")
def _add(cover: Array, whole: Array, first: int, past: int, amount: int) -> None:
    head = min(past, -(-first // _BLOCK) * _BLOCK)
    tail = max(head, past // _BLOCK * _BLOCK)
    for counts in (cover[first:head], whole[head // _BLOCK : tail // _BLOCK], cover[tail:past]):
        for at in range(len(counts)):
            counts[at] += amount
