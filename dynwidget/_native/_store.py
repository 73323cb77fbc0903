"""Machine code on disk, beside numba's own cache."""

import contextlib
import hashlib
import os
from pathlib import Path

from .._files import write_whole
from ..errors import InputError

_PACKAGE = Path(__file__).parent.parent
# What a loop's code may depend on besides its own module.
_SHARED_SOURCES = (
    "_splitmix.py",
    "_simd.py",
    "io/_plain/_wide.py",
    "_native/_compile.py",
    "_native/_machine.py",
)
_DIGEST_BYTES = 32


class Place:
    """The file for one loop, with one list of argument types, on one kind of processor."""

    def __init__(self, module: str, name: str, variant: str) -> None:
        source = _PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
        self._sources = [source, *(_PACKAGE / shared for shared in _SHARED_SOURCES)]
        folder = os.environ.get("NUMBA_CACHE_DIR") or source.with_name("__pycache__")
        key = hashlib.sha256(f"{source} {variant}".encode(errors="replace")).hexdigest()[:16]
        self._path = Path(folder, f"{source.stem}.{name}-{key}.native")

    def read(self) -> bytes | None:
        """None if it is absent, damaged, or from other sources."""
        with contextlib.suppress(OSError):
            stored = self._path.read_bytes()
            if stored[:_DIGEST_BYTES] == self._digest(code := stored[_DIGEST_BYTES:]):
                return code
        return None

    def is_writable(self) -> bool:
        with contextlib.suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            return os.access(self._path.parent, os.W_OK)
        return False

    def write(self, code: bytes) -> None:
        # On a full disk the code still serves this process.
        with contextlib.suppress(OSError, InputError):
            write_whole(self._path, self._digest(code) + code)

    def _digest(self, code: bytes) -> bytes:
        return hashlib.sha256(b"".join(map(Path.read_bytes, self._sources)) + code).digest()
