"""Compiling a loop with numba, so that it is cached if it can be and an interrupt never harms it."""

import functools
import time
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from .interrupts import interruptible, uninterrupted

_Function = TypeVar("_Function", bound=Callable[..., Any])
# No loop is called through a C pointer, and the wrapper for that takes time to compile.
_OPTIONS = {"nogil": True, "no_cfunc_wrapper": True}
_FEW_ITEMS = 20_000
_SECONDS_OF_SHORT_CALL = 0.05


def compiled(**options: Any) -> Callable[[_Function], _Function]:
    """Return the decorator for a loop that Python calls. The options are those of `numba.njit`.

    Each kind of array that a loop makes adds a fifth of a second to its compiling. The loops of the
    first picture therefore get all their arrays as arguments.
    """

    def decorate(function: _Function) -> _Function:
        from numba import njit

        try:
            dispatcher = njit(cache=True, **_OPTIONS, **options)(function)
        except RuntimeError:
            # No folder can be written to, so each process compiles for itself.
            dispatcher = njit(**_OPTIONS, **options)(function)
        return cast(_Function, _Loop(dispatcher))

    return decorate


class _Loop:
    """A compiled function that no interrupt reaches.

    numba runs Python code while it compiles and while it returns an array, and an interrupt there
    gives a SystemError or kills the process. So a call that could take long runs on another thread,
    which the user need not wait for. For a short one that would cost too much, and the interrupt waits.
    """

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher
        # For each list of types that it is compiled for, the most items that make a short call.
        self._short_sizes: dict[tuple[Any, ...], int] = {}
        functools.update_wrapper(self, dispatcher.py_func)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        call = functools.partial(self._dispatcher, *args, **keywords)
        values = [*args, *keywords.values()]
        types = tuple(map(_type_of, values))
        size = sum(value.size for value in values if isinstance(value, np.ndarray))
        is_short = size <= self._short_sizes.get(types, -1)
        started = time.perf_counter()
        result = uninterrupted(call) if is_short else interruptible(call)
        was_short = time.perf_counter() - started < _SECONDS_OF_SHORT_CALL
        self._short_sizes[types] = max(_FEW_ITEMS, size if was_short else 0)
        return result

    def __getattr__(self, name: str) -> Any:
        # With the dispatcher's attributes, other compiled loops can call this one directly.
        return getattr(self._dispatcher, name)


def _type_of(value: Any) -> Any:
    """Return what numba compiles a loop anew for."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim, value.flags.c_contiguous, value.flags.writeable
    return type(value)
