"""Finding a published file on disk, or downloading it."""

import hashlib
import os
from pathlib import Path

from ..errors import DownloadError

_TIMEOUT_SECONDS = 30


def fetch(name: str, sha256: str, base_url: str) -> Path:
    """Return the file from the DYNWIDGET_DATA folder, or else the user's cache, downloaded if need be.

    DYNWIDGET_DATA_URL names a mirror to download from, such as a classroom's own server.
    """
    import pooch

    own_folder = os.environ.get("DYNWIDGET_DATA")
    cache = Path(pooch.os_cache("dynwidget"))
    folder = Path(own_folder).expanduser() if own_folder else cache
    if own_folder and (folder / name).is_file():
        if hashlib.sha256((folder / name).read_bytes()).hexdigest() != sha256:
            raise DownloadError(
                f"{folder / name} is not the published file: its checksum differs. "
                "Remove it to download it again, or open it with dw.read."
            )
        return folder / name
    url = f"{os.environ.get('DYNWIDGET_DATA_URL', base_url).rstrip('/')}/{name}"
    downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
    try:
        return Path(pooch.retrieve(url, f"sha256:{sha256}", name, cache, downloader=downloader))
    except ValueError:
        fault = f"{url} did not give the published file: its checksum differs"
    except OSError as error:
        fault = f"Could not download {url} ({type(error).__name__})"
    raise DownloadError(
        f"{fault}. Get {name} some other way and put it in {folder}, or in a folder that the "
        "DYNWIDGET_DATA environment variable names. dw.datasets.synthetic_school() works offline."
    )
