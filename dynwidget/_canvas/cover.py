"""The compiled sliding window behind the overlap degree.

A gap is the space between two neighbouring rows. Each gap counts the distinct pairs in the window
whose lines span it. To keep long lines cheap, gaps come in blocks: a line that spans a whole block
is counted once in `block_counts`, and only its two ragged ends in `gap_counts`.
"""

import numpy as np
from numba import njit

from .._core import Array, compiled

_BLOCK = 256


def covered_shares(
    x: Array, top: Array, bottom: Array, pair: Array, reach: float, n_rows: int, n_pairs: int
) -> Array:
    """Return for each line the share of it that other pairs' lines within `reach` cover."""
    shares = np.zeros(len(x))
    gap_counts = np.zeros(n_rows + 1, np.int32)
    block_counts = np.zeros(n_rows + 1, np.int32)
    events_in_window = np.zeros(n_pairs, np.int32)
    _fill_covered_shares(
        x, top, bottom, pair, reach, shares, gap_counts, block_counts, events_in_window
    )
    return shares


@compiled(error_model="numpy")
def _fill_covered_shares(
    x: Array,
    top: Array,
    bottom: Array,
    pair: Array,
    reach: float,
    shares: Array,
    gap_counts: Array,
    block_counts: Array,
    events_in_window: Array,
) -> None:
    entering = 0
    leaving = 0
    for event in range(len(x)):
        while entering < len(x) and x[entering] - x[event] <= reach:
            events_in_window[pair[entering]] += 1
            if events_in_window[pair[entering]] == 1:
                _add_line(gap_counts, block_counts, top[entering], bottom[entering], 1)
            entering += 1
        while x[event] - x[leaving] > reach:
            events_in_window[pair[leaving]] -= 1
            if events_in_window[pair[leaving]] == 0:
                _add_line(gap_counts, block_counts, top[leaving], bottom[leaving], -1)
            leaving += 1
        covered = _count_covered(gap_counts, block_counts, top[event], bottom[event])
        if covered:
            shares[event] = covered / (bottom[event] - top[event])


@compiled(forceinline=True)
def _add_line(gap_counts: Array, block_counts: Array, top: int, bottom: int, amount: int) -> None:
    blocks_start = min(bottom, (top + _BLOCK - 1) // _BLOCK * _BLOCK)
    blocks_stop = max(blocks_start, bottom // _BLOCK * _BLOCK)
    for counts in (
        gap_counts[top:blocks_start],
        block_counts[blocks_start // _BLOCK : blocks_stop // _BLOCK],
        gap_counts[blocks_stop:bottom],
    ):
        for position in range(len(counts)):
            counts[position] += amount


@njit(inline="always")
def _count_covered(gap_counts: Array, block_counts: Array, top: int, bottom: int) -> int:
    """Count a line's gaps that more than one pair spans. Its own pair is always one of them."""
    covered = 0
    for block in range(top // _BLOCK, (bottom + _BLOCK - 1) // _BLOCK):
        start = max(top, block * _BLOCK)
        stop = min(bottom, (block + 1) * _BLOCK)
        if block_counts[block] > 1:
            covered += stop - start
            continue
        counts = gap_counts[start:stop]
        count_if_alone = 1 - block_counts[block]
        for gap in range(len(counts)):
            covered += counts[gap] > count_if_alone
    return covered
