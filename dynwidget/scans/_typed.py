"""Telling an engine which columns are which, where their types leave nothing to convert."""

from typing import Any

import narwhals as nw

from .._core import Clock
from ..io.parts import SECONDS_IN
from . import _duckdb

_TICKS = {"time": "tick", "end": "end_tick"}


class NeedsConverting(Exception):
    """The engine would not read the log as `read` does, so `read`'s code must."""


def select_columns(frame: Any, columns: dict[str, Any], names: list[Any], places: bool) -> Any:
    """Return these of a frame's columns under new names.

    Args:
        frame: A narwhals lazy frame.
        columns: The old name for each new one.
        names: All the old names, in order. DuckDB changes those that differ only in case.
        places: Whether to add where each row lies in its Parquet file.
    """
    if not frame.implementation.is_duckdb():
        return frame.select(*(nw.col(old).alias(new) for new, old in columns.items()))
    positions = {new: names.index(old) for new, old in columns.items()}
    return nw.from_native(_duckdb.renamed(frame.to_native(), positions, with_places=places))


def with_one_id_type(frame: Any) -> Any:
    """Give the sources and the targets the same type, if that changes no id."""
    schema = frame.collect_schema()
    types = [schema["source"], schema["target"]]
    if all(each in (nw.String, nw.Categorical, nw.Enum) for each in types):
        common: Any = nw.String
    elif not all(each.is_integer() or each.is_float() for each in types):
        raise NeedsConverting
    elif all(each.is_integer() for each in types):
        is_huge = any(each in (nw.UInt64, nw.Int128, nw.UInt128) for each in types)
        if is_huge and types[0] != types[1]:
            raise NeedsConverting
        common = types[0] if types[0] == types[1] else nw.Int64
    else:
        common = nw.Float64
    changed = [end for end in ("source", "target") if schema[end] != common]
    return frame.with_columns(nw.col(*changed).cast(common)) if changed else frame


def is_present(frame: Any, name: str) -> Any:
    """Return an expression that is true where a column is neither null nor NaN."""
    present = ~nw.col(name).is_null()
    is_float = frame.collect_schema()[name].is_float()
    # In pandas and Dask, NaN is the null.
    has_own_nan = frame.implementation.is_duckdb() or frame.implementation.is_polars()
    return present & ~nw.col(name).is_nan() if is_float and has_own_nan else present


def with_ticks(frame: Any, clock: Clock, time_unit: str | None) -> Any:
    """Add `tick` and `end_tick`, the stored times. Only dates keep their `time` too."""
    schema = frame.collect_schema()
    ticks = {tick: name for name, tick in _TICKS.items() if name in schema}
    types = [schema[name] for name in ticks.values()]
    if all(_holds_dates(frame, name) for name in ticks.values()) and clock.unit:
        if types[0] != types[-1]:
            raise NeedsConverting
        return _with_date_ticks(frame, ticks, clock.unit)
    are_whole = all(each.is_integer() and each != nw.UInt64 for each in types)
    are_numbers = all(each.is_integer() or each.is_float() for each in types)
    if not are_whole and (time_unit or not are_numbers):
        raise NeedsConverting
    columns = {
        tick: nw.col(name).cast(nw.Int64 if are_whole else nw.Float64)
        for tick, name in ticks.items()
    }
    if scale := SECONDS_IN.get(time_unit or ""):
        columns = {tick: column * scale for tick, column in columns.items()}
    return frame.with_columns(**columns).drop(*ticks.values())


def _holds_dates(frame: Any, name: str) -> bool:
    if frame.implementation.is_duckdb():
        return _duckdb.holds_dates(frame.to_native(), name)
    return frame.collect_schema()[name] in (nw.Datetime, nw.Date)


def _with_date_ticks(frame: Any, ticks: dict[str, str], unit: str) -> Any:
    if frame.implementation.is_duckdb():
        return nw.from_native(_duckdb.with_ticks(frame.to_native(), ticks, unit))
    if frame.collect_schema()["time"] == nw.Date and not frame.implementation.is_polars():
        raise NeedsConverting
    counted: Any = "ms" if unit == "s" else unit
    columns = {tick: nw.col(name).dt.timestamp(counted) for tick, name in ticks.items()}
    if unit == "s":
        columns = {tick: column // 1000 for tick, column in columns.items()}
    return frame.with_columns(**columns)
