"""The array type, and small helpers for permutations and runs."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


def read_only(values: Array) -> Array:
    """Return a view of the same memory that cannot be written to."""
    view = values.view()
    view.flags.writeable = False
    return view


def inverse_permutation(permutation: Array) -> Array:
    """Return the position of each item in `permutation`."""
    positions = np.empty(len(permutation), np.int32)
    positions[permutation] = np.arange(len(permutation), dtype=np.int32)
    return positions


def run_starts(lengths: Array) -> Array:
    """Return where each run begins when they are laid end to end, and then the total length."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def positions_in_runs(lengths: Array) -> Array:
    """Return 0, 1, 2 and so on within each run: lengths 2 and 3 give 0, 1, 0, 1, 2."""
    starts = run_starts(lengths)
    return np.arange(starts[-1]) - np.repeat(starts[:-1], lengths)


def pick_one_per_run(
    length: int, stride: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Cut `length` items into runs of `stride`. Return a random item, the start and length of each."""
    starts = np.arange(0, length, stride)
    lengths = np.diff(starts, append=length)
    return starts + rng.integers(lengths), starts, lengths


def id_index(ids: list[Any]) -> pd.Index:
    """Return an index that gives back exactly these ids, whatever their types."""
    has_one_type = len(set(map(type, ids))) == 1
    return pd.Index(ids, dtype=None if has_one_type else object, name="id", tupleize_cols=False)


def summable(amounts: Array) -> Array:
    """Return whole amounts as floats if a sum of them could overflow, and any others as they are."""
    could_overflow = amounts.dtype.kind != "f" and np.abs(amounts, dtype=float).sum() >= 2**62
    return amounts.astype(np.float64) if could_overflow else amounts


def sum_by(keys: Array, amounts: Array, size: int) -> Array:
    """Return the sum for each key. Whole numbers stay whole and exact, unless they could overflow."""
    amounts = summable(amounts)
    if amounts.dtype.kind == "f":
        return np.bincount(keys, amounts, size).astype(np.float64, copy=False)
    sums = np.zeros(size, np.int64)
    np.add.at(sums, keys, amounts)
    return sums
