"""Reading one part of a log after another, with what the earlier ones have shown."""

import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...errors import InputError
from .._direction import drop_mirrored_rows, words_in_type_columns
from .._later_parts import asking_for_same_columns, refuse_other_columns, warn_of_renamed_roles
from .._raw import RawTable, Roles
from .._reading import settled
from .._request import Request, listed_keys
from .._rows import Rows, read_rows
from .._settle import settle_roles
from .._snapshots import Part, about_all, check_same_roles, join_parts
from ..infer.dates import day_orders_in
from ..infer.joined_times import holds_clock_times, unit_of
from ..infer.names import ANY_TIME, END, END_WORDS, columns_named, has_word
from .tables import Section


@dataclass(eq=False)
class Piece:
    """Some sections of a log, read.

    Attributes:
        rows: Their events.
        table: Their cells, with the notes and all else that is known of them.
        roles: The roles of that table's columns.
        type_words: What stands in the columns that could declare a direction.
        unsettled: If the dates could be either way round, the error that says so. They are then
            read with the day first, which must not be kept.
    """

    rows: Rows
    table: RawTable
    roles: Roles
    type_words: dict[Any, set[str]]
    unsettled: InputError | None = None


class LateEnds(Exception):
    """A column that was blank so far holds ends. The argument is how a call would name it."""


