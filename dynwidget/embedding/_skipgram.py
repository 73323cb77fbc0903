"""Skip-gram with negative sampling (Mikolov et al. 2013)."""

import numpy as np

from .._core import Array

# As in `_simd`, which is not imported here because it needs numba.
_LANES = 16
_SIGMOID_LIMIT, _SIGMOID_STEPS = 8, 64
_NOISE_POWER = 0.75
_TARGETS = 6
# How many nodes of a window are updated together. Among many more, a hub that fills half of the
# window is pushed so far at once that the vectors grow without bound.
_GROUP = 12


class SkipGram:
    def __init__(self, frequency: Array, dimensions: int, rng: np.random.Generator) -> None:
        self._dimensions = dimensions
        # Padding with zeros, which stay zero, spares the vector loops a remainder.
        shape = len(frequency), -(-dimensions // _LANES) * _LANES
        self._inputs, self._outputs = _aligned_zeros(shape), _aligned_zeros(shape)
        self._inputs[:, :dimensions] = (rng.random((shape[0], dimensions)) - 0.5) / dimensions
        noise = np.cumsum(frequency**_NOISE_POWER)
        slots = max(2**16, 16 * len(frequency))
        self._noise = np.searchsorted(noise, (np.arange(slots) + 0.5) / slots * noise[-1])
        self._noise = self._noise.astype(np.int32)
        scores = (np.arange(2 * _SIGMOID_LIMIT * _SIGMOID_STEPS) + 0.5) / _SIGMOID_STEPS
        self._sigmoid = (1 / (1 + np.exp(_SIGMOID_LIMIT - scores))).astype(np.float32)
        self._state = rng.integers(2**63, size=1, dtype=np.uint64)

    @property
    def vectors(self) -> Array:
        """Each node's two vectors added up (Levy, Goldberg and Dagan 2015), which evens out their noise."""
        return (self._inputs + self._outputs)[:, : self._dimensions]

    def learn(self, walks: Array, window: int, rates: Array) -> None:
        from ._skipgram_loop import learn as _learn

        window = min(window, walks.shape[1])
        _learn(
            walks,
            window,
            rates.astype(np.float32),
            self._inputs,
            self._outputs,
            self._noise,
            self._sigmoid,
            _SIGMOID_STEPS,
            self._state,
            np.zeros(_TARGETS + 2 * window, np.int64),
            np.zeros((1 + _GROUP, _TARGETS), np.float32),
        )


def _aligned_zeros(shape: tuple[int, int]) -> Array:
    """float32 rows that start on a cache line."""
    memory = np.zeros(shape[0] * shape[1] + _LANES, np.float32)
    skip = -memory.ctypes.data % 64 // 4
    return memory[skip : skip + shape[0] * shape[1]].reshape(shape)
