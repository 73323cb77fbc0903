"""Filtering a log by time, exactly, and so that an engine can skip whole files."""

import math
from typing import Any

import narwhals as nw

from ._dask import partitions_between
from ._log import Log

_LARGEST_TICK = 2**63 - 1


def rows_between(log: Log, rows: Any, low: Any, high: Any, *, lasts: bool) -> Any:
    """Return the rows that start in [low, high), in stored times. If `lasts`, also those running."""
    rows = partitions_between(rows, log.spans, low, high)
    tick = nw.col("tick")
    if high != math.inf:
        rows = rows.filter(tick < _comparable(log, high, math.ceil))
    if low != -math.inf:
        is_late_enough = tick >= _comparable(log, low, math.ceil)
        if lasts:
            is_late_enough |= nw.col("end_tick") > _comparable(log, low, math.floor)
        rows = rows.filter(is_late_enough)
    if "time" not in log.columns or log.totals is None:
        return rows
    # The files' statistics are of the dates. A second to spare covers what a literal rounds off.
    second = log.empty._data.clock.per_second
    if log.totals.first < high < log.totals.last - second:
        rows = rows.filter(nw.col("time") <= _date_literal(log, high + second))
    if log.totals.first + second < low <= log.totals.last and not lasts:
        rows = rows.filter(nw.col("time") >= _date_literal(log, low - second))
    return rows


def _comparable(log: Log, stored: Any, to_whole: Any) -> Any:
    """Return a bound of the ticks' own type: an engine would compare the two as floats."""
    if not log.has_whole_ticks:
        return float(stored)
    return to_whole(max(-_LARGEST_TICK, min(stored, _LARGEST_TICK)))


def _date_literal(log: Log, stored: int) -> Any:
    moment = log.empty._data.clock.moment(stored)
    if log.frame.collect_schema()["time"] == nw.Date:
        return moment.date()
    return moment.to_pydatetime(warn=False)
