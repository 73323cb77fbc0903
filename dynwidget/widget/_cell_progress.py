"""Progress in the notebook cell, for work that runs before the widget is on screen."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._core import Throttle, listening_to_progress

_BAR_CELLS = 20


class CellProgress:
    """One line that follows the work, and is removed at the end."""

    def __init__(self) -> None:
        from IPython import get_ipython

        on_main_thread = threading.current_thread() is threading.main_thread()
        self._enabled = on_main_thread and hasattr(get_ipython(), "kernel")
        self._handle: Any = None

    def show(self, task: str, fraction: float | None) -> None:
        from IPython.display import display

        if not self._enabled:
            return
        filled = round((fraction or 0) * _BAR_CELLS)
        bar = "" if fraction is None else f" {'█' * filled}{'░' * (_BAR_CELLS - filled)}"
        line = {"text/plain": f"{task}…{bar}"}
        if self._handle is None:
            self._handle = display(line, raw=True, display_id=True)
        else:
            self._handle.update(line, raw=True)

    def close(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)


@contextmanager
def showing_in_cell() -> Iterator[None]:
    line = CellProgress()
    try:
        with listening_to_progress(Throttle(line.show)):
            yield
    finally:
        line.close()
