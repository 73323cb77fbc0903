"""Reading the columns of a table whose roles are known, with errors that name the cell."""

from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, Clock, format_count, zone_of_key
from ..errors import InputError
from ._durations import with_durations
from ._options import Options
from ._raw import ROLES, BadCell, RawTable, Roles, names_avoiding
from .infer.cells import is_worth_dropping
from .infer.ids import to_ids
from .infer.numbers import to_numbers, typed_column
from .infer.times import Times, to_open_times, to_times

# Differences between times must fit an int64 with room to spare.
_LONGEST_SPAN = 2**62
_REMEDIES = {"weight": "weight=False", "time": "static=True", "duration": "no duration="}


class ColumnReader:
    """Reads one role after another, and keeps track of the rows in which one is missing."""

    def __init__(self, table: RawTable, roles: Roles, options: Options) -> None:
        self._table = table
        self._roles = roles
        self._options = options
        self._is_missing: dict[str, Array] = {}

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
        times = self._in_declared_zone(self._starts_then_ends())
        self._table.tell_of_times(self._roles["time"], times.note, times.doubt)
        self._check_span(times)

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
            edges = format_count(int(is_missing.sum()), "edge")
            self._table.notes.append(f"The weight is 1 for {edges} without one.")
            return np.where(is_missing, 1, weights)
        self._is_missing["weight"] = is_missing
        return weights

    def complete_rows(self) -> Array | slice:
        """Return the rows that have every role read so far. The others raise, or are reported."""
        is_incomplete = self.is_incomplete()
        if not is_incomplete.any():
            return slice(None)
        first = int(is_incomplete.argmax())
        role = next(role for role, is_missing in self._is_missing.items() if is_missing[first])
        place = self._table.place(self._table.frame.index[first], self._roles[role])
        count = int(is_incomplete.sum())
        if self._options.missing == "raise":
            raise InputError(f"{place}: the {role} is missing. {self._advice(role, count)}")
        rows = format_count(count, "incomplete row")
        self._table.warn(f"Dropped {rows} of {len(is_incomplete):,}; the first is at {place}.")
        return ~is_incomplete

    def other_columns(self, rows: Array | slice) -> dict[str, pd.Series]:
        """Return these rows of the columns without a role, under names that are not a role's."""
        frame = self._table.frame
        taken = [column for role, column in self._roles.items() if role in ROLES]
        columns = [column for column in frame.columns if column not in taken]
        others = {}
        for name, column in zip(names_avoiding(ROLES, map(str, columns)), columns, strict=True):
            values = frame[column]
            # Only a large text parses dates early, and its size must not change the result.
            if values.dtype.kind == "M":
                values = self._table.unparsed(column)
            values = values.iloc[rows].reset_index(drop=True)
            if self._table.textual:
                others[name] = typed_column(values, self._options.decimal)
            else:
                others[name] = values.copy()
        return others

    def is_incomplete(self) -> Array:
        """Return for each row whether it lacks one of the roles read so far."""
        return reduce(np.logical_or, self._is_missing.values())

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
        # As one column, both get the same unit, zone and order of day and month.
        columns = [self._cells("time"), self._cells("end")]
        are_numbers = all(column.dtype.kind in "if" for column in columns)
        if columns[0].dtype != columns[1].dtype and not are_numbers:
            columns = [column.astype(object) for column in columns]
        with table.naming_bad_cells(self._roles["time"], self._roles["end"]):
            return to_open_times(pd.concat(columns), self._options)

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
        is_summer = np.ones(len(times.stored), bool)
        local = times.clock.column(times.stored).tz_localize(clock.zone, is_summer, "shift_forward")
        return times._replace(stored=local.asi8, clock=clock)

    def _check_span(self, times: Times) -> None:
        present = times.stored[~times.is_missing] if times.is_missing.any() else times.stored
        if len(present) == 0 or present.dtype.kind != "i":
            return
        first = present.min()
        last = present.max()
        if int(last) - int(first) >= _LONGEST_SPAN:
            raise InputError(
                f"{self._table.origin}: the times run from {times.clock.moment(first)} to "
                f"{times.clock.moment(last)}, too far to count in their unit. Use a coarser one."
            )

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
