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
    """A column as an index into `texts` for each row. Text 0 stands for a missing value.

    If the texts are dates, `millis` has each as milliseconds since 1970 on its own wall clock.
    """

    name: str
    codes: Codes
    texts: list[str]
    millis: Float64Array | None


Column = NumberColumn | TextColumn


def holds_numbers(values: pd.Series) -> bool:
    """Return whether a column has numbers that the browser can hold exactly."""
    kind = values.dtype.kind
    return kind == "f" or (kind in "iu" and not (values.abs() >= _LARGE_INTEGER).any())


def as_texts(values: pd.Series) -> tuple[Array, list[str]]:
    """Return an index into the distinct texts for each value, or -1 for a missing one, and those."""
    if values.dtype == object or (
        isinstance(values.dtype, pd.ArrowDtype) and values.dtype.kind == "O"
    ):
        # Cells such as lists cannot be hashed.
        values = pd.Series(values.tolist(), dtype=object).map(str, na_action="ignore")
    codes, distinct = pd.factorize(values)
    return codes, [str(value) for value in distinct]


def wall_clock(dates: pd.Series) -> pd.Series:
    """Return dates as a clock in their own zone would show them."""
    return as_dates(dates).dt.tz_localize(None)


def as_dates(dates: pd.Series) -> pd.Series:
    """Return dates in pandas' own type, which Arrow's days and times do not behave like."""
    if not isinstance(dates.dtype, pd.ArrowDtype):
        return dates
    import pyarrow as pa

    return pa.array(dates.array).to_pandas(date_as_object=False).set_axis(dates.index)


def pack_column(name: Any, values: pd.Series) -> Column:
    """Pack a column as numbers where the browser can hold them, or else as text."""
    if holds_numbers(values):
        numbers = values.to_numpy(float, na_value=np.nan)
        return NumberColumn(name=str(name), numbers=pack_float64(numbers))
    codes, texts = as_texts(values)
    millis = None
    if values.dtype.kind == "M":
        distinct = wall_clock(values.dropna().drop_duplicates()).to_numpy("datetime64[ms]")
        millis = pack_float64(np.append(np.nan, distinct.astype(np.int64)))
    return TextColumn(
        name=str(name),
        codes=pack_codes(codes + 1, len(texts) + 1),
        texts=["", *texts],
        millis=millis,
    )


def size_of_column(column: Any) -> int:
    """Return about how many bytes a packed column takes."""
    if "numbers" in column:
        return len(column["numbers"]["buffer"])
    return len(column["codes"]["buffer"]) + sum(map(len, column["texts"]))
