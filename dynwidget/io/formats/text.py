"""Reading delimited text: CSV, TSV and columns separated by spaces."""

import re
from dataclasses import replace
from typing import Any

from ..._core import format_count, format_list, warn_user
from ...errors import InputError
from .._options import Options
from .._raw import RawTable, unique_names
from ..infer.encoding import to_utf8
from ..infer.layout import COMMENT_MARKS, Layout, find_layout, is_comment, split_rows
from .text_rows import TextRows, offset_of_line

# The layout is inferred from this much text.
_HEAD_BYTES = 2**17
# Exports put an apostrophe before text that a spreadsheet would take for a formula.
_GUARDED_CELL = re.compile(r"'+[=+\-@\t\r]")
_GUARD_IN_TEXT = re.compile(rb"'[=+\-@\t\r]")
_GUESSED_ENCODING = (
    "{} is not UTF-8 and was read as Windows-1252. If accents look wrong, give encoding=."
)
# As in the MovieLens files.
_DOUBLE_COLONS = re.compile(rb"[\w.]+(::[\w.]+){2,}\n")
_COMMENT_LINE = re.compile(rb"\n((?:#|%|//)[^\n]*)")


def read_text(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in a delimited text."""
    return TextReader(file_name, options).read(data)


class TextReader:
    """Reads a delimited text in blocks of whole rows. The first block shows the layout of all."""

    def __init__(self, file_name: str, options: Options) -> None:
        self._file_name = file_name
        self._options = options
        self._layout: Layout | None = None
        self._has_double_colons = False
        # The separator that a spreadsheet used, if it saved each row as one cell.
        self._outer_separator: str | None = None
        self._lines_before = 0
        # Its lines are counted only if another block follows.
        self._previous_block = b""

    def read(self, data: bytes) -> RawTable:
        """Return the table in the next block."""
        is_first = self._layout is None
        self._lines_before += self._previous_block.count(b"\n")
        file_name = self._file_name
        data, is_encoding_a_guess = to_utf8(data, file_name, self._options.encoding)
        data = _with_unix_line_ends(data)
        check_line_length(data, file_name, self._options.limits.field_length, self._lines_before)
        if self._layout is None:
            data, layout = self._find_layout(data)
            self._layout = layout
        else:
            data = self._as_plain_rows(data)
            layout = replace(self._layout, lines_above=0, titles=[])

        rows = TextRows(_blank_comments(data, layout), file_name, layout, self._lines_before)
        table = RawTable(
            rows.to_frame(self._options.parse_dates),
            file_name,
            named=layout.names is not None,
            textual=True,
            locate=rows.locate,
            as_written=rows.as_written,
            comments=layout.comments,
            header_is_guess=self._options.header is None,
            is_continued=not is_first,
        )
        table.has_blank_column = len(table.frame.columns) < layout.width
        _note_layout(table, rows)
        if b"'" in rows.data and _GUARD_IN_TEXT.search(rows.data):
            _remove_guards(table)
        if is_encoding_a_guess:
            table.warn(_GUESSED_ENCODING.format(file_name))
        self._previous_block = rows.data
        return table

    def _find_layout(self, data: bytes) -> tuple[bytes, Layout]:
        """Return the first block as plain rows, and their layout."""
        options = self._options
        if options.sep == "::" or (options.sep is None and _DOUBLE_COLONS.match(data)):
            self._has_double_colons = True
            data = self._as_plain_rows(data)
            options = replace(options, sep="\t")
        layout = find_layout(_first_lines(data), self._file_name, options)
        if _has_rows_quoted_whole(data, layout):
            self._outer_separator = layout.sep
            data = self._as_plain_rows(data)
            layout = find_layout(_first_lines(data), self._file_name, options)
        return data, layout

    def _as_plain_rows(self, data: bytes) -> bytes:
        if self._has_double_colons:
            data = data.replace(b"::", b"\t")
        if self._outer_separator is not None:
            data = _unquote_rows(data, self._outer_separator)
        return data


def _note_layout(table: RawTable, rows: TextRows) -> None:
    if rows.has_row_names:
        table.notes.append(
            "The header is one name short, and was taken to leave out the first column."
        )
    if titles := rows.layout.titles:
        lines = format_count(len(titles), "line")
        table.notes.append(f"Skipped {lines} above the table: {format_list(titles, 3)}.")


def decoded_lines(data: bytes, file_name: str, options: Options) -> list[str]:
    """Return the lines of a text that is not a table."""
    data, is_encoding_a_guess = to_utf8(data, file_name, options.encoding)
    if is_encoding_a_guess:
        warn_user(_GUESSED_ENCODING.format(file_name))
    return _with_unix_line_ends(data).decode().split("\n")


def check_line_length(data: bytes, file_name: str, limit: int, lines_before: int = 0) -> None:
    """Refuse a text that has a line longer than the limit."""
    # Jumping to the last line break within the limit spares looking at each line.
    start = 0
    while start + limit < len(data):
        line_break = data.rfind(b"\n", start, start + limit + 1)
        if line_break < 0:
            line = lines_before + data.count(b"\n", 0, start) + 1
            raise InputError(
                f"{file_name}, line {line:,}: longer than {limit:,} characters. If that is right, "
                "raise the limit with limits=dw.Limits(field_length=...)."
            )
        start = line_break + 1


def _with_unix_line_ends(data: bytes) -> bytes:
    if not re.match(rb"[^\r\n]*\r", data):
        return data
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    return data.replace(b"\r", b"\n")


def _first_lines(data: bytes) -> list[str]:
    """Return the opening comments, however long, and the whole lines of the head after them."""
    comments = re.match(rb"(?:[#%][^\n]*\n|\s)*+", data)
    start = comments.end() if comments else 0
    stop = data.find(b"\n", start + _HEAD_BYTES)
    head = data[:stop] if stop >= 0 else data
    return head.decode().split("\n")


def _has_rows_quoted_whole(data: bytes, layout: Layout) -> bool:
    """Return whether a spreadsheet saved each row as one cell, after failing to split it."""
    if layout.width != 1 or not layout.first_rows or b'"' not in data:
        return False
    examples = layout.first_rows[-5:]
    if layout.names:
        examples = [layout.names, *examples]
    return all(re.search(r"[,;\t|]", row[0]) for row in examples)


def _unquote_rows(data: bytes, sep: str) -> bytes:
    row_by_line = split_rows(data.decode().split("\n"), sep)
    lines = ["".join(row_by_line.get(line, ())) for line in range(data.count(b"\n") + 1)]
    return "\n".join(lines).encode()


def _blank_comments(data: bytes, layout: Layout) -> bytes:
    """Turn the comments among the rows into blank lines, so that line numbers still hold."""
    start = offset_of_line(data, layout.lines_above)
    if all(data.find(mark[0].encode(), start) < 0 for mark in COMMENT_MARKS):
        return data
    kept_pieces = []
    piece_start = 0
    # After an odd number of quotation marks, a line is part of a cell.
    quotes = 0
    quotes_counted_to = start
    for match in _COMMENT_LINE.finditer(data, max(start - 1, 0)):
        line_start = match.start(1)
        quotes += data.count(b'"', quotes_counted_to, line_start)
        quotes_counted_to = line_start
        if quotes % 2 == 0 and is_comment(match[1].decode(), layout.sep, layout.width):
            kept_pieces.append(data[piece_start:line_start])
            piece_start = match.end()
            quotes_counted_to = match.end()
    if not kept_pieces:
        return data
    return b"".join([*kept_pieces, data[piece_start:]])


def without_guard(cell: Any) -> Any:
    """Return a cell without the apostrophe that kept a spreadsheet from running it."""
    return cell[1:] if isinstance(cell, str) and _GUARDED_CELL.match(cell) else cell


def _remove_guards(table: RawTable) -> None:
    names = unique_names(map(without_guard, table.frame.columns))
    has_removed = names != list(table.frame.columns)
    for name, column in table.frame.items():
        if column.dtype.kind == "O":
            cells = column.astype(object)
            table.frame[name] = cells.map(without_guard).astype(object)
            has_removed = has_removed or not table.frame[name].equals(cells)
    table.frame.columns = names
    if has_removed:
        table.notes.append(
            "Removed the apostrophes that guard cells such as '=1+1 from spreadsheets."
        )
