"""Telling the user of progress and of errors."""

from contextlib import AbstractContextManager
from typing import Any

from .._core import Throttle, listening_to_progress
from ..errors import Error
from ._cell_progress import showing_in_cell
from ._traits import Progress


class Notices:
    """Writes to the widget's notice bar or, until the widget is on screen, to the notebook cell."""

    def __init__(self, widget: Any) -> None:
        self._widget = widget
        self.is_displayed = False

    def following_progress(self) -> AbstractContextManager[None]:
        """Return a context in which the progress of work on this thread is shown."""
        if self.is_displayed:
            return listening_to_progress(Throttle(self.show_progress))
        return showing_in_cell()

    def show_progress(self, task: str, fraction: float | None) -> None:
        """Show what is being worked on."""
        self._widget._progress = Progress(task=task, fraction=fraction)

    def clear_progress(self) -> None:
        """Show that nothing is being worked on."""
        self._widget._progress = None

    def show_error(self, error: Exception) -> None:
        """Show an error. One that is not ours needs its type to make sense."""
        is_ours = isinstance(error, Error)
        self._widget._error = str(error) if is_ours else f"{type(error).__name__}: {error}"

    def clear_error(self) -> None:
        """Take the last error away."""
        self._widget._error = ""
