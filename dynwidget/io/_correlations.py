"""Networks from time series that move together."""

import math
from collections.abc import Iterator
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
    warn_user,
)
from ..errors import InputError
from ..network import Network
from ._options import Limits, Options
from ._raw import BadCell, RawTable
from ._read import read
from ._sources import load_table
from .infer.numbers import to_numbers
from .infer.times import to_times

_FEW_EVENTS = 2_000_000
_PAIRS_AT_ONCE = 4_000_000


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
    """Make an event for each pair of series whose Pearson correlation in a window is strong.

    Args:
        data: A table with a column for each series and a row for each time, in order.
        window: The rows in a window.
        step: The rows from one window to the next.
        threshold: The least absolute correlation that makes an event.
        time: The column of times. By default a data frame's index, or else the row's number.
        nodes: A node table, by the series' names.
        missing: "drop" leaves a series out of the windows where it has a gap.
        limits: As for `read`.

    Returns:
        An undirected network. The weight is the correlation, with its sign; the time is that of
        the window's first row.

    Example:
        >>> prices = pd.DataFrame({"oil": [1, 2, 3], "air": [6, 4, 2], "tea": [1, 5, 1]})
        >>> dw.from_correlations(prices, window=3).events.round(2)
          source target  time  weight
        0    oil    air     0    -1.0
    """
    window = check_count(window, "window", 3)
    step = check_count(step, "step")
    threshold = check_rate(threshold, "threshold")
    options = Options(missing, limits=limits or Limits())
    table, time_cells = _load_series(data, time, options)
    if len(time_cells) < window:
        raise InputError(
            f"window={window} is longer than the series, which have {len(time_cells):,} rows."
        )
    times = _ordered_times(time_cells, options)
    series = _as_matrix(table, options)

    window_starts = range(0, len(series) - window + 1, step)
    with single_threaded_math():
        _check_size(series, window_starts, window, threshold, options.limits)
        blocks = list(_strong_pairs(series, window_starts, window, threshold))
    first, second, starts, weights = map(np.concatenate, zip(*blocks, strict=True))
    unusable_count = sum(
        int((~_varies(series[start : start + window])).sum()) for start in window_starts
    )

    names = table.frame.columns
    events = pd.DataFrame(
        {"source": names[first], "target": names[second], "time": times[starts], "weight": weights}
    )
    net = read(events, nodes=names if nodes is None else nodes, split=False, merge_twins=False)
    for doubt in table.doubts:
        warn_user(doubt)
    window_count = format_count(len(window_starts), "window")
    notes = [f"Correlations of at least {threshold} in {window_count} of {window} rows."]
    if unusable_count:
        how_often = format_count(unusable_count, "time")
        notes.append(f"A series was constant or had a gap in a window {how_often}.")
    return replace(net, notes=(*table.notes, *notes, *net.notes))


def _load_series(data: Any, time: str | int | None, options: Options) -> tuple[RawTable, pd.Series]:
    """Return the table of the series alone, and the cell that gives each row's time."""
    if time is not None:
        table = load_table(data, options)
        return table, table.frame.pop(table.find_column(time, "time"))
    if isinstance(data, pd.DataFrame):
        return load_table(data.reset_index(drop=True), options), pd.Series(data.index)
    table = load_table(data, options)
    return table, pd.Series(np.arange(len(table.frame)))


def _ordered_times(cells: pd.Series, options: Options) -> pd.Index:
    try:
        times = to_times(cells, options)
    except BadCell as bad:
        cell = short_repr(cells.iloc[bad.position])
        raise InputError(f"The time {cell} {bad.problem}.") from None
    if times.is_missing.any() or (np.diff(times.stored) < 0).any():
        raise InputError("The rows must be in time order, each with a time. Sort them first.")
    return times.clock.column(times.stored)


def _as_matrix(table: RawTable, options: Options) -> Array:
    """Return the series as columns of floats, with NaN in their gaps."""
    series = np.empty(table.frame.shape)
    for position, (name, cells) in enumerate(table.frame.items()):
        try:
            numbers, is_missing = to_numbers(cells, None)
        except BadCell as bad:
            place = table.place(cells.index[bad.position], name)
            raise InputError(
                f"{place} {bad.problem}. Drop the column, or name it with time=."
            ) from None
        is_missing = is_missing | ~np.isfinite(numbers)
        if is_missing.any() and options.missing == "raise":
            place = table.place(cells.index[is_missing.argmax()], name)
            raise InputError(
                f"{place}: the value is missing. Give missing='drop' to pass over gaps."
            )
        series[:, position] = np.where(is_missing, np.nan, numbers)
    return series


def _check_size(
    series: Array, starts: range, window: int, threshold: float, limits: Limits
) -> None:
    """Count the events without keeping them, unless they are sure to be few."""
    most_events = len(starts) * math.comb(series.shape[1], 2)
    if most_events <= min(limits.derived_events, _FEW_EVENTS):
        return
    count = 0
    for first, *_ in _strong_pairs(series, starts, window, threshold):
        count += len(first)
        limits._check_derived_events(count)


def _strong_pairs(
    series: Array, starts: range, window: int, threshold: float
) -> Iterator[tuple[Array, Array, Array, Array]]:
    """Yield the two series, the window's start and the correlation of each event, in blocks."""
    series_count = series.shape[1]
    stride = max(1, _PAIRS_AT_ONCE // max(series_count, 1))
    for start in starts:
        rows = series[start : start + window]
        centred = rows - rows.mean(axis=0)
        normalised = centred / np.where(_varies(rows), np.linalg.norm(centred, axis=0), np.nan)
        for top in range(0, max(series_count, 1), stride):
            block = (normalised[:, top : top + stride].T @ normalised).clip(-1, 1)
            first, second = np.nonzero(np.triu(np.abs(block) >= threshold, top + 1))
            yield top + first, second, np.full(len(first), start), block[first, second]


def _varies(rows: Array) -> Array:
    """Return for each series whether it is neither constant nor has a gap."""
    return np.ptp(rows, axis=0) > 0
