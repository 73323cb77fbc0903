"""The compiled update of skip-gram.

The nodes of a window, a group at a time, are scored against the same six output vectors, the centre's
and five negatives, and all are updated together (Ji et al. 2016, "Parallelizing Word2Vec in Shared and
Distributed Memory"). The six stay in registers while the group streams past, which is where the
speed comes from, and why each has variables of its own. It runs on one thread, so that a seed gives
one result.
"""

from typing import Any

import numpy as np
from numba import njit

from .._core import Array, compiled, next_uniform
from ._simd import LANES, add_product, broadcast, load, store, sum_lanes

# The sigmoid is looked up in a table that reaches this far either side of 0, in this many steps
# to the unit.
SIGMOID_LIMIT = 8
SIGMOID_STEPS = 64
_TARGETS = 6
# How many nodes of a window are updated together. Among many more, a hub that fills half of the
# window is pushed so far at once that the vectors grow without bound.
_GROUP_SIZE = 12


def learn(
    walks: Array,
    window: int,
    rates: Array,
    inputs: Array,
    outputs: Array,
    noise: Array,
    sigmoid: Array,
    random_state: Array,
) -> None:
    """Update `inputs` and `outputs` from each position of each walk."""
    # Vectors are named by their flat position in their array.
    context = np.zeros(2 * window, np.int64)
    targets = np.zeros(_TARGETS, np.int64)
    target_rates = np.zeros(_TARGETS, np.float32)
    errors = np.zeros((_GROUP_SIZE, _TARGETS), np.float32)
    scratch = context, targets, target_rates, errors
    _learn(walks, window, rates, inputs, outputs, noise, sigmoid, random_state, *scratch)


@compiled(fastmath=True, error_model="numpy")
def _learn(
    walks: Array,
    window: int,
    rates: Array,
    inputs: Array,
    outputs: Array,
    noise: Array,
    sigmoid: Array,
    random_state: Array,
    context: Array,
    targets: Array,
    target_rates: Array,
    errors: Array,
) -> None:
    length = walks.shape[1]
    width = inputs.shape[1]
    for walk in range(len(walks)):
        for centre in range(length):
            reach = 1 + int(next_uniform(random_state) * window)
            count = 0
            for position in range(max(0, centre - reach), min(length, centre + reach + 1)):
                if position != centre:
                    context[count] = walks[walk, position] * width
                    count += 1

            group_count = (count + _GROUP_SIZE - 1) // _GROUP_SIZE
            for group in range(group_count):
                targets[0] = walks[walk, centre] * width
                target_rates[0] = rates[walk]
                for slot in range(1, _TARGETS):
                    targets[slot] = noise[int(next_uniform(random_state) * len(noise))] * width
                    target_rates[slot] = rates[walk]
                    # A node drawn twice, or as its own negative, is learnt once.
                    for earlier in range(slot):
                        if targets[earlier] == targets[slot]:
                            target_rates[slot] = 0
                members = context[count * group // group_count : count * (group + 1) // group_count]
                _score(inputs, outputs, members, targets, target_rates, sigmoid, errors)
                _descend(inputs, outputs, members, targets, errors)


@njit(inline="always")
def _score(
    inputs: Array,
    outputs: Array,
    members: Array,
    targets: Array,
    rates: Array,
    sigmoid: Array,
    errors: Array,
) -> None:
    """Fill `errors` with the rate times the error of each member against each target."""
    target0, target1, target2, target3, target4, target5 = targets
    for member in range(len(members)):
        dot0 = dot1 = dot2 = dot3 = dot4 = dot5 = broadcast(0)
        for offset in range(0, inputs.shape[1], LANES):
            value = load(inputs, members[member] + offset)
            dot0 = add_product(dot0, value, load(outputs, target0 + offset))
            dot1 = add_product(dot1, value, load(outputs, target1 + offset))
            dot2 = add_product(dot2, value, load(outputs, target2 + offset))
            dot3 = add_product(dot3, value, load(outputs, target3 + offset))
            dot4 = add_product(dot4, value, load(outputs, target4 + offset))
            dot5 = add_product(dot5, value, load(outputs, target5 + offset))
        errors[member, 0] = rates[0] * (np.float32(1) - _look_up(sum_lanes(dot0), sigmoid))
        errors[member, 1] = -rates[1] * _look_up(sum_lanes(dot1), sigmoid)
        errors[member, 2] = -rates[2] * _look_up(sum_lanes(dot2), sigmoid)
        errors[member, 3] = -rates[3] * _look_up(sum_lanes(dot3), sigmoid)
        errors[member, 4] = -rates[4] * _look_up(sum_lanes(dot4), sigmoid)
        errors[member, 5] = -rates[5] * _look_up(sum_lanes(dot5), sigmoid)


@njit(inline="always")
def _descend(inputs: Array, outputs: Array, members: Array, targets: Array, errors: Array) -> None:
    """Move each member towards the old targets, and each target towards the members, by the errors."""
    target0, target1, target2, target3, target4, target5 = targets
    for offset in range(0, inputs.shape[1], LANES):
        new0 = old0 = load(outputs, target0 + offset)
        new1 = old1 = load(outputs, target1 + offset)
        new2 = old2 = load(outputs, target2 + offset)
        new3 = old3 = load(outputs, target3 + offset)
        new4 = old4 = load(outputs, target4 + offset)
        new5 = old5 = load(outputs, target5 + offset)
        for member in range(len(members)):
            error0 = broadcast(errors[member, 0])
            error1 = broadcast(errors[member, 1])
            error2 = broadcast(errors[member, 2])
            error3 = broadcast(errors[member, 3])
            error4 = broadcast(errors[member, 4])
            error5 = broadcast(errors[member, 5])
            value = load(inputs, members[member] + offset)
            new0 = add_product(new0, error0, value)
            new1 = add_product(new1, error1, value)
            new2 = add_product(new2, error2, value)
            new3 = add_product(new3, error3, value)
            new4 = add_product(new4, error4, value)
            new5 = add_product(new5, error5, value)
            value = add_product(value, error0, old0)
            value = add_product(value, error1, old1)
            value = add_product(value, error2, old2)
            value = add_product(value, error3, old3)
            value = add_product(value, error4, old4)
            value = add_product(value, error5, old5)
            store(inputs, members[member] + offset, value)
        # Backwards, so that where a node was drawn twice, its learnt copy is stored last.
        store(outputs, target5 + offset, new5)
        store(outputs, target4 + offset, new4)
        store(outputs, target3 + offset, new3)
        store(outputs, target2 + offset, new2)
        store(outputs, target1 + offset, new1)
        store(outputs, target0 + offset, new0)


@compiled(fastmath=True, error_model="numpy", forceinline=True)
def _look_up(score: np.float32, sigmoid: Array) -> np.float32:
    slot: Any = np.int32(score * np.float32(SIGMOID_STEPS) + np.float32(len(sigmoid) // 2))
    # Held within the table as an integer, which a score that is not a number cannot slip past.
    return sigmoid[np.uint32(min(max(slot, 0), len(sigmoid) - 1))]
