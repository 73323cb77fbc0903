"""Networks from time series that move together."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from .._core import (
    Array,
    check_count,
    check_rate,
    format_count,
    records_call,
    short_repr,
    single_threaded_math,
    suggests_keywords,
)
from ..errors import InputError
from ..network import Network
from ._options import Limits, Options
from ._raw import RawTable
from ._read import read
from ._sources import load_table
from .infer.cells import BadCell, to_numbers
from .infer.times import to_times


@suggests_keywords
@records_call
def from_correlations(
    data: Any,
    window: int = 30,
    step: int = 1,
    threshold: float = 0.5,
    *,
    time: str | int | None = None,
    nodes: Any = None,
    missing: Literal["raise", "drop"] = "raise",
    limits: Limits | None = None,
) -> Network:
    """An event for each pair of series whose Pearson correlation in a window is strong.

    The weight is the correlation, with its sign; the time is that of the window's first row.

    Args:
        data: A table with a column for each series and a row for each time, in order.
        window: The rows in a window.
        step: The rows from one window to the next.
        threshold: The least absolute correlation that makes an event.
        time: The column of times. By default a data frame's index, or else the row's number.
        nodes: A node table, by the series' names.
        missing: "drop" leaves a series out of the windows where it has a gap.
    """
    window, step = check_count(window, "window", 3), check_count(step, "step")
    threshold, options = (
        check_rate(threshold, "threshold"),
        Options(missing, limits=limits or Limits()),
    )
    indexed = isinstance(data, pd.DataFrame) and time is None
    table = load_table(data.reset_index(drop=True) if indexed else data, options)
    times = pd.Series(data.index if indexed else np.arange(len(table.frame)))
    if time is not None:
        times = table.frame.pop(table.column(time, "time"))
    if len(times) < window:
        raise InputError(
            f"window={window} is longer than the series, which have {len(times):,} rows."
        )
    times, series = _ordered_times(times, options), _series(table, options)
    found, count, silent = [], 0, 0
    with single_threaded_math():
        for start in range(0, len(series) - window + 1, step):
            correlation, unusable = _correlations(series[start : start + window])
            first, second = np.nonzero(np.triu(np.abs(correlation) >= threshold, 1))
            found.append((first, second, np.full(len(first), start), correlation[first, second]))
            count, silent = count + len(first), silent + unusable
            options.limits._check_derived(count)
    first, second, starts, weight = map(np.concatenate, zip(*found, strict=True))
    names = table.frame.columns
    events = pd.DataFrame(
        {"source": names[first], "target": names[second], "time": times[starts], "weight": weight}
    )
    net = read(events, nodes=names if nodes is None else nodes)
    notes = [
        f"Correlations of at least {threshold} in {format_count(len(found), 'window')} of {window} rows."
    ]
    if silent:
        notes.append(
            f"A series was constant or had a gap in a window {format_count(silent, 'time')}."
        )
    return replace(net, notes=(*table.notes, *notes, *net.notes))


def _ordered_times(times: pd.Series, options: Options) -> pd.Index:
    try:
        found = to_times(times, options)
    except BadCell as bad:
        raise InputError(
            f"The time {short_repr(times.iloc[bad.position])} {bad.problem}."
        ) from None
    if found.absent.any() or (np.diff(found.stored) < 0).any():
        raise InputError("The rows must be in time order, each with a time. Sort them first.")
    return found.clock.column(found.stored)


def _series(table: RawTable, options: Options) -> Array:
    series = np.empty(table.frame.shape)
    for place, (name, cells) in enumerate(table.frame.items()):
        try:
            numbers, absent = to_numbers(cells, None)
        except BadCell as bad:
            where = table.place(cells.index[bad.position], name)
            raise InputError(
                f"{where} {bad.problem}. Drop the column, or name it with time=."
            ) from None
        absent = absent | ~np.isfinite(numbers)
        if absent.any() and options.missing == "raise":
            where = table.place(cells.index[absent.argmax()], name)
            raise InputError(
                f"{where}: the value is missing. Give missing='drop' to pass over gaps."
            )
        series[:, place] = np.where(absent, np.nan, numbers)
    return series


def _correlations(rows: Array) -> tuple[Array, int]:
    """NaN for the series that have no correlation in these rows, and how many those are."""
    centred = rows - rows.mean(axis=0)
    usable = np.ptp(rows, axis=0) > 0
    unit = centred / np.where(usable, np.linalg.norm(centred, axis=0), np.nan)
    return (unit.T @ unit).clip(-1, 1), int((~usable).sum())
