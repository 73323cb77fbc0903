"""The compiled pass of a radix sort."""

import numpy as np
from numba import njit

from ._arrays import Array


@njit(cache=True, nogil=True)
def by_digit(
    keys: Array, items: Array, shift: int, places: Array, new_keys: Array, new_items: Array
) -> None:
    """Sorts stably by the bits from `shift` up. `places` has a zero for each value of that digit."""
    low, mask, one = np.uint64(shift), np.uint64(len(places) - 1), np.uint64(1)
    for key in keys:
        places[key >> low & mask] += one
    start = np.uint64(0)
    for value in range(len(places)):
        places[value], start = start, start + places[value]
    for at in range(len(keys)):
        digit = keys[at] >> low & mask
        new_keys[places[digit]], new_items[places[digit]] = keys[at], items[at]
        places[digit] += one
