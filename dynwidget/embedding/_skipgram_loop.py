"""The compiled update of skip-gram.

The nodes of a window, a group at a time, are scored against the same six output vectors, the centre's
and five negatives, and all are updated together (Ji et al. 2016, "Parallelizing Word2Vec in Shared and
Distributed Memory"). The six stay in registers while the group streams past, which is where the
speed comes from. It runs on one thread, so that a seed gives one result.
"""

from typing import Any

import numpy as np
from numba import njit

from .._core import Array, next_uniform
from ._simd import LANES, add_product, load, spread, store, summed


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def learn(
    walks: Array,
    window: int,
    rates: Array,
    inputs: Array,
    outputs: Array,
    noise: Array,
    sigmoid: Array,
    slots_per_unit: int,
    state: Array,
    spare_integers: Array,
    spare_floats: Array,
) -> None:
    """`sigmoid` is a table of that function, centred on 0."""
    length, width = walks.shape[1], inputs.shape[1]
    targets, rows = spare_integers[:6], spare_integers[6:]
    rate_of, steps = spare_floats[0], spare_floats[1:]
    scale = np.float32(slots_per_unit)
    for walk in range(len(walks)):
        for place in range(length):
            reach, count = 1 + int(next_uniform(state) * window), 0
            for other in range(max(0, place - reach), min(length, place + reach + 1)):
                if other != place:
                    rows[count] = walks[walk, other] * width
                    count += 1
            groups = -(-count // len(steps))
            for group in range(groups):
                for slot in range(6):
                    node = (
                        noise[int(next_uniform(state) * len(noise))] if slot else walks[walk, place]
                    )
                    targets[slot], rate_of[slot] = node * width, rates[walk]
                    # A node drawn twice, or as its own negative, is learnt once.
                    for earlier in range(slot):
                        if targets[earlier] == targets[slot]:
                            rate_of[slot] = 0
                own = rows[count * group // groups : count * (group + 1) // groups]
                _update(inputs, outputs, own, targets, rate_of, steps, sigmoid, scale)


@njit(inline="always")
def _update(
    inputs: Array,
    outputs: Array,
    rows: Array,
    targets: Array,
    rate_of: Array,
    steps: Array,
    sigmoid: Array,
    scale: np.float32,
) -> None:
    """One step of descent for these inputs and six outputs, all given as flat positions."""
    width, count = inputs.shape[1], len(rows)
    t0, t1, t2, t3, t4, t5 = (
        targets[0],
        targets[1],
        targets[2],
        targets[3],
        targets[4],
        targets[5],
    )
    for met in range(count):
        s0 = s1 = s2 = s3 = s4 = s5 = spread(0)
        for at in range(0, width, LANES):
            value = load(inputs, rows[met] + at)
            s0 = add_product(s0, value, load(outputs, t0 + at))
            s1 = add_product(s1, value, load(outputs, t1 + at))
            s2 = add_product(s2, value, load(outputs, t2 + at))
            s3 = add_product(s3, value, load(outputs, t3 + at))
            s4 = add_product(s4, value, load(outputs, t4 + at))
            s5 = add_product(s5, value, load(outputs, t5 + at))
        steps[met, 0] = rate_of[0] * (np.float32(1) - _looked_up(summed(s0), sigmoid, scale))
        steps[met, 1] = -rate_of[1] * _looked_up(summed(s1), sigmoid, scale)
        steps[met, 2] = -rate_of[2] * _looked_up(summed(s2), sigmoid, scale)
        steps[met, 3] = -rate_of[3] * _looked_up(summed(s3), sigmoid, scale)
        steps[met, 4] = -rate_of[4] * _looked_up(summed(s4), sigmoid, scale)
        steps[met, 5] = -rate_of[5] * _looked_up(summed(s5), sigmoid, scale)
    for at in range(0, width, LANES):
        o0, o1, o2 = load(outputs, t0 + at), load(outputs, t1 + at), load(outputs, t2 + at)
        o3, o4, o5 = load(outputs, t3 + at), load(outputs, t4 + at), load(outputs, t5 + at)
        n0, n1, n2, n3, n4, n5 = o0, o1, o2, o3, o4, o5
        for met in range(count):
            g0, g1, g2 = spread(steps[met, 0]), spread(steps[met, 1]), spread(steps[met, 2])
            g3, g4, g5 = spread(steps[met, 3]), spread(steps[met, 4]), spread(steps[met, 5])
            value = load(inputs, rows[met] + at)
            n0, n1, n2 = (
                add_product(n0, g0, value),
                add_product(n1, g1, value),
                add_product(n2, g2, value),
            )
            n3, n4, n5 = (
                add_product(n3, g3, value),
                add_product(n4, g4, value),
                add_product(n5, g5, value),
            )
            value = add_product(add_product(add_product(value, g0, o0), g1, o1), g2, o2)
            value = add_product(add_product(add_product(value, g3, o3), g4, o4), g5, o5)
            store(inputs, rows[met] + at, value)
        # Backwards, so that where a node was drawn twice, its learnt copy is stored last.
        store(outputs, t5 + at, n5)
        store(outputs, t4 + at, n4)
        store(outputs, t3 + at, n3)
        store(outputs, t2 + at, n2)
        store(outputs, t1 + at, n1)
        store(outputs, t0 + at, n0)


@njit(inline="always")
def _looked_up(score: np.float32, table: Array, scale: np.float32) -> np.float32:
    slot: Any = np.int32(score * scale + np.float32(len(table) // 2))
    # Held within the table as an integer, which a score that is not a number cannot slip past.
    return table[np.uint32(min(max(slot, 0), len(table) - 1))]
