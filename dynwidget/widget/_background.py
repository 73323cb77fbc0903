"""The worker's job: computing what the browser waits for, and undoing a change that fails."""

import contextlib
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .._core import Throttle, listening_to_progress, report_progress, stopping_on
from .._explorer import (
    GESTURES,
    SETTINGS,
    Settings,
    are_equal,
    compute_payloads,
    unfinished_views,
)

if TYPE_CHECKING:
    from ._synced import Synced


class _Unwanted(BaseException):
    """Stops work that is cancelled or outdated. Not an Exception, so that no model swallows it."""


class BackgroundJob:
    """Computes the payloads of the newest settings, one view after another, and publishes them."""

    def __init__(self, widget: "Synced") -> None:
        self._widget = widget
        self._session = widget._session
        self._notices = widget._notices
        self._analysis = self._session.analysis(self._session.last_good)
        # The view that is being computed, and those that come after it.
        self._waiting: list[str] = []
        self._is_cancelled = False
        self._has_just_failed = False

    def __call__(self) -> None:
        session = self._session
        with session.lock:
            if session.is_stopped:
                return
            self._is_cancelled = False
            self._take_settings()
        try:
            with stopping_on(self._check), listening_to_progress(Throttle(self._show_progress)):
                if session.is_color_open:
                    self._widget._settle_color()
                    with session.lock:
                        self._take_settings()
                self._compute_views()
        except _Unwanted:
            # The change that outdated the work may itself be taken back, and then asks for nothing.
            if not self._is_cancelled and self._widget.comm is not None:
                self._widget._worker.request()
        except Exception as error:  # a user's own model may raise anything
            self._take_back(error)
        finally:
            session.cache.in_background = None
            with session.lock:
                self._widget._show_rest()

    def cancel(self) -> None:
        """Have the work that is under way stop at its next chance, and publish nothing."""
        self._is_cancelled = True

    def _take_settings(self) -> None:
        session = self._session
        self._analysis = session.analysis(session.settings())
        self._waiting = session.waiting_views()
        session.cache.in_background = self._analysis

    def _compute_views(self) -> None:
        session = self._session
        analysis = self._analysis
        settings = analysis.unwatched
        while self._waiting:
            report_progress("Computing")
            compute_payloads(analysis, self._waiting[:1])
            self._waiting = self._waiting[1:]
            with session.lock:
                self._check_is_current(settings, vars(settings))
                if session.is_draft:
                    self._show_finished_views()
        payloads = compute_payloads(analysis)
        with session.lock:
            self._check_is_current(settings, vars(settings))
            self._widget._publish(settings, payloads)
            if not self._has_just_failed:
                self._notices.clear_error()
            self._has_just_failed = False

    def _show_finished_views(self) -> None:
        """Replace the draft, once no view that the browser draws would go blank for it."""
        session = self._session
        unfinished = unfinished_views(self._analysis)
        if unfinished and set(unfinished).isdisjoint(session.drawn_views):
            finished = [view for view in self._analysis.unwatched.views if view not in unfinished]
            session.show(compute_payloads(self._analysis, finished), finished)

    def _check(self) -> None:
        """Stop the work if it is no longer wanted."""
        now = self._session.settings().unfiltered()
        is_view_closed = bool(self._waiting) and self._waiting[0] not in now.views
        is_outdated = is_view_closed or self._analysis.is_outdated_by(now)
        if self._is_cancelled or self._widget.comm is None or is_outdated:
            raise _Unwanted

    def _show_progress(self, task: str, fraction: float | None) -> None:
        # Whoever has the lock may be waiting for the very step that reports.
        if not self._session.lock.acquire(blocking=False):
            return
        try:
            if not self._is_cancelled:
                self._notices.show_progress(task, fraction, self._waiting)
        finally:
            self._session.lock.release()

    def _take_back(self, error: Exception) -> None:
        """Go back to the last good settings, but keep the gestures that played no part."""
        blamed = self._analysis.blamed
        names = [name for name in SETTINGS if name not in GESTURES or name in blamed]
        with self._session.lock, contextlib.suppress(_Unwanted):
            self._check_is_current(self._analysis.unwatched, names)
            if not self._widget._take_back(names):
                self._session.is_stopped = True
            # A run that only finishes the earlier picture must leave the error on screen.
            self._has_just_failed = self._session.is_draft
            self._notices.show_error(error)

    def _check_is_current(self, settings: Settings, names: Iterable[str]) -> None:
        """Stop if any of these settings has changed."""
        now = self._session.settings()
        are_same = all(are_equal(getattr(settings, name), getattr(now, name)) for name in names)
        if self._is_cancelled or not are_same:
            raise _Unwanted
