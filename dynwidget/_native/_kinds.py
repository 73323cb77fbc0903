"""How arguments cross into machine code: a number as itself, an array as its address and shape."""

import ctypes
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np


class Kind(NamedTuple):
    dtype: str
    dimensions: int

    @property
    def c_types(self) -> list[Any]:
        if self.dimensions:
            return [ctypes.c_void_p, *[ctypes.c_int64] * self.dimensions]
        return [ctypes.c_double if self.dtype == "f8" else ctypes.c_int64]


def kind_of(value: Any) -> Kind:
    if isinstance(value, np.ndarray):
        return Kind(value.dtype.str, value.ndim)
    return Kind("f8" if isinstance(value, float | np.floating) else "i8", 0)


def flattened(arguments: Sequence[Any]) -> list[Any]:
    parts: list[Any] = []
    for value in arguments:
        parts += (value.ctypes.data, *value.shape) if isinstance(value, np.ndarray) else (value,)
    return parts
