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
        """Return a context in which the progress of a cell's work is shown."""
        if self.is_displayed:
            return listening_to_progress(Throttle(self._show_progress_of_cell))
        return showing_in_cell()

    def _show_progress_of_cell(self, task: str, fraction: float | None) -> None:
        # The worker's progress has the better place, and a button.
        if self._widget._worker.is_idle:
            self._widget._progress = Progress(task=task, fraction=fraction, views=[], state="cell")

    def show_progress(self, task: str, fraction: float | None, views: list[str]) -> None:
        """Show what the worker is doing, in the first of the views that wait for it."""
        session = self._widget._session
        if session.is_draft and views and views[0] in session.drawn_views:
            task = f"Provisional. {task}"
        progress = Progress(task=task, fraction=fraction, views=views, state="background")
        self._widget._progress = progress

    def show_stop(self, views: list[str]) -> None:
        """Show that these views have been left unfinished."""
        self._widget._progress = Progress(task="", fraction=None, views=views, state="stopped")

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
