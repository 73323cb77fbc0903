"""The table that each format hands to the rest of the reader."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import pandas as pd

from .._core import format_count, format_list, is_integer, short_repr, unknown_name_message
from ..errors import InputError

ROLES = ("source", "target", "time", "end", "weight")
# The column that holds each role, and the "duration" if the caller named one.
Roles: TypeAlias = dict[str, Any]
# A column that is true in the rows that only repeat another row in the other direction.
MIRROR = "(mirror)"

_FIRST_CELLS = 200


class BadCell(Exception):
    """A cell cannot be read. `RawTable.naming_bad_cells` turns this into an InputError.

    Attributes:
        position: The cell's position in its column.
        problem: The rest of a sentence that starts with the cell, such as "is not a number".
    """

    def __init__(self, position: int, problem: str) -> None:
        self.position = position
        self.problem = problem


@dataclass
class RawTable:
    """Columns whose meaning is not yet known.

    Attributes:
        frame: The cells. Its index numbers the rows from 0, and survives dropping some.
        origin: What to call the source in a message.
        named: Whether the column names come from the source.
        textual: Whether the cells were text, so that their types are ours to work out.
        locate: From a row's number to words that lead the user to it.
        as_written: From the name of a column of numbers or dates to its original text.
        comments: The comment lines above the table.
        header_is_guess: Whether we had to decide if the first row is a header.
        has_blank_column: Whether every row ended in a blank cell, which was left out.
        is_continued: Whether these are further rows of the table before, in the same layout.
        could_be_matrix: Whether it is a little like a matrix, though it is taken for a table.

        roles: Columns whose meaning the format itself declares.
        complete: Whether `roles` are all that there are.
        in_role_order: Whether the manual promises that the columns are source, target and time.
        nodes: A node table that came with the events, indexed by id.
        directed: Whether the source says that its events have a direction.
        kinds: What the sources and the targets are, if they are two kinds of thing.
        zone: The time zone that the source names for its dates.
        duration_unit: The unit that the name of the durations' column has.
        credit: Whom the source says to cite.
        merged: Whether the column "count" says how many events each row stands for.
        timeless: Whether having no times is expected, and needs no note.
        is_graph: Whether the source lists nodes and edges, so that a weight is 1 by default.
        exact_ids: Whether ids are objects to be taken as they are, so that 7 and "7" differ.

        notes: What the user should be told about the reading.
        tallies: Notes that count something, which add up over the parts of a log.
        hints: Notes on direction, which hold only while the source declares none.
        doubts: The notes that are also given as warnings.
        is_in_doubt: Whether one of those is about which rows and columns hold what.
        function: What the user called.
        argument: How the source would be written in a call.
        as_called: The caller's keywords, as code.
        keys: How a call names a column, where that is not its name or its position now.
        profiles: The columns that have been summarised.
    """

    frame: pd.DataFrame
    origin: str
    named: bool = True
    textual: bool = False
    locate: Callable[[int], str] = lambda row: f"row {row} (counted from 0)"
    as_written: Callable[[Any], pd.Series | None] | None = None
    comments: list[str] = field(default_factory=list)
    header_is_guess: bool = False
    has_blank_column: bool = False
    is_continued: bool = False
    could_be_matrix: bool = False

    roles: Roles = field(default_factory=dict)
    complete: bool = False
    in_role_order: bool = False
    nodes: pd.DataFrame | None = None
    directed: bool | None = None
    kinds: tuple[str, str] | None = None
    zone: str | int | None = None
    duration_unit: str | None = None
    credit: str = ""
    merged: bool = False
    timeless: bool = False
    is_graph: bool = False
    exact_ids: bool = False

    notes: list[str] = field(default_factory=list)
    tallies: Counter[tuple[str, str]] = field(default_factory=Counter)
    hints: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    is_in_doubt: bool = False
    function: str = "dw.read"
    argument: str = "data"
    as_called: dict[str, str] = field(default_factory=dict)
    keys: dict[Any, Any] = field(default_factory=dict)
    profiles: dict[Any, Any] = field(default_factory=dict)

    def warn(self, doubt: str, *, about_layout: bool = False) -> None:
        """Have the user warned once the reading is done. The network keeps the first line."""
        self.is_in_doubt |= about_layout
        if doubt not in self.doubts:
            self.doubts.append(doubt)
            self.notes.append(doubt.partition("\n")[0])

    def tally(self, sentence: str, noun: str, count: int) -> None:
        """Note how often something happened. The count and its noun fill the sentence's braces."""
        self.tallies[sentence, noun] += int(count)

    def tell_of_times(self, column: Any, note: str | None, doubt: str | None) -> None:
        """Pass on what reading a column as times had to say."""
        if note and note not in self.notes:
            self.notes.append(note)
        if doubt:
            self.warn(f"{self.origin}, column {self.key(column)!r}: {doubt}")

    def all_notes(self) -> tuple[str, ...]:
        counted = [
            sentence.format(format_count(count, noun))
            for (sentence, noun), count in self.tallies.items()
            if count
        ]
        return (*self.notes, *counted, *(self.hints if self.directed is None else ()))

    def head(self, rows: int) -> "RawTable":
        """Return a copy with the first rows, which can be changed without changing this table."""
        return replace(
            self,
            frame=self.frame.iloc[:rows],
            profiles={},
            notes=list(self.notes),
            tallies=Counter(self.tallies),
            hints=[],
            doubts=list(self.doubts),
        )

    def copy(self) -> "RawTable":
        """Return a copy that can be changed without changing this table."""
        return self.head(len(self.frame))

    def reshape(self, frame: pd.DataFrame, changed: Iterable[Any] = ()) -> None:
        """Take other rows or columns. The `changed` columns no longer have an original text."""
        self.frame = frame
        self.profiles = {}
        changed = list(changed)
        if changed and (as_written := self.as_written):
            self.as_written = lambda name: None if name in changed else as_written(name)

    def place(self, row: int, column: Any) -> str:
        """Return the words that lead the user to a cell."""
        return f"{self.origin}, {self.locate(row)}, column {self.key(column)!r}"

    @contextmanager
    def naming_bad_cells(self, *columns: Any) -> Iterator[None]:
        """Turn a bad cell of these columns, laid end to end, into an error that names its place."""
        try:
            yield
        except BadCell as bad:
            number, position = divmod(bad.position, max(len(self.frame), 1))
            cells = self.frame[columns[number]]
            place = self.place(cells.index[position], columns[number])
            cell = short_repr(self.unparsed(columns[number]).iloc[position])
            raise InputError(f"{place}: {cell} {bad.problem}.") from None

    def key(self, column: Any) -> Any:
        """Return how the user would name a column in a call: its name, or else its position."""
        if isinstance(column, list):
            return list(map(self.key, column))
        if column in self.keys:
            return self.keys[column]
        return column if self.named else self.frame.columns.get_loc(column)

    def keys_of(self, reading: Roles) -> dict[str, Any]:
        """Return a reading with its columns as a call names them, in the order of `read`."""
        roles = [role for role in (*ROLES, "duration") if role in reading]
        keys = {role: self.key(reading[role]) for role in roles}
        return keys | {name: value for name, value in reading.items() if name not in keys}

    def call(self, **reading: Any) -> str:
        """Return the user's call with these columns, by role, and these other arguments."""
        return self.call_with_keys(self.keys_of(reading))

    def call_with_keys(self, arguments: dict[str, Any]) -> str:
        code = {name: repr(value) for name, value in arguments.items()}
        code |= {name: text for name, text in self.as_called.items() if name not in code}
        unwanted = ("time", "end", "duration") if "static" in code else ()
        keywords = [f"{name}={text}" for name, text in code.items() if name not in unwanted]
        return f"{self.function}({', '.join([self.argument, *keywords])})"

    def find_column(self, key: Any, argument: str) -> Any:
        """Return the column that a name or a position stands for. Case does not matter."""
        columns = list(self.frame.columns)
        if (is_integer(key) or isinstance(key, str)) and key in columns:
            return key
        if is_integer(key):
            if not -len(columns) <= key < len(columns):
                raise InputError(
                    f"{argument}={key}, but {self.origin} has {len(columns)} columns, "
                    f"counted from 0: {self.preview()}."
                )
            return columns[key]
        alike = [name for name in columns if str(name).casefold() == str(key).strip().casefold()]
        if len(alike) == 1:
            return alike[0]
        if not self.named:
            raise InputError(
                f"{argument}={short_repr(key)}, but {self.origin} has no header. "
                f"Give a position, counted from 0: {self.preview()}."
            )
        message = unknown_name_message("column", key, columns)
        raise InputError(f"{self.origin}, {argument}=: {message}")

    def preview(self) -> str:
        """Return each column with its first values, for a message."""
        head = self.frame.head(2)
        return "; ".join(
            f"{self.key(name)!r} ({_quote_cells(head[name])})" for name in head.columns[:20]
        )

    def first_texts(self, column: Any) -> pd.Series:
        """Return a column's first cells that are not blank, as text."""
        cells = self.frame[column].head(_FIRST_CELLS).dropna().tolist()
        return pd.Series([str(cell).strip() for cell in cells], dtype="str")

    def unparsed(self, column: Any) -> pd.Series:
        """Return a column whose text matters: an id such as 1.10 must not pass through a float."""
        values = self.frame[column]
        texts = self.as_written(column) if self.as_written and values.dtype.kind in "fM" else None
        return values if texts is None else texts.loc[values.index]


