"""Reading data frames of any library that narwhals knows."""

from typing import Any

import narwhals as nw
import pandas as pd

from ...network import Network
from .._raw import RawTable, unique_names


def from_frame(value: Any) -> RawTable | None:
    """Return the table in a data frame, or None if the value is not one."""
    frame = value if isinstance(value, pd.DataFrame) else _to_pandas(value)
    return None if frame is None else from_pandas(frame, "the data frame")


def from_pandas(frame: pd.DataFrame, origin: str) -> RawTable:
    """Return the table in a pandas frame. A named index, or one of dates, becomes a column."""
    names = list(frame.columns)
    levels = [name for name in frame.index.names if name is not None and name not in names]
    if isinstance(frame.index, pd.DatetimeIndex) and not levels and "time" not in names:
        frame = frame.rename_axis("time")
        levels = ["time"]
    columns = [frame.iloc[:, position] for position in range(len(names))]
    # Index levels go last, so that positions still count the columns that the user sees.
    columns += [frame.index.get_level_values(level) for level in levels]
    renumbered = {
        name: pd.Series(column.array, dtype=column.dtype, copy=False)
        for name, column in zip(unique_names([*names, *levels]), columns, strict=True)
    }
    return RawTable(pd.DataFrame(renumbered, copy=False), origin)


def events_to_write(net: Network) -> pd.DataFrame:
    """Return the events as a file should hold them: a static network has no time column."""
    return net.events.drop(columns="time") if net.static else net.events


def _to_pandas(value: Any) -> pd.DataFrame | None:
    frame = nw.from_native(value, pass_through=True)
    if isinstance(frame, nw.LazyFrame):
        frame = frame.collect()
    if not isinstance(frame, nw.DataFrame):
        return None
    return pd.DataFrame({name: _to_series(frame[name]) for name in frame.columns})


def _to_series(column: Any) -> pd.Series:
    dtype = column.dtype
    # Integers with gaps would become floats, which round the large ones.
    if dtype.is_nested() or (dtype.is_integer() and column.null_count()):
        return pd.Series(column.to_list(), dtype=object)
    if dtype == nw.Datetime and dtype.time_zone:
        utc = column.dt.convert_time_zone("UTC").dt.replace_time_zone(None)
        return pd.Series(utc.to_numpy()).dt.tz_localize("UTC").dt.tz_convert(dtype.time_zone)
    if dtype in (nw.Categorical, nw.Enum):
        column = column.cast(nw.String)
    return pd.Series(column.to_numpy())
