"""Delimited text."""

import re
import warnings
from typing import Any

import pandas as pd

from ..._core import format_count, format_list
from ...errors import DataWarning, InputError
from .._bytes import as_utf8, with_unix_line_ends
from .._options import Options
from .._raw import RawTable, unique_names
from ..infer.layout import COMMENT_MARKS, Layout, find_layout, is_comment, split
from .text_rows import Rows, offset_of_line

_HEAD_BYTES = 2**17
GUARDED = re.compile(rb"'[=+\-@\t\r]")


def read_text(data: bytes, name: str, options: Options) -> RawTable:
    data, guessed = as_utf8(data, name, options.encoding)
    rows = rows_of(data, name, options)
    table = table_of(rows, rows.frame())
    if b"'" in rows.data and GUARDED.search(rows.data):
        _unguard(table)
    if guessed:
        note = f"{name} is not UTF-8 and was read as Windows-1252. If accents look wrong, give encoding=."
        table.notes.append(note)
        warnings.warn(note, DataWarning, stacklevel=2)
    return table


def rows_of(data: bytes, name: str, options: Options) -> Rows:
    """Of UTF-8 text without a mark."""
    if re.match(rb"[^\r\n]*\r", data):
        data = with_unix_line_ends(data)
    check_line_length(data, name, options.limits.field_length)
    layout = find_layout(_head(data), name, options)
    if (
        layout.width == 1
        and b'"' in data
        and layout.rows
        and all(re.search(r"[,;\t|]", row[0]) for row in [layout.names or [","], *layout.rows[-5:]])
    ):
        # Each row is quoted whole: a spreadsheet saved it after failing to split it.
        rows = dict(split(data.decode().split("\n"), layout.sep))
        lines = ["".join(rows.get(line, ())) for line in range(max(rows) + 1)]
        data = "\n".join(lines).encode()
        layout = find_layout(_head(data), name, options)
    return Rows(_without_comments(data, layout), name, layout, options.parse_dates)


def table_of(rows: Rows, frame: pd.DataFrame) -> RawTable:
    layout = rows.layout
    table = RawTable(
        frame,
        rows.name,
        named=layout.names is not None,
        textual=True,
        locate=rows.locate,
        as_written=rows.as_written,
        comments=layout.comments,
    )
    if rows.shifted:
        table.notes.append(
            "The header is one name short, and was taken to leave out the first column."
        )
    if layout.titles:
        above = format_count(len(layout.titles), "line")
        table.notes.append(f"Skipped {above} above the table: {format_list(layout.titles, 3)}.")
    return table


def _unguard(table: RawTable) -> None:
    """Exports put an apostrophe before text that a spreadsheet would take for a formula."""
    changed = False

    def restored(cell: Any) -> Any:
        nonlocal changed
        if isinstance(cell, str) and re.match(r"'+[=+\-@\t\r]", cell):
            changed = True
            return cell[1:]
        return cell

    for name, column in table.frame.items():
        if column.dtype.kind == "O":
            table.frame[name] = column.astype(object).map(restored).astype(object)
    table.frame.columns = unique_names([restored(name) for name in table.frame.columns])
    if changed:
        table.notes.append(
            "Removed the apostrophes that guard cells such as '=1+1 from spreadsheets."
        )


def _head(data: bytes) -> list[str]:
    start = re.match(rb"(?:[#%][^\n]*\n|\s)*+", data)
    cut = data.find(b"\n", (start.end() if start else 0) + _HEAD_BYTES)
    return data[: cut if cut >= 0 else None].decode().split("\n")


def check_line_length(data: bytes, name: str, limit: int) -> None:
    start = 0
    while start + limit < len(data):
        newline = data.rfind(b"\n", start, start + limit + 1)
        if newline < 0:
            line = data.count(b"\n", 0, start) + 1
            raise InputError(
                f"{name}, line {line:,}: longer than {limit:,} characters. If that is right, "
                "raise the limit with limits=dw.Limits(field_length=...)."
            )
        start = newline + 1


def _without_comments(data: bytes, layout: Layout) -> bytes:
    """Comments among the rows become blank lines, so that line numbers still hold."""
    start = offset_of_line(data, layout.skip)
    if all(data.find(mark[0].encode(), start) < 0 for mark in COMMENT_MARKS):
        return data
    pieces, kept_from, counted_to, quotes = [], 0, start, 0
    for match in re.compile(rb"\n((?:#|%|//)[^\n]*)").finditer(data, max(start - 1, 0)):
        quotes += data.count(b'"', counted_to, match.start(1))
        counted_to = match.start(1)
        if quotes % 2 == 0 and is_comment(match[1].decode(), layout.sep, layout.width):
            pieces.append(data[kept_from : match.start(1)])
            kept_from = counted_to = match.end()
    return b"".join([*pieces, data[kept_from:]]) if pieces else data
