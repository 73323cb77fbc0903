"""Reading a file's bytes, unpacked if it is compressed."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from .._core import check_memory, format_list
from ..errors import InputError, MissingFileError
from ._options import Limits

_BLOCK_BYTES = 2**20
_KEPT_BYTES = 2**28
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
    """Return a file's contents, if they are within the limit."""
    with open_unpacked(path, limits) as (stream, is_packed):
        if not is_packed:
            return stream.read()
        start = stream.read(min(_KEPT_BYTES, limits.decompressed_bytes + 1))
        size = len(start)
        limits._check_decompressed_bytes(size, path.name)
        # The rest is only measured at first, so that too much of it takes no memory.
        while block := stream.read(_BLOCK_BYTES):
            size += len(block)
            limits._check_decompressed_bytes(size, path.name)
    if size == len(start):
        return start
    del start
    check_memory(2 * size, f"Unpacking {path.name}", "Open it with dw.scan.")
    with open_unpacked(path, limits) as (stream, _):
        return stream.read(size)


@contextmanager
def open_unpacked(path: Path, limits: Limits) -> Iterator[tuple[IO[bytes], bool]]:
    """Yield a stream of a file's contents, and whether it is compressed.

    Compression is told by the first bytes, not by the name.
    """
    with _open(path) as file:
        try:
            stream = _open_compressed(file, path.name, limits)
            if stream is None:
                file.seek(0)
            yield stream or file, stream is not None
        except InputError:
            raise
        except _DAMAGED_ARCHIVE_ERRORS as error:
            raise InputError(f"{path.name} is a damaged or locked archive: {error}") from None


def _open(path: Path) -> IO[bytes]:
    try:
        # A pipe cannot go back to its start.
        return path.open("rb") if path.is_file() else io.BytesIO(path.read_bytes())
    except FileNotFoundError:
        if re.match(r"\w{3,}:/", str(path)):
            raise InputError(f"{path} is a web address. Download the file first.") from None
        where = "" if path.is_absolute() else f" (looked from {Path.cwd()})"
        raise MissingFileError(f"There is no file {str(path)!r}{where}.") from None
    except IsADirectoryError:
        raise InputError(
            f"{str(path)!r} is a folder. Give a file or a list of files, or open it with dw.scan."
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot open {str(path)[:200]!r}: {error}") from None


def _open_compressed(file: IO[bytes], file_name: str, limits: Limits) -> Any:
    """Return a stream of the unpacked data, or None if it is not compressed."""
    start = file.read(16)
    file.seek(0)
    if start.startswith(b"\x1f\x8b"):
        return gzip.open(file)
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", start):
        return bz2.open(file)
    if start.startswith(b"\xfd7zXZ\0"):
        return lzma.open(file)
    if start.startswith(b"\x28\xb5\x2f\xfd"):
        import pyarrow as pa

        return pa.CompressedInputStream(pa.PythonFile(file, "r"), "zstd")
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _open_zip_member(zipfile.ZipFile(file), file_name, limits)
    return None


def _open_zip_member(archive: zipfile.ZipFile, file_name: str, limits: Limits) -> IO[bytes] | None:
    """Open the one data file of an archive. An Excel workbook is a zip file too, and gives None."""
    size = sum(member.file_size for member in archive.infolist())
    limits._check_decompressed_bytes(size, file_name)
    if "[Content_Types].xml" in archive.namelist():
        check_memory(size, f"Unpacking {file_name}", "Save its sheet as CSV, and use dw.scan.")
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