def _quote_cells(cells: pd.Series) -> str:
    """Return some cells for a message, with dates as text, whether or not they are parsed yet."""
    values = cells.tolist()
    return format_list(map(str, values) if cells.dtype.kind == "M" else values)


def unique_names(names: Iterable[Any]) -> list[Any]:
    """Return the names made distinct: a blank becomes column_3, and a repeat name_2."""
    taken: dict[Any, None] = {}
    for position, name in enumerate(names):
        base = f"column_{position}" if name is None or name == "" else name
        candidate = base
        repeat = 1
        while candidate in taken:
            repeat += 1
            candidate = f"{base}_{repeat}"
        taken[candidate] = None
    return list(taken)


def names_avoiding(reserved: Iterable[Any], names: Iterable[Any]) -> list[Any]:
    """Return the names made distinct from each other and from the reserved ones."""
    reserved = list(reserved)
    return unique_names([*reserved, *names])[len(reserved) :]


def unused_name(name: str, taken: Iterable[Any]) -> Any:
    """Return the name, with a number after it if it is taken."""
    return names_avoiding(taken, [name])[0]


def frame_of(records: list[dict[Any, Any]]) -> pd.DataFrame:
    """Return records as a frame, with the columns in the order in which they first appear."""
    keys = dict.fromkeys(key for record in records for key in record)
    columns = {key: _column_of([record.get(key) for record in records]) for key in keys}
    return pd.DataFrame(columns, index=range(len(records)))


def _column_of(values: list[Any]) -> pd.Series:
    cells = pd.Series(values, dtype=object)
    has_integers = pd.api.types.infer_dtype(cells) in ("integer", "mixed-integer-float")
    if not has_integers or cells.notna().all():
        return cells.infer_objects()
    # Gaps need floats, which would round large integers. Those stay Python objects.
    if any(abs(cell) > 2**53 for cell in cells.dropna()):
        return cells
    return pd.to_numeric(cells)
