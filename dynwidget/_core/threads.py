"""Threads that never show in a result."""

import functools
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from threadpoolctl import ThreadpoolController

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def single_threaded_math() -> Any:
    """Holds BLAS and OpenMP to one thread, because the order of a parallel sum changes it."""
    return _controller(len(sys.modules)).limit(limits=1)


@functools.lru_cache(maxsize=1)
def _controller(_loaded_modules: int) -> ThreadpoolController:
    # Finding the libraries is slow, and only an import can add one.
    return ThreadpoolController()


def worker_count() -> int:
    return min(os.cpu_count() or 1, 8)


def parallel_map(work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
    """The results in the order of the items, a few at a time. `work` must release the GIL."""
    workers = min(worker_count(), len(items))
    if workers <= 1:
        yield from map(work, items)
        return
    with ThreadPoolExecutor(workers) as pool:
        for start in range(0, len(items), 4 * workers):
            yield from pool.map(work, items[start : start + 4 * workers])
