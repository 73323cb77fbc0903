"""The worker's job: computing what a change from the browser needs, and undoing it on failure."""

import contextlib
from collections.abc import Callable, Iterable
from typing import Any

from .._core import Throttle, listening_to_progress
from .._explorer import GESTURES, SETTINGS, Analysis, Settings, are_equal, compute_payloads
from ._notices import Notices
from ._session import Session


class _Outdated(BaseException):
    """Stops work whose settings have changed. Not an Exception, so that no model swallows it."""


class BackgroundJob:
    """Computes the payloads of the newest settings, and hands them to `publish`."""

    def __init__(
        self,
        session: Session,
        notices: Notices,
        publish: Callable[[Settings, dict[str, Any]], None],
        is_closed: Callable[[], bool],
    ) -> None:
        self._session = session
        self._notices = notices
        self._publish = publish
        self._is_closed = is_closed

    def __call__(self) -> None:
        session = self._session
        with session.lock:
            settings = session.settings()
        analysis = session.analysis(settings)
        try:
            payloads = self._compute_while_wanted(analysis)
            with session.lock:
                # If anything has changed meanwhile, another run has been requested.
                if self._are_current(settings, vars(settings)):
                    self._publish(settings, payloads)
                    self._notices.clear_error()
        except _Outdated:
            pass
        except Exception as error:  # a user's own model may raise anything
            self._take_back(settings, analysis.blamed, error)
        finally:
            self._notices.clear_progress()

    def _compute_while_wanted(self, analysis: Analysis) -> dict[str, Any]:
        """Compute the payloads. Each report of progress is a chance to stop."""
        show_progress = Throttle(self._notices.show_progress)

        def on_progress(task: str, fraction: float | None) -> None:
            if self._is_closed() or analysis.is_outdated_by(self._session.settings().unfiltered()):
                raise _Outdated
            show_progress(task, fraction)

        with listening_to_progress(on_progress):
            on_progress("Computing", None)
            return compute_payloads(analysis)

    def _take_back(self, failed: Settings, blamed: set[str], error: Exception) -> None:
        """Go back to the last good settings, but keep the gestures that played no part."""
        session = self._session
        names = [name for name in SETTINGS if name not in GESTURES or name in blamed]
        with session.lock:
            if not self._are_current(failed, names):
                return
            # With a stream that has moved on, even the last good settings may fail.
            with contextlib.suppress(Exception):
                session.restore({name: getattr(session.last_good, name) for name in names})
            self._notices.show_error(error)

    def _are_current(self, settings: Settings, names: Iterable[str]) -> bool:
        current = self._session.settings()
        return all(are_equal(getattr(settings, name), getattr(current, name)) for name in names)
