"""Writing files whole or not at all."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from ..errors import InputError


def is_path(value: Any) -> bool:
    """Return whether a value names a file."""
    return isinstance(value, str | os.PathLike)


@contextlib.contextmanager
def atomic_streams(*paths: str | os.PathLike[str]) -> Iterator[list[IO[bytes]]]:
    """Yield streams to temporary files, which take the paths' places once all are written."""
    targets = [Path(os.path.realpath(os.path.expanduser(path))) for path in paths]
    drafts = [target.with_name(f".dynwidget-{secrets.token_hex(6)}.tmp") for target in targets]
    try:
        with contextlib.ExitStack() as stack:
            streams: list[IO[bytes]] = [stack.enter_context(draft.open("xb")) for draft in drafts]
            yield streams
            for stream in streams:
                stream.flush()
                os.fsync(stream.fileno())
        for draft, target in zip(drafts, targets, strict=True):
            if target.is_file():
                shutil.copymode(target, draft)
            os.replace(draft, target)
    except OSError as error:
        raise InputError(
            f"Cannot write {os.fspath(paths[0])!r}: {error.strerror or error}."
        ) from None
    finally:
        for draft in drafts:
            with contextlib.suppress(OSError):
                draft.unlink()


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Write one file, whole or not at all."""
    with atomic_streams(path) as (stream,):
        stream.write(data)
