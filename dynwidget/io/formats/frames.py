"""Data frames of any library that narwhals knows."""

from typing import Any

import narwhals as nw
import pandas as pd

from .._raw import RawTable, unique_names


def from_frame(value: Any, origin: str = "the data frame") -> RawTable | None:
    frame = value if isinstance(value, pd.DataFrame) else _to_pandas(value)
    if frame is None:
        return None
    names = list(frame.columns)
    levels = [name for name in frame.index.names if name is not None and name not in names]
    if isinstance(frame.index, pd.DatetimeIndex) and not levels and "time" not in names:
        frame, levels = frame.rename_axis("time"), ["time"]
    columns = [frame.iloc[:, place] for place in range(len(names))]
    # Index levels go last, so that positions still count the columns that the user sees.
    columns += [frame.index.get_level_values(level) for level in levels]
    labels = unique_names([*names, *levels])
    cells = {
        label: pd.Series(column.array, dtype=column.dtype, copy=False)
        for label, column in zip(labels, columns, strict=True)
    }
    return RawTable(pd.DataFrame(cells, copy=False), origin)


def _to_pandas(value: Any) -> pd.DataFrame | None:
    frame = nw.from_native(value, pass_through=True)
    if isinstance(frame, nw.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, nw.DataFrame):
        return None
    # Column by column, because Polars needs pyarrow for `to_pandas`.
    return pd.DataFrame({name: _to_series(frame[name]) for name in frame.columns})


def _to_series(column: Any) -> pd.Series:
    dtype = column.dtype
    if dtype.is_integer() and column.null_count():
        return pd.Series(column.to_list(), dtype=object)
    if dtype.is_nested():
        return pd.Series(column.to_list(), dtype=object)
    if dtype == nw.Datetime and dtype.time_zone:
        utc = column.dt.convert_time_zone("UTC").dt.replace_time_zone(None)
        return pd.Series(utc.to_numpy()).dt.tz_localize("UTC").dt.tz_convert(dtype.time_zone)
    if dtype in (nw.Categorical, nw.Enum):
        column = column.cast(nw.String)
    return pd.Series(column.to_numpy())
