"""Cutting a delimited text into blocks of whole rows."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from ..infer.encoding import wide_encoding
from .dialects import with_declarations
from .text import TextReader

# Matches as far as the first quotation mark that opens a cell and is not closed.
_CLOSED_CELLS = re.compile(rb'(?:[^"]++|(?<![^\s,;|])"(?:[^"]++|"")*+"|(?<=[^\s,;|])")*+')


def tables_in_text(
    start: bytes, rest: Iterator[bytes], file_name: str, options: Options
) -> Iterator[RawTable]:
    """Yield the tables of a text that comes as its first bytes and then the others."""
    chunks: Iterator[bytes] = chain([start], rest)
    encoding = options.encoding or wide_encoding(start)
    if encoding and _hides_line_ends(encoding):
        chunks = _as_utf8(chunks, encoding, file_name)
        options = replace(options, encoding="utf-8")
    reader = TextReader(file_name, options)
    for block in _whole_rows(chunks, options.limits.field_length):
        yield with_declarations(reader.read(block))


def _hides_line_ends(encoding: str) -> bool:
    try:
        return "\n".encode(encoding) != b"\n"
    except LookupError:
        return False  # Decoding the first block says that it is unknown.


def _as_utf8(chunks: Iterator[bytes], encoding: str, file_name: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding):
            yield text.encode()
    except UnicodeError as error:
        raise InputError(
            f"{file_name} is not {encoding} text: {error}. Name its encoding with encoding=."
        ) from None


def _whole_rows(chunks: Iterator[bytes], longest_row: int) -> Iterator[bytes]:
    left = b""
    for chunk in chunks:
        block = left + chunk
        cut = _end_of_last_row(block)
        if len(block) - cut > longest_row:
            # No cell is this long, so the quotation mark is a stray one, or else reading refuses.
            cut = _after_last_line_end(block, len(block)) or len(block)
        left = block[cut:]
        if cut:
            yield block[:cut]
    if left.strip():
        yield left


def _end_of_last_row(block: bytes) -> int:
    """Return the position after the last line end that is not inside a quoted cell."""
    cut = _after_last_line_end(block, len(block))
    while block.count(b'"', 0, cut) % 2 == 1:
        closed = _CLOSED_CELLS.match(block, 0, cut)
        if closed is None or closed.end() == cut:
            break
        cut = _after_last_line_end(block, closed.end())
    return cut


def _after_last_line_end(block: bytes, stop: int) -> int:
    # A carriage return at the very end may be half of a Windows line end.
    return block.rfind(b"\n", 0, stop) + 1 or block.rfind(b"\r", 0, max(stop - 1, 0)) + 1
