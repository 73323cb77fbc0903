"""Sparing the garbage collector work that finds no garbage."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 100_000
_changing = threading.Lock()


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """For work that imports large libraries.

    They make a few hundred thousand objects that all stay, and going through those again and again
    takes a sixth of the time to the first picture. The user's own thresholds come back afterwards.
    """
    with _changing:
        usual = gc.get_threshold()
        # 0 means never, and another thread may have raised it already.
        raising = 0 < usual[0] < _NEW_OBJECTS
        if raising:
            gc.set_threshold(_NEW_OBJECTS, *usual[1:])
    try:
        yield
    finally:
        if raising and gc.get_threshold()[0] == _NEW_OBJECTS:
            gc.set_threshold(*usual)
