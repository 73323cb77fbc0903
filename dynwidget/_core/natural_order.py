"""Sorting names the way people do, with n2 before n10."""

import re
from typing import Any

import numpy as np
import pandas as pd

from .arrays import Array, inverse_permutation
from .checks import is_number

_DIGITS = re.compile(r"([0-9]{1,100})")


def natural_key(value: Any) -> tuple[Any, ...]:
    """Return a sort key: numbers by value, then text without regard to case."""
    if type(value) is not str and is_number(value):
        return (0, value)
    # Splitting on a group leaves the runs of digits at the odd positions.
    parts: list[Any] = _DIGITS.split(str(value).casefold())
    parts[1::2] = map(int, parts[1::2])
    return (1, *parts, -1, str(value))


def naturally_sorted(values: list[Any]) -> list[Any]:
    """Return the values in the order of `natural_key`."""
    return sorted(values, key=natural_key)


def value_ranks(values: pd.Series) -> Array:
    """Return each value's position among the sorted distinct ones. Missing values come last."""
    if isinstance(values.dtype, pd.CategoricalDtype) and values.cat.ordered:
        codes = values.cat.codes.to_numpy(np.int64)
        return np.where(codes < 0, len(values.cat.categories), codes)
    try:
        codes, distinct = pd.factorize(values)
    except (TypeError, NotImplementedError):
        # Lists cannot be hashed, in Python or in Arrow.
        cells = pd.Series(values.tolist(), dtype=object)
        codes, distinct = pd.factorize(cells.map(str, na_action="ignore"))
    keys = [natural_key(value) for value in distinct.tolist()]
    order = np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp)
    # The rank at the end is what a missing value, with the code -1, looks up.
    return np.append(inverse_permutation(order), len(keys))[codes]
