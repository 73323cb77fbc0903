"""Skip-gram with negative sampling (Mikolov et al. 2013)."""

import math

import numpy as np

from .._core import Array
from ._simd import LANES
from ._skipgram_loop import SIGMOID_LIMIT, SIGMOID_STEPS, learn

_NOISE_POWER = 0.75
_CACHE_LINE_BYTES = 64
_MEETINGS_AT_ONCE = 2_000_000


class SkipGram:
    """Two vectors for each node, which learn from walks which nodes occur together."""

    def __init__(self, frequency: Array, dimensions: int, rng: np.random.Generator) -> None:
        node_count = len(frequency)
        self._dimensions = dimensions
        # Padding with zeros, which stay zero, spares the vector loops a remainder.
        width = math.ceil(dimensions / LANES) * LANES
        self._inputs = _aligned_zeros(node_count, width)
        self._outputs = _aligned_zeros(node_count, width)
        self._inputs[:, :dimensions] = (rng.random((node_count, dimensions)) - 0.5) / dimensions
        self._noise = _noise_table(frequency)
        scores = (np.arange(2 * SIGMOID_LIMIT * SIGMOID_STEPS) + 0.5) / SIGMOID_STEPS
        self._sigmoid = (1 / (1 + np.exp(SIGMOID_LIMIT - scores))).astype(np.float32)
        self._random_state = rng.integers(2**63, size=1, dtype=np.uint64)

    @property
    def vectors(self) -> Array:
        """Each node's two vectors added up (Levy, Goldberg and Dagan 2015), which evens out noise."""
        return (self._inputs + self._outputs)[:, : self._dimensions]

    def learn(self, walks: Array, window: int, rates: Array) -> None:
        """Learn from each walk, at its own learning rate."""
        window = min(window, walks.shape[1])
        count = max(1, _MEETINGS_AT_ONCE // (window * walks.shape[1]))
        for first in range(0, len(walks), count):
            learn(
                walks[first : first + count],
                window,
                rates[first : first + count].astype(np.float32),
                self._inputs,
                self._outputs,
                self._noise,
                self._sigmoid,
                self._random_state,
            )


def _noise_table(frequency: Array) -> Array:
    """Return a table of nodes in which a uniform draw gives a negative sample."""
    cumulative = np.cumsum(frequency**_NOISE_POWER)
    size = max(2**16, 16 * len(frequency))
    levels = (np.arange(size) + 0.5) / size * cumulative[-1]
    return np.searchsorted(cumulative, levels).astype(np.int32)


def _aligned_zeros(rows: int, width: int) -> Array:
    """Return float32 rows that start on a cache line."""
    memory = np.zeros(rows * width + LANES, np.float32)
    start = -memory.ctypes.data % _CACHE_LINE_BYTES // memory.itemsize
    return memory[start : start + rows * width].reshape(rows, width)
