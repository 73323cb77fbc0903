"""A random permutation that the browser can repeat, as it does in `js/src/data/shuffle.ts`."""

import numpy as np

from .._core import Array, compiled


def permutation(length: int, seed: int) -> Array:
    """Return the numbers below `length` in a random order, by Fisher and Yates's method."""
    places = np.arange(length, dtype=np.uint32)
    bits = _mix(places + _mix(np.array([seed], np.uint32) + np.uint32(1)))
    order = np.empty(length, np.int64)
    _deal((bits / 2**32 * (places + 1)).astype(np.int64), order)
    return order


def _mix(bits: Array) -> Array:
    """Scramble 32 bits, with the constants of MurmurHash3's last step."""
    bits = (bits ^ (bits >> 16)) * np.uint32(0x85EBCA6B)
    bits = (bits ^ (bits >> 13)) * np.uint32(0xC2B2AE35)
    return bits ^ (bits >> 16)


@compiled()
def _deal(picks: Array, order: Array) -> None:
    for place in range(len(order)):
        order[place] = order[picks[place]]
        order[picks[place]] = place
