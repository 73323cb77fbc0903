"""The table that each format hands to the rest of the reader."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import pandas as pd

from .._core import format_list, is_integer, short_repr, unknown_name_message
from ..errors import InputError

# The column that holds each of "source", "target", "time", "end" and "weight".
Roles: TypeAlias = dict[str, Any]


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
        roles: Columns whose meaning the format itself declares.
        nodes: A node table that came with the events, indexed by id.
        directed: Whether the source says that its events have a direction.
        comments: The comment lines above the table.
        notes: What the user should be told about the reading.
        argument: How the source would be written in a call.
        zone: The time zone that the source names for its dates.
        credit: Whom the source says to cite.
        timeless: Whether having no times is expected, and needs no note.
        complete: Whether `roles` are all that there are.
        exact_ids: Whether ids are objects to be taken as they are, so that 7 and "7" differ.
    """

    frame: pd.DataFrame
    origin: str
    named: bool = True
    textual: bool = False
    locate: Callable[[int], str] = lambda row: f"row {row} (counted from 0)"
    as_written: Callable[[Any], pd.Series] | None = None
    roles: Roles = field(default_factory=dict)
    nodes: pd.DataFrame | None = None
    directed: bool | None = None
    comments: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    argument: str = "data"
    zone: str | None = None
    credit: str = ""
    timeless: bool = False
    complete: bool = False
    exact_ids: bool = False

    def place(self, row: int, column: Any) -> str:
        """Return the words that lead the user to a cell."""
        return f"{self.origin}, {self.locate(row)}, column {self.key(column)!r}"

    def key(self, column: Any) -> Any:
        """Return how the user would name a column in a call: its name, or else its position."""
        return column if self.named else self.frame.columns.get_loc(column)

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
            f"{self.key(name)!r} ({format_list(head[name].tolist())})" for name in head.columns[:20]
        )

    def unparsed(self, column: Any) -> pd.Series:
        """Return a column whose text matters: an id such as 1.10 must not pass through a float."""
        values = self.frame[column]
        if self.as_written and values.dtype.kind in "fM":
            return self.as_written(column).loc[values.index]
        return values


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
