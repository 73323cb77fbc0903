"""Routing each change of a setting to the part of the widget that deals with it.

A change from Python is computed at once, and refused if that fails. A change from the browser is
computed on the worker, and undone if that fails.
"""

import contextlib
import threading
from collections.abc import Iterator
from typing import Any

import traitlets

from .._explorer import (
    GESTURES,
    SETTINGS,
    Analysis,
    Cache,
    Settings,
    are_payloads_cached,
    compute_payloads,
)
from ..errors import Error, InputError
from ._background import BackgroundJob
from ._follower import Follower
from ._history import History
from ._notices import Notices
from ._session import Session
from ._traits import RefusedError, WidgetWithTraits
from ._validation import check_message, check_settings, check_slice_numbers, fit_slice_numbers
from ._worker import Worker


class Synced(WidgetWithTraits):
    """A widget whose payloads follow its settings."""

    def _open(self, start: Settings, cache: Cache | None = None, **other_traits: Any) -> None:
        """Check the first settings and compute their payloads, and only then open the widget."""
        self._is_open = False
        self._browser_thread: int | None = None
        self._session = Session(self, start, cache or Cache())
        self._notices = Notices(self)
        self._worker = Worker(
            BackgroundJob(self._session, self._notices, self._publish, lambda: self.comm is None)
        )
        feed = start.source.feed
        self._follower = None if feed is None else Follower(self, feed)

        start = check_settings(start, self._session)
        self._session.start_with(start, self._compute_now(start, before=None))
        self._undo_history = History(start)
        super().__init__(**other_traits)
        self._is_open = True
        self.on_msg(self._on_request)
        if self._follower:
            self._follower.start()

    @contextlib.contextmanager
    def _analysing(self, settings: Settings | None = None) -> Iterator[Analysis]:
        """Give an analysis, by default of the newest source, and show its progress meanwhile."""
        session = self._session
        try:
            with self._notices.following_progress():
                yield session.analysis(settings or session.settings(source=session.newest_source))
        finally:
            if self._notices.is_displayed and self._worker.is_idle:
                self._notices.clear_progress()

    def _compute_now(self, settings: Settings, before: Settings | None) -> dict[str, Any]:
        with self._analysing(settings) as analysis:
            check_slice_numbers(analysis, before)
            return compute_payloads(analysis)

    @traitlets.validate(*SETTINGS)
    def _try_out(self, proposal: Any) -> Any:
        """Compute a change from Python before accepting it. The results stay in the cache."""
        if not self._is_serving_browser:
            settings = self._session.settings(**{proposal.trait.name: proposal.value})
            try:
                self._compute_now(settings, before=self._session.last_good)
            except InputError as error:
                raise RefusedError(*error.args) from None
        return proposal.value

    def notify_change(self, change: Any) -> None:
        """Bring the payloads up to date before observers hear of a setting's change."""
        name = change["name"]
        with self._session.lock:
            if self._is_open and name in SETTINGS:
                if self._follower and name == "paused":
                    self._follower.catch_up()
                # A stream has moved on since the payloads were made, which only a gesture can ignore.
                if self._follower and name not in GESTURES:
                    self._follower.rebase(reorder=name == "ordering")
                self._refresh()
            super().notify_change(change)

    def _refresh(self) -> None:
        """Publish the current settings' payloads, on the worker if the browser would have to wait."""
        settings = self._session.settings()
        analysis = self._session.analysis(settings)
        if self._is_serving_browser and not are_payloads_cached(analysis):
            self._worker.request()
        else:
            self._publish(settings, compute_payloads(analysis))

    def _publish(self, settings: Settings, payloads: dict[str, Any]) -> None:
        self._session.publish(settings, payloads)
        if correction := fit_slice_numbers(self._session.analysis(settings)):
            # This comes back here with the corrected settings, which are the ones to record.
            self.set_trait(*correction)
        else:
            self._undo_history.record(settings)
            self._history = self._undo_history.describe()

    def _move_in_history(self, steps: int) -> None:
        with self._session.lock:
            self._session.restore(self._undo_history.move(steps))
            self._history = self._undo_history.describe()

    @property
    def _is_serving_browser(self) -> bool:
        return self._browser_thread == threading.get_ident()

    @contextlib.contextmanager
    def _serving_browser(self) -> Iterator[None]:
        """Mark the changes that this thread makes meanwhile as coming from the browser."""
        self._browser_thread = threading.get_ident()
        try:
            yield
        finally:
            self._browser_thread = None

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take a message from the browser, or refuse all of it if any value is bad."""
        with self._session.lock:
            try:
                check_message(sync_data, self._session)
            except (Error, TypeError, ValueError, KeyError, OverflowError) as error:
                self._send_back([name for name in sync_data if name in self.keys])
                self._notices.show_error(error)
                return
            with self._serving_browser():
                super().set_state(sync_data)

    def _send_back(self, names: list[str]) -> None:
        """Replace the browser's values of these traits with Python's."""
        # The browser ignores a trait's updates until its own change of it has been echoed.
        self._send({"method": "echo_update", "state": self.get_state(names), "buffer_paths": []})
        self.send_state(names)

    def _on_request(self, _widget: Any, request: Any, _buffers: Any) -> None:
        try:
            with self._session.lock, self._serving_browser():
                self._answer(request)
        except Error as error:
            self._notices.show_error(error)

    def _answer(self, request: dict[str, Any]) -> None:
        """Do what a button in the browser asks for."""
        action = request.get("action")
        if action == "undo":
            self._move_in_history(-1)
        elif action == "redo":
            self._move_in_history(1)
        elif action == "reorder" and self._follower:
            self._follower.rebase(reorder=True)
            self._worker.request()
        elif action == "restart" and self._follower:
            self._follower.ask_for_restart()
