"""Using several cores in ways that give the same result on any number of them."""

import functools
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack
from typing import TypeVar

from threadpoolctl import ThreadpoolController

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_WORKERS = 8


class _MathLimit:
    """BLAS has one setting for the process, so it is put back only when the last thread is done."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._n_users = 0
        self._limits = ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            self._limits.enter_context(_controller(len(sys.modules)).limit(limits=1))
            self._n_users += 1

    def __exit__(self, *_error: object) -> None:
        with self._lock:
            self._n_users -= 1
            if self._n_users == 0:
                self._limits.close()


_MATH_LIMIT = _MathLimit()


def single_threaded_math() -> AbstractContextManager[None]:
    """Return a context that holds BLAS and OpenMP to one thread: a parallel sum rounds differently."""
    return _MATH_LIMIT


@functools.lru_cache(maxsize=1)
def _controller(_loaded_modules: int) -> ThreadpoolController:
    # Finding the libraries is slow, and only an import can add one.
    return ThreadpoolController()


def worker_count() -> int:
    """Return how many threads to work with."""
    return min(os.cpu_count() or 1, _MOST_WORKERS)


def parallel_map(work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
    """Yield `work` of each item, in order. It runs on threads, so it should release the GIL."""
    workers = min(worker_count(), len(items))
    if workers <= 1:
        yield from map(work, items)
        return
    # A few at a time, so that a caller who stops early does not wait for all the rest.
    batch = 4 * workers
    pool = ThreadPoolExecutor(workers)
    try:
        for start in range(0, len(items), batch):
            yield from pool.map(work, items[start : start + batch])
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
