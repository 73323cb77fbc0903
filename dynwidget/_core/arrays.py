"""Array types and small array helpers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


def read_only(values: Array) -> Array:
    """The same memory, read-only."""
    view = values.view()
    view.flags.writeable = False
    return view


def inverse_permutation(permutation: Array) -> Array:
    """For each item, its position in `permutation`."""
    positions = np.empty(len(permutation), np.int32)
    positions[permutation] = np.arange(len(permutation), dtype=np.int32)
    return positions


def run_starts(counts: Array) -> Array:
    """Where each run begins when runs of these lengths are laid end to end, then the total."""
    return np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])


def positions_in_runs(counts: Array) -> Array:
    """0, 1, ... within each run of these lengths."""
    starts = run_starts(counts)
    return np.arange(starts[-1]) - np.repeat(starts[:-1], counts)


def pick_one_per_run(
    length: int, stride: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """A random position in each run of `stride`, where each run starts, and how long it is."""
    starts = np.arange(0, length, stride)
    lengths = np.diff(starts, append=length)
    return starts + rng.integers(lengths), starts, lengths
