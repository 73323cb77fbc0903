"""Events that have always been there, or have not ended."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._core import Array, Clock, resolution_of
from .._options import Options
from .cells import WORDS_FOR_OPEN
from .times import Times, to_times

OPEN_ENDS_NOTE = "Cut {} at the data's first or last time."
_INFINITY = ("Infinity", "infinity", "inf", "Inf", "INF")
_BEFORE_ALL = [-np.inf, *(f"-{word}" for word in _INFINITY)]
_AFTER_ALL = [np.inf, *_INFINITY, *(f"+{word}" for word in _INFINITY), *WORDS_FOR_OPEN]


class Extent(NamedTuple):
    """What decides where open times are cut.

    Attributes:
        times: The known stored times, or a few with the same first, last and step.
        starts: Those at which an event starts, or the last of them.
    """

    times: Array
    starts: Array

    def outline(self) -> "Extent":
        """Return an extent of a few times that stands for this one."""
        if len(self.times) == 0:
            return self
        times = np.sort(self.times)
        second = times[0] + (resolution_of(times) or 0)
        return Extent(np.array([times[0], second, times[-1]]), np.sort(self.starts)[-1:])

    def cut(self, stored: Array, sides: Array, clock: Clock) -> Array:
        """Return times in which those of side -1 are the first, and those of side 1 the last."""
        first: Any = self.times.min() if len(self.times) else 0
        last: Any = self.times.max() if len(self.times) else 0
        # What has not ended must still be there when the last event starts.
        if len(self.starts) and self.starts.max() == last:
            last += resolution_of(np.sort(self.times)) or clock.per_second
        return np.select([sides < 0, sides > 0], [first, last], stored)


def to_open_times(
    starts: pd.Series, ends: pd.Series, options: Options
) -> tuple[Times, Array, Extent]:
    """Read the starts and then the ends as one column, so that both get one unit, zone and order.

    An end is open if it is blank, and either is if it is infinite.

    Returns:
        The times, with the open ones cut; for each, -1 or 1 if it is open on that side, and
        otherwise 0; and the extent of the others.
    """
    start_cells, start_sides = _without_infinities(starts)
    end_cells, end_sides = _without_infinities(ends)
    times = to_times(_as_one_column(start_cells, end_cells), options)
    sides = np.concatenate([start_sides, end_sides])
    is_end = np.arange(len(sides)) >= len(starts)
    sides[is_end & times.is_missing & (sides == 0)] = 1
    extent = Extent(times.stored[~times.is_missing], times.stored[~times.is_missing & ~is_end])
    if not sides.any():
        return times, sides, extent
    stored = extent.cut(times.stored, sides, times.clock)
    return times._replace(stored=stored, is_missing=times.is_missing & (sides == 0)), sides, extent


def _without_infinities(cells: pd.Series) -> tuple[pd.Series, Array]:
    """Return the cells with blanks for the infinite ones, and the side of each."""
    sides = np.zeros(len(cells), np.int8)
    if cells.dtype.kind not in "fOU":
        return cells, sides
    for side, marks in ((-1, _BEFORE_ALL), (1, _AFTER_ALL)):
        if cells.dtype.kind == "f":
            sides[cells.to_numpy(float, na_value=np.nan) == marks[0]] = side
        else:
            sides[cells.astype(object).isin(marks).to_numpy()] = side
    return cells.mask(sides != 0) if sides.any() else cells, sides


def _as_one_column(starts: pd.Series, ends: pd.Series) -> pd.Series:
    if starts.dtype == ends.dtype:
        return pd.concat([starts, ends])
    if starts.dtype.kind == "i" and ends.dtype.kind == "f" and ends.hasnans:
        # The blanks made floats of the ends, which must not round the starts too.
        known = ends.dropna().to_numpy(float)
        if ((known % 1 == 0) & (np.abs(known) < 2**63)).all():
            return pd.concat([starts.astype("Int64"), ends.astype("float64").astype("Int64")])
    if starts.dtype.kind in "if" and ends.dtype.kind in "if":
        both = "Int64" if starts.dtype.kind == ends.dtype.kind == "i" else "float64"
        return pd.concat([starts.astype(both), ends.astype(both)])
    return pd.concat([starts.astype(object), ends.astype(object)])
