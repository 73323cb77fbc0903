"""Reading the columns of a table whose roles are known, with errors that name the cell."""

from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, Clock, format_count, from_wall_clock, zone_of_key
from ..errors import InputError
from ._durations import with_durations
from ._options import Options
from ._raw import ROLES, BadCell, RawTable, Roles, names_avoiding
from .infer.cells import is_worth_dropping
from .infer.ids import to_ids
from .infer.numbers import to_numbers, typed_column
from .infer.open_ends import OPEN_ENDS_NOTE, Extent, to_open_times
from .infer.times import Times, to_times

# Differences between times must fit an int64 with room to spare.
LONGEST_SPAN = 2**62
_REMEDIES = {"weight": "weight=False", "time": "static=True", "duration": "no duration="}


class ColumnReader:
    """Reads one role after another, and keeps track of the rows in which one is missing.

    Attributes:
        open_sides: If there is a column of ends, the sides of the starts and of the ends, in two
            rows, as `to_open_times` gives them.
        extent: The extent of the times that are not open, in that case.
    """

    def __init__(self, table: RawTable, roles: Roles, options: Options) -> None:
        self._table = table
        self._roles = roles
        self._options = options
        self._is_missing: dict[str, Array] = {}
        self.open_sides: Array | None = None
        self.extent: Extent | None = None

    def ids(self, role: str) -> tuple[list[Any], Array]:
        """Return the distinct ids of the source or the target, and each row's position among them."""
        column = self._roles[role]
        with self._table.naming_bad_cells(column):
            ids, codes = to_ids(self._table.unparsed(column), tidy=not self._table.exact_ids)
        self._is_missing[role] = codes < 0
        return ids, codes

    def times(self) -> tuple[Array, Array | None, Clock]:
        """Return the stored starts, the stored ends if there are any, and their clock."""
        row_count = len(self._table.frame)
        if "time" not in self._roles:
            return np.zeros(row_count, np.int64), None, Clock()
        times = _in_countable_unit(self._in_declared_zone(self._starts_then_ends()))
        self._table.tell_of_times(self._roles["time"], times.note, times.doubt)
        check_span(times.stored[~times.is_missing], times.clock, self._table.origin)

        starts = times.stored[:row_count]
        self._is_missing["time"] = times.is_missing[:row_count]
        end_role = next((role for role in ("end", "duration") if role in self._roles), None)
        if end_role is None:
            return starts, None, times.clock
        ends = times.stored[row_count:]
        self._is_missing[end_role] = times.is_missing[row_count:]
        is_backwards = (ends < starts) & ~self.is_incomplete()
        if is_backwards.any():
            with self._table.naming_bad_cells(self._roles[end_role]):
                raise BadCell(int(is_backwards.argmax()), "is before the event's start")
        return starts, ends, times.clock

    def weights(self) -> Array | None:
        """Return the weights, or None if there are none."""
        if "weight" not in self._roles:
            return None
        with self._table.naming_bad_cells(self._roles["weight"]):
            weights, is_missing = to_numbers(self._cells("weight"), self._options.decimal)
            is_finite = np.isfinite(weights)
            if not is_finite.all():
                raise BadCell(int(is_finite.argmin()), "is not a finite weight")
        if self._table.is_graph and is_missing.any():
            self._table.tally("The weight is 1 for {} without one.", "edge", is_missing.sum())
            return np.where(is_missing, 1, weights)
        self._is_missing["weight"] = is_missing
        return weights

    def complete_rows(self) -> Array | slice:
        """Return the rows that have every role read so far. The others raise, or are reported."""
        is_incomplete = self.is_incomplete()
        if not is_incomplete.any():
            return slice(None)
        role, place = self.first_gap()
        count = int(is_incomplete.sum())
        if self._options.missing == "raise":
            raise InputError(f"{place}: the {role} is missing. {self._advice(role, count)}")
        self._table.warn(dropped_rows_note(count, len(is_incomplete), place))
        return ~is_incomplete

    def first_gap(self) -> tuple[str, str]:
        """Return the role that the first incomplete row lacks, and the place of its cell."""
        first = int(self.is_incomplete().argmax())
        role = next(role for role, is_missing in self._is_missing.items() if is_missing[first])
        return role, self._table.place(self._table.frame.index[first], self._roles[role])

    def other_columns(self, rows: Array | slice) -> dict[str, pd.Series]:
        """Return these rows of the columns without a role, under names that are not a role's."""
        frame = self._table.frame
        taken = [column for role, column in self._roles.items() if role in ROLES]
        columns = [column for column in frame.columns if column not in taken]
        others = {}
        for name, column in zip(names_avoiding(ROLES, map(str, columns)), columns, strict=True):
            values = frame[column]
            # Only a large text parses dates early, and its size must not change the result.
            is_text = name in self._options.text_columns
            if values.dtype.kind == "M" or is_text:
                values = self._table.unparsed(column)
            values = values.iloc[rows].reset_index(drop=True)
            if self._table.textual:
                others[name] = typed_column(values, self._options.decimal, is_text=is_text)
            else:
                others[name] = values.copy()
        return others

    def is_incomplete(self) -> Array:
        """Return for each row whether it lacks one of the roles read so far."""
        return reduce(
            np.logical_or, self._is_missing.values(), np.zeros(len(self._table.frame), bool)
        )

    def _advice(self, role: str, count: int) -> str:
        table = self._table
        rows = format_count(count, "incomplete row")
        remedy = f", or give {_REMEDIES[role]}" if role in _REMEDIES else ""
        if is_worth_dropping(count, len(table.frame)) and not table.is_in_doubt:
            return f"Give missing='drop' to leave out {rows}{remedy}."
        return (
            f"There {'is' if count == 1 else 'are'} {rows} of {len(table.frame):,}, so the columns "
            f"may have been misread. They are {table.preview()}. Name the right one with {role}=, "
            f"or fill in or remove those rows{remedy}."
        )

    def _starts_then_ends(self) -> Times:
        table = self._table
        if "end" not in self._roles:
            with table.naming_bad_cells(self._roles["time"]):
                starts = to_times(self._cells("time"), self._options)
            if "duration" not in self._roles:
                return starts
            with table.naming_bad_cells(self._roles["duration"]):
                cells = self._cells("duration")
                return with_durations(starts, cells, table.duration_unit, self._options)
        with table.naming_bad_cells(self._roles["time"], self._roles["end"]):
            cells = self._cells("time")
            times, sides, self.extent = to_open_times(cells, self._cells("end"), self._options)
        self.open_sides = sides.reshape(2, -1)
        table.tally(OPEN_ENDS_NOTE, "open end", int(np.count_nonzero(sides)))
        return times

    def _in_declared_zone(self, times: Times) -> Times:
        """Return dates in the zone that the file names. Those without an offset are local to it."""
        if self._table.zone is None or not times.clock.dated:
            return times
        try:
            clock = Clock(times.clock.unit, zone_of_key(self._table.zone))
        except (KeyError, ValueError, TypeError, OSError):
            self._table.warn(f"The time zone {self._table.zone!r} is unknown, and was not used.")
            return times
        if times.clock.zone:
            return times._replace(clock=clock)

        def localized(stored: Array) -> Array:
            return from_wall_clock(times.clock.column(stored), clock.zone).asi8

        if self.extent is not None:
            self.extent = Extent(*map(localized, self.extent))
        return times._replace(stored=localized(times.stored), clock=clock)

    def _cells(self, role: str) -> pd.Series:
        """Return a role's column, as text if the options say that it reads another way."""
        column = self._roles[role]
        is_formatted = self._options.time_format and role in ("time", "end")
        cells = self._table.frame[column]
        if self._options.decimal == "," or is_formatted:
            cells = self._table.unparsed(column)
        is_dropped = self.is_incomplete()
        if self._options.missing == "raise" or not is_dropped.any() or is_dropped.all():
            return cells
        # A row that is dropped anyway must not stop the reading, so a complete one stands in.
        return cells.iloc[np.where(is_dropped, is_dropped.argmin(), np.arange(len(cells)))]


