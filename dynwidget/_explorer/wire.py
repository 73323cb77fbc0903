"""Arrays as binary buffers. Each type here is named after the typed array that the browser gets."""

from typing import Any, NewType, TypedDict

import numpy as np
import pandas as pd

from .._core import Array

Uint8Array = NewType("Uint8Array", dict[str, Any])
Uint16Array = NewType("Uint16Array", dict[str, Any])
Uint32Array = NewType("Uint32Array", dict[str, Any])
Int32Array = NewType("Int32Array", dict[str, Any])
Float32Array = NewType("Float32Array", dict[str, Any])
Float64Array = NewType("Float64Array", dict[str, Any])
Codes = Uint16Array | Uint32Array

# From here on, a float64 cannot hold every integer.
_LARGE_INTEGER = 2**53
_LONGEST_TOOLTIP_TEXT = 200


def _pack(values: Any, dtype: str) -> dict[str, Any]:
    little_endian = np.dtype(dtype).newbyteorder("<")
    return {"dtype": dtype, "buffer": np.ascontiguousarray(values, little_endian).tobytes()}


def pack_uint8(values: Any) -> Uint8Array:
    return Uint8Array(_pack(values, "uint8"))


def pack_uint16(values: Any) -> Uint16Array:
    return Uint16Array(_pack(values, "uint16"))


def pack_uint32(values: Any) -> Uint32Array:
    return Uint32Array(_pack(values, "uint32"))


def pack_int32(values: Any) -> Int32Array:
    return Int32Array(_pack(values, "int32"))


def pack_float32(values: Any) -> Float32Array:
    return Float32Array(_pack(values, "float32"))


def pack_float64(values: Any) -> Float64Array:
    return Float64Array(_pack(values, "float64"))


def pack_codes(codes: Array, size: int) -> Codes:
    """Pack codes below `size` in no more bytes than they need."""
    return pack_uint16(codes) if size <= 2**16 else pack_uint32(codes)


class NumberColumn(TypedDict):
    """A column of numbers, with NaN where one is missing."""

    name: str
    numbers: Float64Array


class TextColumn(TypedDict):
    """A column as an index into `texts` for each row. Text 0 stands for a missing value."""

    name: str
    codes: Codes
    texts: list[str]


Column = NumberColumn | TextColumn


def pack_column(name: Any, values: pd.Series) -> Column:
    """Pack a column for tooltips: as numbers where the browser can hold them, or else as text."""
    kind = values.dtype.kind
    if kind == "f" or (kind in "iu" and not values.abs().max() >= _LARGE_INTEGER):
        return NumberColumn(
            name=str(name), numbers=pack_float64(values.to_numpy(float, na_value=np.nan))
        )
    if values.dtype == object:
        # Cells such as lists cannot be hashed.
        values = values.map(str, na_action="ignore")
    codes, distinct = pd.factorize(values)
    texts = ["", *(str(value)[:_LONGEST_TOOLTIP_TEXT] for value in distinct)]
    return TextColumn(name=str(name), codes=pack_codes(codes + 1, len(texts)), texts=texts)
