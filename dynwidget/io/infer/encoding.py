"""Turning text in any usual encoding into UTF-8."""

import codecs
import re

from ...errors import InputError

_BLOCK_BYTES = 2**24
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def to_utf8(data: bytes, file_name: str, encoding: str | None) -> tuple[bytes, bool]:
    """Return the text as UTF-8 without a byte order mark, and whether the encoding was a guess."""
    encoding = encoding or wide_encoding(data)
    is_guess = encoding is None and not data.isascii() and not _is_utf8(data) and b"\0" not in data
    if is_guess:
        _check_is_western(data, file_name)
        encoding = "cp1252"
    if encoding is not None:
        try:
            data = data.decode(encoding).encode()
        except LookupError:
            raise InputError(f"Unknown encoding={encoding!r}. Try 'cp1252' or 'utf-8'.") from None
        except UnicodeError as error:
            raise InputError(
                f"{file_name} is not {encoding} text: {error}. Name its encoding with encoding=."
            ) from None
    if b"\0" in data:
        raise InputError(f"{file_name} is not text, nor in a format that dw.read knows.")
    return data.removeprefix(codecs.BOM_UTF8), is_guess


def wide_encoding(data: bytes) -> str | None:
    """Recognise UTF-16 and UTF-32 by their mark, or UTF-16 by a zero in every other byte."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even_zeros = head[::2].count(0)
    odd_zeros = head[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(head) / 8 and min(even_zeros, odd_zeros) < len(head) / 40:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _is_utf8(data: bytes) -> bool:
    # In blocks, so that a large text is never held decoded.
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _BLOCK_BYTES):
            stop = start + _BLOCK_BYTES
            decoder.decode(data[start:stop], final=stop >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _check_is_western(data: bytes, file_name: str) -> None:
    """Refuse text that is not UTF-8, unless its accents stand alone among plain letters."""
    first_accent = re.search(rb"[\x80-\xff]", data)
    start = first_accent.start() if first_accent else 0
    runs = re.findall(rb"[\x80-\xff]+", data[start : start + 2**20])
    bytes_in_long_runs = sum(len(run) for run in runs if len(run) > 2)
    is_another_script = bytes_in_long_runs > sum(map(len, runs)) / 4
    is_damaged_utf8 = sum(map(_is_utf8, runs)) > len(runs) / 2
    if not is_another_script and not is_damaged_utf8:
        return
    try:
        data.decode()
    except UnicodeDecodeError as error:
        start = error.start
    line = data.count(b"\n", 0, start) + 1
    raise InputError(
        f"{file_name}, line {line:,}: the text is neither UTF-8 nor Western European. Name its "
        "encoding, such as encoding='cp1251' (Cyrillic) or 'cp932' (Japanese), or save it "
        "as UTF-8."
    )
