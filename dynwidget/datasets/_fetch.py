"""Finding a published file on disk, or downloading it."""

import gzip
import hashlib
import io
import os
import zipfile
import zlib
from pathlib import Path

from .._core import write_atomically
from ..errors import DownloadError

_TIMEOUT_SECONDS = 30


def fetch(name: str, sha256: str, url: str, *, gunzip: bool = False) -> Path:
    """Return the file from the DYNWIDGET_DATA folder, or else the user's cache, downloaded if need be.

    DYNWIDGET_DATA_URL names a mirror to download from, such as a classroom's own server.

    Args:
        name: What the file is called, also in a mirror and in a zip archive.
        sha256: Its checksum.
        url: Its public address, or that of a zip archive that holds it.
        gunzip: Whether the checksum is of the unpacked file, so that any packing of it will do.
    """
    import pooch

    def is_published(data: bytes) -> bool:
        try:
            return hashlib.sha256(gzip.decompress(data) if gunzip else data).hexdigest() == sha256
        except (OSError, EOFError, zlib.error):
            return False

    own_folder = os.environ.get("DYNWIDGET_DATA")
    cached = Path(pooch.os_cache("dynwidget")) / name
    wanted = Path(own_folder).expanduser() / name if own_folder else cached
    if own_folder and wanted.is_file():
        if not is_published(wanted.read_bytes()):
            raise DownloadError(
                f"{wanted} is not the published file: its checksum differs. "
                "Remove it to download it again, or open it with dw.read."
            )
        return wanted
    if cached.is_file() and is_published(cached.read_bytes()):
        return cached
    if mirror := os.environ.get("DYNWIDGET_DATA_URL"):
        url = f"{mirror.rstrip('/')}/{name}"
    fault = f"{url} did not give the published file: its checksum differs"
    try:
        cached.parent.mkdir(parents=True, exist_ok=True)
        if is_published(data := _download(url, name)):
            write_atomically(cached, data)
            return cached
    except (zipfile.BadZipFile, KeyError, zlib.error):
        pass
    except OSError as error:
        fault = f"Could not download {url} ({type(error).__name__})"
    raise DownloadError(
        f"{fault}. Get {name} some other way and put it in {wanted.parent}, or in a folder that the "
        "DYNWIDGET_DATA environment variable names. dw.datasets.synthetic_school() works offline."
    )


def _download(url: str, name: str) -> bytes:
    import pooch

    stream = io.BytesIO()
    pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)(url, stream, None)
    if not url.endswith(".zip"):
        return stream.getvalue()
    with zipfile.ZipFile(stream) as archive:
        return archive.read(name)