def dropped_rows_note(count: int, rows: int, first_place: str | None) -> str:
    """Return the warning that some of the rows were left out."""
    where = f"; the first is at {first_place}" if first_place else ""
    return f"Dropped {format_count(count, 'incomplete row')} of {rows:,}{where}."


def _in_countable_unit(times: Times) -> Times:
    """Turn nanoseconds that span too long into microseconds, if that loses nothing.

    pandas 2 gives all dates nanoseconds, of which 146 years are too many to subtract.
    """
    if times.clock.unit != "ns" or times.is_missing.all():
        return times
    present = times.stored[~times.is_missing]
    if int(present.max()) - int(present.min()) < LONGEST_SPAN or (present % 1000).any():
        return times
    return times._replace(stored=times.stored // 1000, clock=Clock("us", times.clock.zone))


def check_span(stored: Array, clock: Clock, origin: str) -> None:
    """Refuse whole times that are too far apart to subtract."""
    if len(stored) == 0 or stored.dtype.kind != "i":
        return
    first = stored.min()
    last = stored.max()
    if int(last) - int(first) >= LONGEST_SPAN:
        raise InputError(
            f"{origin}: the times run from {clock.moment(first)} to {clock.moment(last)}, "
            "too far to count in their unit. Use a coarser one."
        )
