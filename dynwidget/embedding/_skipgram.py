"""Skip-gram with negative sampling (Mikolov et al. 2013), compiled.

All the nodes in one window are scored against the same six output vectors: the centre's and five
negatives (Ji et al. 2016, "Parallelizing Word2Vec in Shared and Distributed Memory"). Those six
sit in one small buffer and are handled side by side, which is where the speed comes from. It runs
on one thread, so that a seed gives one result.
"""

import numpy as np
from numba import njit

from .._arrays import Array
from .._splitmix import uniform

# A constant distance between the buffer's rows lets the compiler prove that they do not overlap.
_ROW = 528
_LANES = 16
_SIGMOID_LIMIT, _SIGMOID_STEPS = 8, 64
_NOISE_POWER = 0.75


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
        return self._inputs[:, : self._dimensions]

    def learn(self, walks: Array, window: int, rates: Array) -> None:
        _learn(
            walks,
            window,
            rates.astype(np.float32),
            self._inputs,
            self._outputs,
            _aligned_zeros((6, _ROW)).ravel(),
            self._noise,
            self._sigmoid,
            self._state,
        )


def _aligned_zeros(shape: tuple[int, int]) -> Array:
    """float32 rows that start on a cache line."""
    memory = np.zeros(shape[0] * shape[1] + _LANES, np.float32)
    skip = -memory.ctypes.data % 64 // 4
    return memory[skip : skip + shape[0] * shape[1]].reshape(shape)


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def _learn(
    walks: Array,
    window: int,
    rates: Array,
    inputs: Array,
    outputs: Array,
    six: Array,
    noise: Array,
    sigmoid: Array,
    state: Array,
) -> None:
    length, width = walks.shape[1], inputs.shape[1]
    targets = np.zeros(6, np.uint32)
    rate_of = np.zeros(6, np.float32)
    for walk in range(len(walks)):
        for place in range(length):
            for slot in range(6):
                node = noise[int(uniform(state) * len(noise))] if slot else walks[walk, place]
                targets[slot] = node
                rate_of[slot] = rates[walk]
                # A node drawn twice, or as its own negative, is learnt once.
                for earlier in range(slot):
                    if targets[earlier] == node:
                        rate_of[slot] = 0
                for axis in range(width):
                    six[np.uint64(slot * _ROW + axis)] = outputs[targets[slot], axis]
            reach = 1 + int(uniform(state) * window)
            for other in range(max(0, place - reach), min(length, place + reach + 1)):
                if other == place:
                    continue
                row = np.uint32(walks[walk, other])
                s0 = s1 = s2 = s3 = s4 = s5 = np.float32(0)
                for axis in range(width):
                    value = inputs[row, axis]
                    s0 += value * six[axis]
                    s1 += value * six[axis + _ROW]
                    s2 += value * six[axis + 2 * _ROW]
                    s3 += value * six[axis + 3 * _ROW]
                    s4 += value * six[axis + 4 * _ROW]
                    s5 += value * six[axis + 5 * _ROW]
                g0 = rate_of[0] * (np.float32(1) - sigmoid[_slot_of(s0)])
                g1 = -rate_of[1] * sigmoid[_slot_of(s1)]
                g2 = -rate_of[2] * sigmoid[_slot_of(s2)]
                g3 = -rate_of[3] * sigmoid[_slot_of(s3)]
                g4 = -rate_of[4] * sigmoid[_slot_of(s4)]
                g5 = -rate_of[5] * sigmoid[_slot_of(s5)]
                for axis in range(width):
                    value = inputs[row, axis]
                    o0, o1, o2 = six[axis], six[axis + _ROW], six[axis + 2 * _ROW]
                    o3, o4, o5 = six[axis + 3 * _ROW], six[axis + 4 * _ROW], six[axis + 5 * _ROW]
                    inputs[row, axis] += g0 * o0 + g1 * o1 + g2 * o2 + g3 * o3 + g4 * o4 + g5 * o5
                    six[axis] = o0 + g0 * value
                    six[axis + _ROW] = o1 + g1 * value
                    six[axis + 2 * _ROW] = o2 + g2 * value
                    six[axis + 3 * _ROW] = o3 + g3 * value
                    six[axis + 4 * _ROW] = o4 + g4 * value
                    six[axis + 5 * _ROW] = o5 + g5 * value
            for slot in range(6):
                if rate_of[slot] > 0:
                    for axis in range(width):
                        outputs[targets[slot], axis] = six[np.uint64(slot * _ROW + axis)]


@njit(cache=True, nogil=True, fastmath=True)
def _slot_of(score: np.float32) -> np.uint32:
    scaled = (score + np.float32(_SIGMOID_LIMIT)) * np.float32(_SIGMOID_STEPS)
    last = np.float32(2 * _SIGMOID_LIMIT * _SIGMOID_STEPS - 1)
    return np.uint32(min(max(scaled, np.float32(0)), last))
