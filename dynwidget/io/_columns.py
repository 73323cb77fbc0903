"""Reading the columns of a table whose roles are known, with errors that name the cell."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import reduce
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from .._core import Array, Clock, format_count, short_repr
from ..errors import DataWarning, InputError
from ._options import Options
from ._raw import RawTable, Roles, names_avoiding
from .infer.cells import BadCell
from .infer.ids import to_ids
from .infer.numbers import to_numbers, typed_column
from .infer.roles import ROLES
from .infer.times import Times, to_open_times, to_times

# Differences between times must fit an int64 with room to spare.
_LONGEST_SPAN = 2**62


class ColumnReader:
    """Reads one role after another, and keeps track of the rows in which one is missing."""

    def __init__(self, table: RawTable, roles: Roles, options: Options) -> None:
        self._table = table
        self._roles = roles
        self._options = options
        self._is_missing: dict[str, Array] = {}

    def ids(self, role: str) -> tuple[list[Any], Array]:
        """Return the distinct ids of the source or the target, and each row's position among them."""
        with self._naming_bad_cells(role):
            values = self._table.unparsed(self._roles[role])
            ids, codes = to_ids(values, tidy=not self._table.exact_ids)
        self._is_missing[role] = codes < 0
        return ids, codes

    def times(self) -> tuple[Array, Array | None, Clock]:
        """Return the stored starts, the stored ends if there are any, and their clock."""
        row_count = len(self._table.frame)
        if "time" not in self._roles:
            return np.zeros(row_count, np.int64), None, Clock()
        times = self._starts_then_ends()
        clock = self._in_declared_zone(times.clock)
        if times.note:
            self._table.notes.append(times.note)
        self._check_span(times, clock)

        starts = times.stored[:row_count]
        self._is_missing["time"] = times.is_missing[:row_count]
        if "end" not in self._roles:
            return starts, None, clock
        ends = times.stored[row_count:]
        self._is_missing["end"] = times.is_missing[row_count:]
        is_backwards = (ends < starts) & ~self._is_missing["time"] & ~self._is_missing["end"]
        if is_backwards.any():
            with self._naming_bad_cells("end"):
                raise BadCell(int(is_backwards.argmax()), "is before the event's start")
        return starts, ends, clock

    def weights(self) -> Array | None:
        """Return the weights, or None if there are none."""
        if "weight" not in self._roles:
            return None
        with self._naming_bad_cells("weight"):
            weights, is_missing = to_numbers(self._cells("weight"), self._options.decimal)
            is_finite = np.isfinite(weights)
            if not is_finite.all():
                raise BadCell(int(is_finite.argmin()), "is not a finite weight")
        self._is_missing["weight"] = is_missing
        return weights

    def complete_rows(self) -> Array | slice:
        """Return the rows that have every role read so far. The others raise, or are reported."""
        is_incomplete = reduce(np.logical_or, self._is_missing.values())
        if not is_incomplete.any():
            return slice(None)
        first = int(is_incomplete.argmax())
        role = next(role for role, is_missing in self._is_missing.items() if is_missing[first])
        place = self._table.place(self._table.frame.index[first], self._roles[role])
        rows = format_count(int(is_incomplete.sum()), "incomplete row")
        if self._options.missing == "raise":
            raise InputError(
                f"{place}: the {role} is missing. Give missing='drop' to leave out {rows}."
            )
        note = f"Dropped {rows} of {len(is_incomplete):,}; the first is at {place}."
        self._table.notes.append(note)
        warnings.warn(note, DataWarning, stacklevel=4)
        return ~is_incomplete

    def other_columns(self, rows: Array | slice) -> dict[str, pd.Series]:
        """Return these rows of the columns without a role, under names that are not a role's."""
        frame = self._table.frame
        columns = [column for column in frame.columns if column not in self._roles.values()]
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

    def _starts_then_ends(self) -> Times:
        if "end" not in self._roles:
            with self._naming_bad_cells("time"):
                return to_times(self._cells("time"), self._options)
        # As one column, both get the same unit, zone and order of day and month.
        columns = [self._cells("time"), self._cells("end")]
        are_numbers = all(column.dtype.kind in "if" for column in columns)
        if columns[0].dtype != columns[1].dtype and not are_numbers:
            columns = [column.astype(object) for column in columns]
        with self._naming_bad_cells("time", "end"):
            return to_open_times(pd.concat(columns), self._options)

    def _in_declared_zone(self, clock: Clock) -> Clock:
        """Return the clock in the zone that the file names, if this machine knows that zone."""
        if self._table.zone and clock.zone:
            with suppress(KeyError, ValueError, TypeError, OSError):
                return Clock(clock.unit, ZoneInfo(self._table.zone))
        return clock

    def _check_span(self, times: Times, clock: Clock) -> None:
        present = times.stored[~times.is_missing] if times.is_missing.any() else times.stored
        if len(present) == 0 or present.dtype.kind != "i":
            return
        first = present.min()
        last = present.max()
        if int(last) - int(first) >= _LONGEST_SPAN:
            raise InputError(
                f"{self._table.origin}: the times run from {clock.moment(first)} to "
                f"{clock.moment(last)}, too far to count in their unit. Use a coarser one."
            )

    def _cells(self, role: str) -> pd.Series:
        """Return a role's column, as text if the options say that it reads another way."""
        column = self._roles[role]
        if self._options.decimal == "," or (self._options.time_format and role != "weight"):
            return self._table.unparsed(column)
        return self._table.frame[column]

    @contextmanager
    def _naming_bad_cells(self, *roles: str) -> Iterator[None]:
        """Turn a bad cell of these columns, laid end to end, into an error that names its place."""
        try:
            yield
        except BadCell as bad:
            role_number, position = divmod(bad.position, max(len(self._table.frame), 1))
            column = self._roles[roles[role_number]]
            cells = self._table.frame[column]
            place = self._table.place(cells.index[position], column)
            cell = short_repr(cells.iloc[position])
            raise InputError(f"{place}: {cell} {bad.problem}.") from None
