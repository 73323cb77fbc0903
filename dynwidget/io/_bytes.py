"""Reading a file's bytes, unpacked if it is compressed."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import Path
from typing import IO, Any

from .._core import format_list
from ..errors import InputError, _MissingFileError
from ._options import Limits

_BLOCK_BYTES = 2**24
_DAMAGED_ARCHIVE_ERRORS = (
    OSError,
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    RuntimeError,
    ValueError,
)
_NOT_DATA = re.compile(r"/$|^__MACOSX/|(^|/)(\.|readme|licen[cs]e)", re.IGNORECASE)


def read_unpacked(path: Path, limits: Limits) -> bytes:
    """Return a file's contents. Compression is told by the first bytes, not by the name."""
    data = _read_bytes(path)
    try:
        stream = _open_compressed(data, path.name, limits)
        return data if stream is None else _read_within_limit(stream, path.name, limits)
    except InputError:
        raise
    except _DAMAGED_ARCHIVE_ERRORS as error:
        raise InputError(f"{path.name} is a damaged or locked archive: {error}") from None


def _read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        if re.match(r"\w{3,}:/", str(path)):
            raise InputError(f"{path} is a web address. Download the file first.") from None
        where = "" if path.is_absolute() else f" (looked from {Path.cwd()})"
        raise _MissingFileError(f"There is no file {str(path)!r}{where}.") from None
    except IsADirectoryError:
        raise InputError(f"{str(path)!r} is a folder. Give a file, or a list of files.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot open {str(path)[:200]!r}: {error}") from None


def _open_compressed(data: bytes, file_name: str, limits: Limits) -> Any:
    """Return a stream of the unpacked data, or None if it is not compressed."""
    if data.startswith(b"\x1f\x8b"):
        return gzip.open(io.BytesIO(data))
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", data):
        return bz2.open(io.BytesIO(data))
    if data.startswith(b"\xfd7zXZ\0"):
        return lzma.open(io.BytesIO(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _open_zip_member(zipfile.ZipFile(io.BytesIO(data)), file_name, limits)
    return None


def _open_zip_member(archive: zipfile.ZipFile, file_name: str, limits: Limits) -> IO[bytes] | None:
    """Open the one data file of an archive. An Excel workbook is a zip file too, and gives None."""
    size = sum(member.file_size for member in archive.infolist())
    limits._check_decompressed_bytes(size, file_name)
    if "[Content_Types].xml" in archive.namelist():
        return None
    if file_name.endswith(".dynw"):
        raise InputError(f"{file_name} is a saved explorer. Open it with dw.load.")
    members = [member for member in archive.namelist() if not _NOT_DATA.search(member)]
    if len(members) != 1:
        raise InputError(
            f"{file_name} holds {len(members)} data files ({format_list(members) or 'none'}), "
            "not one. Unpack it and read the one you want."
        )
    return archive.open(members[0])


def _read_within_limit(stream: IO[bytes], file_name: str, limits: Limits) -> bytes:
    unpacked = io.BytesIO()
    while block := stream.read(min(_BLOCK_BYTES, limits.decompressed_bytes + 1)):
        limits._check_decompressed_bytes(unpacked.tell() + len(block), file_name)
        unpacked.write(block)
    return unpacked.getvalue()
