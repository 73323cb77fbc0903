"""Sorting names the way people do."""

import re
from typing import Any

import numpy as np
import pandas as pd

from .arrays import Array, inverse_permutation
from .checks import is_number

_DIGITS = re.compile(r"([0-9]{1,100})")


def natural_key(value: Any) -> tuple[Any, ...]:
    """Numbers by value, then text without regard to case and with '2' before '10'."""
    if type(value) is not str and is_number(value):
        return (0, value)
    parts: list[Any] = _DIGITS.split(str(value).casefold())
    parts[1::2] = map(int, parts[1::2])
    return (1, parts, str(value))


def naturally_sorted(values: list[Any]) -> list[Any]:
    """In the order of `natural_key`, and several times as fast if all are text."""
    if set(map(type, values)) != {str}:
        return sorted(values, key=natural_key)
    values = sorted(values)
    joined = "\1".join(values).casefold()
    if "\0" in joined or joined.count("\1") >= len(values):
        return sorted(values, key=natural_key)
    # One string for each key: a mark that sorts first ends the text, and a number's length leads it.
    parts = _DIGITS.split(joined)
    numbers = [digits.lstrip("0") for digits in parts[1::2]]
    parts[1::2] = [f"\0{chr(len(number) + 2)}{number}" for number in numbers]
    keys = "".join(parts).split("\1")
    return [values[place] for place in sorted(range(len(values)), key=keys.__getitem__)]


def value_ranks(values: pd.Series) -> Array:
    """For each value, its place among the distinct ones. Missing values come last."""
    if isinstance(values.dtype, pd.CategoricalDtype) and values.cat.ordered:
        codes = values.cat.codes.to_numpy(np.int64)
        return np.where(codes < 0, len(values.cat.categories), codes)
    try:
        codes, distinct = pd.factorize(values)
    except TypeError:
        codes, distinct = pd.factorize(values.map(str, na_action="ignore"))
    keys = [natural_key(value) for value in distinct.tolist()]
    places = inverse_permutation(np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp))
    return np.append(places, len(keys))[codes]
