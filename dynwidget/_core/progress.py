"""Reporting the progress of slow work, and stopping it, without knowing who is listening."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Takes the task's name, and the fraction that is done if that is known.
Listener = Callable[[str, float | None], None]

_SECONDS_BETWEEN_REPORTS = 0.1
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_stop_check: ContextVar[Callable[[], None] | None] = ContextVar("stop_check", default=None)


def report_progress(task: str, fraction: float | None = None) -> None:
    """Tell the listener, if there is one. It is also where work that is not wanted stops."""
    check_for_stop()
    if listener := _listener.get():
        listener(task, fraction)


@contextmanager
def listening_to_progress(listener: Listener) -> Iterator[None]:
    """Send the listener what this thread reports within the block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def check_for_stop() -> None:
    """Raise if whoever started this thread's work does not want it to go on."""
    if check := _stop_check.get():
        check()


def can_be_stopped() -> bool:
    """Return whether `check_for_stop` has anyone to ask."""
    return _stop_check.get() is not None


@contextmanager
def stopping_on(check: Callable[[], None]) -> Iterator[None]:
    """Call `check` before and during all slow work in this block. It raises to stop that work."""
    token = _stop_check.set(check)
    try:
        yield
    finally:
        _stop_check.reset(token)


class Throttle:
    """A listener that passes on a new task at once, and the same task ten times a second."""

    def __init__(self, listener: Listener) -> None:
        self._listener = listener
        self._task = ""
        self._next_report = 0.0

    def __call__(self, task: str, fraction: float | None) -> None:
        now = time.monotonic()
        if task != self._task or now >= self._next_report:
            self._task = task
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            self._listener(task, fraction)
