"""From a path to its contents: unpacked, and for text decoded."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any

import numpy as np

from .._core import format_list
from ..errors import InputError, _MissingFileError
from ._options import Limits

_BLOCK = 2**24
_DAMAGE = (
    OSError,
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    RuntimeError,
    ValueError,
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def contents(path: Path, limits: Limits) -> bytes:
    """The file's bytes. Compression is told by the first bytes, not by the name."""
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        if re.match(r"\w{3,}:/", str(path)):
            raise InputError(f"{path} is a web address. Download the file first.") from None
        where = "" if path.is_absolute() else f" (looked from {Path.cwd()})"
        raise _MissingFileError(f"There is no file {str(path)!r}{where}.") from None
    except IsADirectoryError:
        raise InputError(f"{str(path)!r} is a folder. Give a file, or a list of files.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot open {str(path)[:200]!r}: {error}") from None
    try:
        stream = _unpacking(data, path.name, limits)
        return data if stream is None else _read_within(stream, path.name, limits)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{path.name} is a damaged or locked archive: {error}") from None


def _unpacking(data: bytes, name: str, limits: Limits) -> Any:
    if data.startswith(b"\x1f\x8b"):
        return gzip.open(io.BytesIO(data))
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", data):
        return bz2.open(io.BytesIO(data))
    if data.startswith(b"\xfd7zXZ\0"):
        return lzma.open(io.BytesIO(data))
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.decompressed_bytes:
        raise too_large(name, limits)
    if "[Content_Types].xml" in archive.namelist():
        return None  # a workbook
    members = [
        member
        for member in archive.namelist()
        if not re.search(r"/$|^__MACOSX/|(^|/)(\.|readme|licen[cs]e)", member, re.IGNORECASE)
    ]
    if name.endswith(".dynw"):
        raise InputError(f"{name} is a saved explorer. Open it with dw.load.")
    if len(members) != 1:
        raise InputError(
            f"{name} holds {len(members)} data files ({format_list(members) or 'none'}), not one. "
            "Unpack it and read the one you want."
        )
    return archive.open(members[0])


def _read_within(stream: IO[bytes], name: str, limits: Limits) -> bytes:
    unpacked = io.BytesIO()
    while block := stream.read(min(_BLOCK, limits.decompressed_bytes + 1)):
        if unpacked.tell() + len(block) > limits.decompressed_bytes:
            raise too_large(name, limits)
        unpacked.write(block)
    return unpacked.getvalue()


def too_large(name: str, limits: Limits) -> InputError:
    return InputError(
        f"{name} unpacks to more than {limits.decompressed_bytes:,} bytes. If you trust it, "
        "raise the limit with limits=dw.Limits(decompressed_bytes=...)."
    )


def as_utf8(data: bytes, name: str, encoding: str | None) -> tuple[bytes, str | None]:
    """UTF-8 without a mark, and the encoding if it had to be guessed."""
    guessed = None
    encoding = encoding or _marked_encoding(data)
    if encoding is None and not data.isascii() and not _is_utf8(data):
        encoding = guessed = _code_page(data, name)
    if encoding is not None:
        try:
            data = data.decode(encoding).encode()
        except LookupError:
            raise InputError(f"Unknown encoding={encoding!r}. Try 'cp1252' or 'utf-8'.") from None
        except UnicodeError as error:
            raise InputError(
                f"{name} is not {encoding} text: {error}. Name its encoding with encoding=."
            ) from None
    if b"\0" in data:
        raise InputError(f"{name} is not text, nor in a format that dw.read knows.")
    return data.removeprefix(codecs.BOM_UTF8), guessed


def is_plain_utf8(head: bytes) -> bool:
    """Whether a file that starts with these lines is text that needs no unpacking or decoding."""
    return not head.startswith(b"BZh") and b"\0" not in head and _is_utf8(head)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _BLOCK):
            decoder.decode(data[start : start + _BLOCK], final=start + _BLOCK >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _code_page(data: bytes, name: str) -> str | None:
    """Windows-1252 for text that looks Western: accents stand alone among plain letters."""
    if b"\0" in data:
        return None
    first = re.search(rb"[\x80-\xff]", data)
    start = first.start() if first else 0
    sample = data[start : start + 2**20]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    in_long_runs = sum(len(run) for run in runs if len(run) > 2)
    partly_utf8 = sum(_is_utf8(run) for run in runs) > len(runs) / 2
    if partly_utf8 or in_long_runs > sum(map(len, runs)) / 4:
        try:
            data.decode()
        except UnicodeDecodeError as error:
            start = error.start
        line = data.count(b"\n", 0, start) + 1
        raise InputError(
            f"{name}, line {line:,}: the text is neither UTF-8 nor Western European. Name its "
            "encoding, such as encoding='cp1251' (Cyrillic) or 'cp932' (Japanese), or save it "
            "as UTF-8."
        )
    return "cp1252"


def with_unix_line_ends(data: bytes) -> bytes:
    text, step = np.frombuffer(data, np.uint8), 2**18
    blocks = (text[start : start + step + 1] for start in range(0, len(text), step))
    lone = (((block[:-1] == ord("\r")) & (block[1:] != ord("\n"))).any() for block in blocks)
    if not any(lone) and not data.endswith(b"\r"):
        # Several times as fast as replacing two bytes.
        return data.replace(b"\r", b"")
    return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