class PartReader:
    """Infers the roles once for each set of columns, and learns the order of day and month.

    If `strict`, a part whose roles would have to be guessed anew is refused, and else warned of.

    Attributes:
        request: The caller's arguments, and that order once it is known.
        first: The first part that had rows, without them.
    """

    def __init__(self, request: Request, argument: str = "data", *, strict: bool = False) -> None:
        self._is_strict = strict
        self.request = request
        self.first: Part | None = None
        self._argument = argument
        self._known: dict[Any, tuple[dict[str, Any], RawTable]] = {}
        self._blank_ends: dict[Any, Any] = {}
        self._last_layout: Any = None
        self._uses_dated_folders: bool | None = None

    def with_ends(self, key: Any) -> "PartReader":
        """Return a reader that starts again, and takes this column for the ends."""
        request = replace(self.request, columns=self.request.columns | {"end": key})
        return PartReader(request, self._argument, strict=self._is_strict)

    def copy(self) -> "PartReader":
        """Return a reader that can learn without this one learning."""
        other = copy.copy(self)
        other._known = dict(self._known)
        other._blank_ends = dict(self._blank_ends)
        return other

    def read(self, sections: list[Section], defaults: dict[str, Any] | None = None) -> Piece:
        """Return the events of some sections. Incomplete rows are counted and left out.

        `defaults` are the columns of roles, for where the caller has named none.
        """
        columns = self.request.columns
        unnamed = {role: key for role, key in (defaults or {}).items() if columns[role] is None}
        request = replace(self.request, columns=columns | unnamed)
        try:
            piece = self._read(sections, request)
        except InputError as error:
            if self.request.options.day_first is not None:
                raise
            try:
                piece = self._read(sections, request.with_options(day_first=True))
            except InputError:
                raise error from None
            piece.unsettled = error
        self._learn_day_order(piece.table)
        return piece

    def settle(self, section: Section, request: Request | None = None) -> Part:
        """Return a copy of a section's table with its roles and its folders' columns."""
        request = request or self.request
        table = section.table.copy()
        table.function = request.function
        table.argument = self._argument
        table.as_called = request.as_written
        _add_columns(table, section, self._columns_that_could_have_roles(section, request))
        roles = self._roles_of(table, request)
        _add_columns(table, section, list(section.partition.columns))
        part = Part(None, table, roles)
        if len(table.frame) and self.first is None:
            self.first = Part(None, _without_rows(table), dict(roles))
        elif len(table.frame) and self.first and not table.is_graph:
            check_same_roles(self.first, part)
        return part

    def _read(self, sections: list[Section], request: Request) -> Piece:
        filled = [section for section in sections if len(section.table.frame)] or sections[:1]
        table, roles = join_parts([self.settle(each, request) for each in filled], request.options)
        type_words = words_in_type_columns(table, roles)
        is_directed = table.directed if request.directed is None else request.directed
        drop_mirrored_rows(table, directed=bool(is_directed))
        rows = read_rows(table, roles, request.options, report_gaps=False)
        return Piece(rows, table, roles, type_words)

    def _roles_of(self, table: RawTable, request: Request) -> Roles:
        columns = table.frame.columns
        layout = (frozenset(columns), table.named)
        if table.is_continued and self._last_layout in self._known:
            layout = self._last_layout
        self._last_layout = layout
        if layout not in self._known or table.roles:
            roles = self._roles_of_new_layout(table, request)
            if len(table.frame):
                self._known[layout] = table.keys_of(roles), _without_rows(table)
            if len(table.frame) and (column := blank_end_column(table, request)) is not None:
                self._blank_ends[layout] = column
            return roles
        keys, model = self._known[layout]
        if layout in self._blank_ends and _has_values(table, self._blank_ends[layout]):
            trial = table.copy()
            if "end" in (roles := settled(trial, request)):
                raise LateEnds(trial.key(roles["end"]))
            del self._blank_ends[layout]
        table.kinds = table.kinds or model.kinds
        given = dict.fromkeys(request.columns, False) | keys
        return settle_roles(table, replace(request, columns=given), check=False)

    def _roles_of_new_layout(self, table: RawTable, request: Request) -> Roles:
        """Infer the roles. After the first part, its names for them go before any guess."""
        if not self._known or table.roles or len(table.frame) == 0:
            return settled(table, request)
        first, model = next(iter(self._known.values()))
        request = asking_for_same_columns(first, table, request)
        if not self._is_strict:
            roles = settled(table, request)
            # Positions that the caller or the manual names are no guess.
            if table.named or not request.is_given("source"):
                warn_of_renamed_roles(first, table, roles)
            return roles
        untouched = table.copy()
        try:
            roles = settled(table, request)
        except InputError:
            refuse_other_columns(first, model.origin, untouched, None)
            raise
        refuse_other_columns(first, model.origin, table, roles)
        return roles

    def _columns_that_could_have_roles(self, section: Section, request: Request) -> list[Any]:
        """Return those of the folders' columns. A folder's date yields to a file's own times."""
        names = list(section.partition.columns)
        if not names or not section.table.named:
            return []
        given = [key for keys in request.columns.values() for key in listed_keys(keys)]
        dated = [name for name in names if unit_of(name) or columns_named([name], ANY_TIME)]
        others = [name for name in names if name not in dated or name in given]
        if dated and self._uses_dated_folders is None and len(section.table.frame):
            trial = section.table.copy()
            _add_columns(trial, section, others)
            self._uses_dated_folders = not _has_whole_time(trial, request)
        return names if self._uses_dated_folders else others

    def _learn_day_order(self, table: RawTable) -> None:
        orders = day_orders_in(table.notes)
        if self.request.options.day_first is not None:
            orders.add(self.request.options.day_first)
        if len(orders) > 1:
            raise InputError(
                f"In {table.origin}, some dates have the day first and others the month. "
                "Write every date one way, or give time_format=."
            )
        if orders:
            self.request = self.request.with_options(day_first=orders.pop())


def blank_end_column(table: RawTable, request: Request) -> Any:
    """Return a column that is named like the ends and has none yet, if they are to be inferred."""
    if request.columns["end"] is not None or not table.named:
        return None
    candidates = [
        column
        for column in table.frame.columns
        if columns_named([column], END) or has_word(column, END_WORDS)
    ]
    return next((column for column in candidates if table.frame[column].isna().all()), None)


def _has_whole_time(table: RawTable, request: Request) -> bool:
    try:
        roles = settled(table, request)
    except InputError:
        return False
    return "time" in roles and not holds_clock_times(table, roles["time"])


def _add_columns(table: RawTable, section: Section, names: list[Any]) -> None:
    """Add these of the folders' columns, unless the file has them itself or has used them up."""
    used = {key for keys in table.keys.values() for key in listed_keys(keys)}
    first_row = np.zeros(len(table.frame), np.intp)
    new = {
        name: section.partition[name].array.take(first_row)
        for name in names
        if name not in table.frame and name not in used
    }
    if new:
        table.reshape(table.frame.assign(**new), changed=list(new))


def _has_values(table: RawTable, column: Any) -> bool:
    return column in table.frame and bool(table.frame[column].notna().any())


def _without_rows(table: RawTable) -> RawTable:
    return about_all([table], table)
