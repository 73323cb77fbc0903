"""Ends that are given as lengths of time."""

import re
from typing import Any

import numpy as np
import pandas as pd

from .._core import PER_SECOND, Array, Clock, as_text
from ._options import Options
from ._raw import BadCell
from .infer.cells import convert_distinct
from .infer.numbers import parse_numbers, to_numbers
from .infer.times import Times

_SECONDS_IN = {"D": 86_400, "h": 3600, "min": 60, "s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_UNIT_WORDS = {
    "D": ("days", "day"),
    "h": ("hours", "hour", "hrs", "h"),
    "min": ("minutes", "minute", "mins", "min"),
    "s": ("seconds", "second", "secs", "sec", "s"),
    "ms": ("milliseconds", "millis", "msec", "ms"),
    "us": ("microseconds", "us"),
    "ns": ("nanoseconds", "ns"),
}
_LONGEST = 2**61


def unit_in_name(column: Any) -> str | None:
    """Return the unit that a name such as "duration_ms" or "Length (min)" gives."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(column))
    words = set(re.findall(r"[a-z]+", spaced.lower()))
    return next((unit for unit, known in _UNIT_WORDS.items() if words.intersection(known)), None)


def with_durations(starts: Times, cells: pd.Series, unit: str | None, options: Options) -> Times:
    """Return the starts and then the ends as one column.

    Numbers are added to plain times as they are. With dates they count in `unit`, or else in
    `options.time_unit`, or else in seconds.
    """
    lengths, is_missing, are_seconds = _to_lengths(cells, options)
    is_bad = ~((lengths >= 0) & (lengths < _LONGEST))
    if is_bad.any():
        raise BadCell(int(is_bad.argmax()), "is not a length of time")
    stored = starts.stored
    clock = starts.clock
    notes = [starts.note]
    if clock.dated:
        unit = "s" if are_seconds else unit or options.time_unit
        if unit is None:
            notes.append("The durations were read as seconds; time_unit= gives them another unit.")
        seconds = lengths * float(_SECONDS_IN[unit or "s"])
        if clock.unit in ("s", "ms") and (seconds * clock.per_second % 1).any():
            stored = stored * (PER_SECOND["us"] // clock.per_second)
            clock = Clock("us", clock.zone)
        if (is_long := seconds * clock.per_second >= _LONGEST).any():
            raise BadCell(int(is_long.argmax()), "is too long a time")
        lengths = np.rint(seconds * clock.per_second).astype(np.int64)
    elif not (lengths % 1).any():
        lengths = lengths.astype(np.int64)
    return starts._replace(
        stored=np.concatenate([stored, stored + lengths]),
        is_missing=np.concatenate([starts.is_missing, is_missing]),
        clock=clock,
        note=" ".join(filter(None, notes)) or None,
    )


def _to_lengths(cells: pd.Series, options: Options) -> tuple[Array, Array, bool]:
    """Return the numbers, which are missing, and whether the cells had units of their own."""
    if cells.dtype.kind == "m":
        return cells.dt.total_seconds().to_numpy(float, na_value=0), cells.isna().to_numpy(), True
    if cells.dtype.kind in "iuf":
        return *to_numbers(cells, None), False
    (lengths, are_seconds), codes = convert_distinct(cells, lambda each: _parse(each, options))
    return np.append(lengths, 0)[codes], codes < 0, are_seconds


def _parse(cells: pd.Series, options: Options) -> tuple[Array, bool]:
    texts = as_text(cells)
    has_unit = texts.str.contains(r"\d\s*[:a-df-zA-DF-Z]").to_numpy(bool)
    if has_unit.sum() <= len(texts) / 2:
        return parse_numbers(cells, options.decimal), False
    if (is_short := texts.str.fullmatch(r"\d+:\d\d")).any():
        raise BadCell(int(is_short.argmax()), "could be hours or minutes. Write it like 0:05:30")
    lengths = pd.to_timedelta(texts, errors="coerce")
    if (is_bad := lengths.isna() | ~has_unit).any():
        raise BadCell(int(is_bad.argmax()), "is not a length of time such as 0:05:30 or 5min")
    return lengths.dt.total_seconds().to_numpy(), True
