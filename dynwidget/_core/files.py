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
    drafts = [_hidden_beside(target) for target in targets]
    try:
        with contextlib.ExitStack() as stack:
            streams: list[IO[bytes]] = [stack.enter_context(draft.open("x+b")) for draft in drafts]
            yield streams
            for stream in streams:
                stream.flush()
                os.fsync(stream.fileno())
        _replace_all(drafts, targets)
    except OSError as error:
        names = {os.fspath(target): path for target, path in zip(targets, paths, strict=True)}
        path = names.get(os.fspath(error.filename2 or ""), paths[0])
        raise InputError(f"Cannot write {os.fspath(path)!r}: {error.strerror or error}.") from None
    finally:
        for draft in drafts:
            with contextlib.suppress(OSError):
                draft.unlink()


def _replace_all(drafts: list[Path], targets: list[Path]) -> None:
    """Move the drafts into place. If one cannot be moved, put all the old files back."""
    # Once the last has been replaced nothing can fail, so it needs no spare.
    spares = {target: _hidden_beside(target) for target in targets[:-1] if target.is_file()}
    try:
        for target, spare in spares.items():
            try:
                os.link(target, spare)
            except OSError:
                shutil.copy2(target, spare)
        for draft, target in zip(drafts, targets, strict=True):
            if target.is_file():
                shutil.copymode(target, draft)
            os.replace(draft, target)
    except BaseException:
        moved = [
            target for draft, target in zip(drafts, targets, strict=True) if not draft.exists()
        ]
        for target in moved if len(moved) < len(targets) else ():
            if target in spares:
                # Taken out first, so that it survives if this fails too.
                os.replace(spares.pop(target), target)
            else:
                target.unlink()
        raise
    finally:
        for spare in spares.values():
            spare.unlink(missing_ok=True)


def _hidden_beside(target: Path) -> Path:
    return target.with_name(f".dynwidget-{secrets.token_hex(6)}.tmp")


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Write one file, whole or not at all."""
    with atomic_streams(path) as (stream,):
        stream.write(data)
