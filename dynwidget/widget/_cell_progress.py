"""Progress in the notebook cell, for work that runs before the widget is on screen."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from IPython import get_ipython
from IPython.display import display

from .._core import Throttle, is_main_thread, listening_to_progress

_BAR_WIDTH = 20


class _ProgressLine:
    """One line of a cell's output that follows the work, and is emptied at the end."""

    def __init__(self) -> None:
        self._has_cell = is_main_thread() and hasattr(get_ipython(), "kernel")
        self._handle: Any = None

    def show(self, task: str, fraction: float | None) -> None:
        if not self._has_cell:
            return
        text = f"{task}…"
        if fraction is not None:
            filled = round(fraction * _BAR_WIDTH)
            text += " " + "█" * filled + "░" * (_BAR_WIDTH - filled)
        if self._handle is None:
            self._handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._handle.update({"text/plain": text}, raw=True)

    def clear(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)


@contextmanager
def showing_in_cell() -> Iterator[None]:
    """Show the progress of the work in this block in the running cell, if there is one."""
    line = _ProgressLine()
    try:
        with listening_to_progress(Throttle(line.show)):
            yield
    finally:
        line.clear()
