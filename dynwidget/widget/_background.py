"""The worker's job: computing what the browser waits for, and undoing what fails or is cancelled."""

import contextlib
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .._core import Throttle, listening_to_progress, report_progress, stopping_on
from .._explorer import (
    GESTURES,
    SETTINGS,
    Settings,
    are_equal,
    are_payloads_cached,
    compute_payloads,
    unfinished_views,
)

if TYPE_CHECKING:
    from ._synced import Synced

_COMPUTED_IN_PYTHON = [
    name for name, declared in SETTINGS.items() if not declared.gesture and not declared.in_browser
]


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
                self.show_rest()

    def request(self) -> None:
        """Have the worker run this job. The progress tells the browser to ask for the results."""
        session = self._session
        with session.lock:
            session.is_stopped = False
            if self._widget._worker.is_idle:
                self._notices.show_progress("Computing", None, session.waiting_views())
            self._widget._worker.request()

    def cancel(self) -> None:
        """Stop the work. Take back the click that started it, or else leave the views unfinished."""
        session = self._session
        with session.lock:
            if self._widget._worker.is_idle:
                return
            self._is_cancelled = True
            if not session.is_draft:
                self._restore(_COMPUTED_IN_PYTHON)
            is_cached = are_payloads_cached(session.analysis(session.settings()))
            session.is_stopped = session.is_draft or not is_cached
            self.show_rest()

    def show_rest(self) -> None:
        """Show that nothing is being worked on, and what has been left unfinished."""
        if self._session.is_stopped:
            self._notices.show_stop(self._session.waiting_views())
        else:
            self._notices.clear_progress()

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
            compute_payloads(analysis, views=[])
            with session.lock:
                self._check_is_current(settings, vars(settings))
                if session.is_draft:
                    self._show_finished_views()
            compute_payloads(analysis, self._waiting[:1])
            self._waiting = self._waiting[1:]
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
        if set(unfinished).isdisjoint(session.drawn_views):
            finished = [view for view in self._analysis.unwatched.views if view not in unfinished]
            session.show(compute_payloads(self._analysis, finished), finished)

    def _check(self) -> None:
        """Stop the work if it is no longer wanted."""
        now = self._session.settings()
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
                # A view may have been opened since this run began.
                views = dict.fromkeys([*self._waiting[:1], *self._session.waiting_views()])
                self._notices.show_progress(task, fraction, list(views))
        finally:
            self._session.lock.release()

    def _take_back(self, error: Exception) -> None:
        """Go back to the last good settings, but keep the gestures that played no part."""
        blamed = self._analysis.blamed
        names = [name for name in SETTINGS if name not in GESTURES or name in blamed]
        with self._session.lock, contextlib.suppress(_Unwanted):
            self._check_is_current(self._analysis.unwatched, names)
            if not self._restore(names):
                self._session.is_stopped = True
            # A run that only finishes the earlier picture must leave the error on screen.
            self._has_just_failed = self._session.is_draft
            self._notices.show_error(error)

    def _restore(self, names: list[str]) -> bool:
        """Give these settings their last good values, and return whether that changed any."""
        session = self._session
        good = {name: getattr(session.last_good, name) for name in names}
        if all(are_equal(value, session.value_of(name)) for name, value in good.items()):
            return False
        # With a stream that has moved on, even the last good settings may fail.
        with contextlib.suppress(Exception), self._widget._serving_browser():
            session.restore(good)
        return True

    def _check_is_current(self, settings: Settings, names: Iterable[str]) -> None:
        """Stop if any of these settings has changed."""
        now = self._session.settings()
        are_same = all(are_equal(getattr(settings, name), getattr(now, name)) for name in names)
        if self._is_cancelled or not are_same:
            raise _Unwanted
