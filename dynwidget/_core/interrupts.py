"""Native code and the user's interrupt, which only ever reaches the main thread."""

import signal
import threading
from collections.abc import Callable
from typing import TypeVar

from .progress import can_be_stopped, check_for_stop

_Result = TypeVar("_Result")
_SECONDS_PER_WAIT = 0.1


def is_main_thread() -> bool:
    """Return whether this is the thread that runs cells and gets interrupts."""
    return threading.current_thread() is threading.main_thread()


def uninterrupted(work: Callable[[], _Result]) -> _Result:
    """Return what `work` returns, which must be soon. An interrupt is held back until then."""
    if not is_main_thread():
        return work()
    if not callable(signal.getsignal(signal.SIGINT)):
        return work()
    held_back = []
    handler = signal.signal(signal.SIGINT, lambda number, _frame: held_back.append(number))
    try:
        return work()
    finally:
        signal.signal(signal.SIGINT, handler)
        if held_back:
            signal.raise_signal(signal.SIGINT)


def interruptible(work: Callable[[], _Result]) -> _Result:
    """Return what `work` returns. An interrupt or a stop ends the wait, and leaves it to finish unseen.

    It is for native code, which cannot be stopped. It must change nothing that outlives the caller.
    """
    check_for_stop()
    if not is_main_thread() and not can_be_stopped():
        return work()
    results: list[_Result] = []
    errors: list[BaseException] = []
    # A bare lock: an interrupt can leave an Event or a Future locked for good.
    running = threading.Lock()
    running.acquire()

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            running.release()

    uninterrupted(threading.Thread(target=run, name="dynwidget").start)
    # On Windows, only a wait with a timeout can be interrupted.
    while not running.acquire(timeout=_SECONDS_PER_WAIT):
        check_for_stop()
    if errors:
        raise errors.pop()
    return results.pop()
