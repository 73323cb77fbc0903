"""What each format hands to the rest of the reader."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from .._core import format_list, is_integer, short_repr, unknown_name_message
from ..errors import InputError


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
        comments: The comment lines above the table.
        argument: How the source would be written in a call.
        zone: The time zone that the source names for its dates.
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
    roles: dict[str, Any] = field(default_factory=dict)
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
        return f"{self.origin}, {self.locate(row)}, column {self.key(column)!r}"

    def key(self, column: Any) -> Any:
        """How the user would name a column in a call."""
        return column if self.named else self.frame.columns.get_loc(column)

    def column(self, key: Any, argument: str) -> Any:
        """The column that a name or a position stands for."""
        columns = list(self.frame.columns)
        if is_integer(key) and key not in columns:
            if not -len(columns) <= key < len(columns):
                raise InputError(
                    f"{argument}={key}, but {self.origin} has {len(columns)} columns, "
                    f"counted from 0: {self.preview()}."
                )
            return columns[key]
        if (is_integer(key) or isinstance(key, str)) and key in columns:
            return key
        alike = [name for name in columns if str(name).casefold() == str(key).strip().casefold()]
        if len(alike) == 1:
            return alike[0]
        if not self.named:
            raise InputError(
                f"{argument}={short_repr(key)}, but {self.origin} has no header. "
                f"Give a position, counted from 0: {self.preview()}."
            )
        raise InputError(
            f"{self.origin}, {argument}=: {unknown_name_message('column', key, columns)}"
        )

    def preview(self) -> str:
        """Each column with its first values."""
        head = self.frame.head(2)
        return "; ".join(
            f"{self.key(name)!r} ({format_list(head[name].tolist())})" for name in head.columns[:20]
        )

    def exact(self, column: Any) -> pd.Series:
        """A column whose text matters: an id such as 1.10 must not pass through a float or a date."""
        values = self.frame[column]
        if self.as_written and values.dtype.kind in "fM":
            return self.as_written(column).loc[values.index]
        return values


def unique_names(names: list[Any]) -> list[Any]:
    """Blank names become column_3, and repeats name_2."""
    taken: dict[Any, None] = {}
    for place, name in enumerate(names):
        base = f"column_{place}" if name is None or name == "" else name
        candidate, repeat = base, 1
        while candidate in taken:
            repeat += 1
            candidate = f"{base}_{repeat}"
        taken[candidate] = None
    return list(taken)


def frame_of(records: list[dict[Any, Any]]) -> pd.DataFrame:
    """Integers with gaps stay Python objects, because floats would round the large ones."""
    columns = {}
    for key in dict.fromkeys(key for record in records for key in record):
        cells = pd.Series([record.get(key) for record in records], dtype=object)
        mixed = (
            pd.api.types.infer_dtype(cells) in ("integer", "mixed-integer-float")
            and cells.isna().any()
        )
        large = mixed and any(abs(cell) > 2**53 for cell in cells.dropna())
        columns[key] = cells if large else pd.to_numeric(cells) if mixed else cells.infer_objects()
    return pd.DataFrame(columns, index=range(len(records)))
