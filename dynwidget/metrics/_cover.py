"""The compiled sliding window behind the overlap degree."""

import numpy as np
from numba import njit

from .._arrays import Array


@njit(cache=True, nogil=True)
def covered_share(
    x: Array, top: Array, bottom: Array, pair: Array, n_rows: int, n_pairs: int, reach: float
) -> Array:
    """For each line, the share of it that lines of other pairs within `reach` cover.

    `cover[r]` counts the distinct pairs in the window that span the gap below row r. A line's own
    pair is always one of them, so that a gap is covered when its count is above one.
    """
    share = np.zeros(len(x))
    cover = np.zeros(n_rows, np.int32)
    present = np.zeros(n_pairs, np.int32)
    entering = leaving = 0
    for event in range(len(x)):
        while entering < len(x) and x[entering] - x[event] <= reach:
            present[pair[entering]] += 1
            if present[pair[entering]] == 1:
                gaps = cover[top[entering] : bottom[entering]]
                for gap in range(len(gaps)):
                    gaps[gap] += 1
            entering += 1
        while x[event] - x[leaving] > reach:
            present[pair[leaving]] -= 1
            if present[pair[leaving]] == 0:
                gaps = cover[top[leaving] : bottom[leaving]]
                for gap in range(len(gaps)):
                    gaps[gap] -= 1
            leaving += 1
        gaps = cover[top[event] : bottom[event]]
        covered = 0
        for gap in range(len(gaps)):
            covered += gaps[gap] > 1
        if covered:
            share[event] = covered / len(gaps)
    return share
