"""Running compiled loops without importing numba.

Importing numba and loading its cache takes over half a second in every process, which is longer than
the loops run on a school's contacts, or on ten million rows of text. So their machine code is kept
in a file of our own, which llvmlite loads in a twentieth of that time.

Such a loop is an ordinary numba function that takes arrays and numbers, returns nothing, allocates
nothing and cannot raise. Wherever the shortcut is not available, numba runs the same function.
"""

import ctypes
import os
import platform
import re
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from typing import Any

import llvmlite
import numpy as np

from ._kinds import Kind, flattened, kind_of

__all__: list[str] = []

# Loading machine code differs between systems, and this is the one where it is tested.
# Before 0.45, llvmlite lacks a pass that compiling needs.
_LLVMLITE = [int(part) for part in re.findall(r"\d+", llvmlite.__version__)[:2]]
_SUPPORTED = (sys.platform, platform.machine()) == ("linux", "x86_64") and _LLVMLITE >= [0, 45]
_loading = threading.Lock()


class Loop:
    """The numba function `name` of a module of this package, which is imported only to compile it."""

    def __init__(self, module: str, name: str) -> None:
        self.module, self.name = f"dynwidget.{module}", name
        self._loaded: dict[tuple[Kind, ...], Callable[..., Any] | None] = {}

    def __call__(self, *arguments: Any) -> None:
        arrays = (value for value in arguments if isinstance(value, np.ndarray))
        plain = all(array.flags.c_contiguous and array.flags.aligned for array in arrays)
        if plain and (entry := self._entry(tuple(map(kind_of, arguments)))):
            entry(*flattened(arguments))
        else:
            self.in_numba(*arguments)

    @property
    def in_numba(self) -> Any:
        return getattr(import_module(self.module), self.name)

    def _entry(self, kinds: tuple[Kind, ...]) -> Callable[..., Any] | None:
        if kinds not in self._loaded:
            with _loading:
                if kinds not in self._loaded:
                    self._loaded[kinds] = self._load(kinds)
        return self._loaded[kinds]

    def _load(self, kinds: tuple[Kind, ...]) -> Callable[..., Any] | None:
        if not _SUPPORTED or os.environ.get("NUMBA_DISABLE_JIT", "0") != "0":
            return None
        from . import _machine, _store

        place = _store.Place(self.module, self.name, f"{kinds} {_machine.description()}")
        code = place.read()
        if code is None and place.is_writable():
            from ._compile import standalone

            code = standalone(self.in_numba, kinds)
            place.write(code)
        if not code:
            return None
        types = [part for kind in kinds for part in kind.c_types]
        return ctypes.CFUNCTYPE(ctypes.c_int64, *types)(_machine.load(code))
