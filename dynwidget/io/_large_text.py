"""A large file of regular rows, read straight from the disk."""

import codecs
import functools
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError
from ._bytes import contents, is_plain_utf8
from ._options import Limits, Options
from ._raw import RawTable
from .formats import text_rows as _rows
from .formats.text import GUARDED, rows_of, table_of
from .formats.text_rows import Rows, offset_of_line
from .infer.layout import COMMENT_MARKS

_HEAD_BYTES = 2**19
_LEAST_ROWS = 100


def head_if_large(path: Path) -> bytes | None:
    """The first lines of a large file of UTF-8 text."""
    try:
        if not path.is_file() or path.stat().st_size < _rows.COMPILED_FROM_BYTES:
            return None
        with path.open("rb") as stream:
            head = stream.read(_HEAD_BYTES) + stream.readline(_HEAD_BYTES)
    except (OSError, ValueError):
        return None
    return head if is_plain_utf8(head) else None


def read_large_text(path: Path, head: bytes, options: Options) -> RawTable | None:
    """What `read_text` would give, or None if it takes the whole text to be sure of that."""
    if options.encoding or options.limits.field_length < Limits().field_length:
        return None
    text = head.removeprefix(codecs.BOM_UTF8)
    if GUARDED.search(text) or text.count(b"\r") != text.count(b"\r\n"):
        return None
    try:
        first = rows_of(text, path.name, options)
    except InputError:
        return None
    if len(first.layout.rows) < _LEAST_ROWS and len(head) >= _HEAD_BYTES:
        return None
    start = len(head) - len(text) + offset_of_line(text, first.layout.skip)
    columns = first.plain(lambda: path.open("rb"), start)
    if columns is None or _needs_care(columns):
        return None
    path = path.absolute()

    @functools.cache
    def whole() -> Rows:
        """For the rare message or column that needs the text."""
        data = contents(path, options.limits).removeprefix(codecs.BOM_UTF8)
        return rows_of(data, path.name, options)

    table = table_of(first, first.framed(columns))
    table.locate = lambda row: whole().locate(row)
    table.as_written = lambda column: whole().as_written(column)
    return table


def _needs_care(columns: dict[int, Any]) -> bool:
    """Whether a row may be a comment, or a cell guarded from spreadsheets."""
    for place, values in columns.items():
        if isinstance(values, pd.Categorical):
            words = "\n".join(["", *values.categories.tolist()]).encode()
            marks = (f"\n{mark}".encode() for mark in COMMENT_MARKS if place == 0)
            if any(mark in words for mark in marks) or (b"'" in words and GUARDED.search(words)):
                return True
    return False
