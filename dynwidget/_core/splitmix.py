"""Random numbers for compiled loops, with the state in an array that the caller owns."""

import numpy as np

from .arrays import Array
from .compiling import compiled


@compiled(forceinline=True)
def next_uniform(state: Array) -> float:
    """Return the next number in [0, 1) from SplitMix64 (Steele, Lea and Flood 2014)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53
