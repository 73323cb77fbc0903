"""How slow work reports on itself, without knowing who is listening."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float | None], None]

_PROGRESS_SECONDS = 0.1
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report_progress(task: str, fraction: float | None = None) -> None:
    """Tell the listener, if there is one. It may raise, to stop work that is no longer wanted."""
    if listener := _listener.get():
        listener(task, fraction)


@contextmanager
def listening_to_progress(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


class Throttle:
    """Passes on a new task at once, and news of the same task ten times a second."""

    def __init__(self, show: Listener) -> None:
        self._show, self._task, self._due = show, "", 0.0

    def __call__(self, task: str, fraction: float | None) -> None:
        if task != self._task or time.monotonic() >= self._due:
            self._task, self._due = task, time.monotonic() + _PROGRESS_SECONDS
            self._show(task, fraction)
