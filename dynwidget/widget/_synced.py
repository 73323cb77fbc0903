"""Routing each change of a setting to the part of the widget that deals with it.

A change from Python is computed at once, and refused if that fails. A change from the browser is
computed on the worker, and undone if that fails. With a user at the notebook, the first picture
is a draft, which the worker finishes.
"""

import contextlib
import threading
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import traitlets

from .._explorer import (
    GESTURES,
    SETTINGS,
    Analysis,
    Cache,
    Settings,
    are_equal,
    are_payloads_cached,
    compute_payloads,
    default_color,
    draft_of,
    runs_users_code,
    try_quickly,
)
from ..errors import Error, InputError
from ._background import BackgroundJob
from ._delivery import DeliveringWidget
from ._follower import Follower
from ._history import History
from ._notices import Notices
from ._session import Session
from ._traits import RefusedError
from ._validation import check_message, check_settings, check_slice_numbers, fit_slice_numbers
from ._worker import Worker

_SLICE_NUMBERS = ("selected_slices", "current_slice")


class _TakeBack(traitlets.TraitError):
    """Makes traitlets undo a batch of changes."""


class Synced(DeliveringWidget):
    """A widget whose payloads follow its settings."""

    def _open(
        self,
        start: Settings,
        cache: Cache | None = None,
        *,
        chooses_color: bool = False,
        **other_traits: Any,
    ) -> None:
        """Check the first settings and compute their payloads or a draft, and then open the widget."""
        self._prepare_delivery()
        self._is_open = False
        self._is_setting_quietly = False
        self._browser_thread: int | None = None
        self._session = session = Session(self, start, cache or Cache())
        self._notices = Notices(self)
        self._job = BackgroundJob(self)
        self._worker = Worker(self._job)
        feed = start.source.feed
        self._follower = None if feed is None else Follower(self, feed)

        session.start_with(check_settings(start, session))
        self._undo_history = History(session.last_good)
        session.is_color_open = chooses_color
        session.is_draft = self._kernel is not None and self._kernel.has_user
        if self._may_draft(session.last_good):
            try_quickly(self._settle_color)
            session.show(*self._draft_now(session.last_good, before=None))
        else:
            self._settle_color()
            session.publish(session.last_good, self._compute_now(session.last_good, before=None))
        super().__init__(**other_traits)
        self._is_open = True
        if self._kernel is not None:
            self._kernel.call_on_interrupt(self._job.cancel)
        if session.is_draft:
            self._job.request()
        if self._follower:
            self._follower.start()

    def _settle_color(self) -> None:
        """Choose the colouring from the data, unless that is done or the user has named one."""
        session = self._session
        if not session.is_color_open:
            return
        with contextlib.nullcontext() if self._is_open else self._notices.following_progress():
            color = default_color(session.source)
        with session.lock:
            if session.is_color_open:
                session.take_chosen_color(color)
                self._undo_history.set_throughout("color", color)
                if self._is_open:
                    self.send_state("color")

    @contextlib.contextmanager
    def _analysing(self, settings: Settings | None = None) -> Iterator[Analysis]:
        """Give an analysis, by default of the newest source, and show its progress meanwhile."""
        session = self._session
        try:
            with self._notices.following_progress():
                if settings is None:
                    self._settle_color()
                yield session.analysis(settings or session.settings_for(session.newest_source))
        finally:
            if self._notices.is_displayed and self._worker.is_idle:
                self._job.show_rest()

    def _compute_now(self, settings: Settings, before: Settings | None) -> dict[str, Any]:
        with self._analysing(settings) as analysis:
            check_slice_numbers(analysis, before)
            return compute_payloads(analysis)

    def _may_draft(self, settings: Settings) -> bool:
        """Return whether a draft will do. Once the widget is shown, Python waits for its changes."""
        is_opening = self._session.is_draft and not self._notices.is_displayed
        return is_opening and not runs_users_code(settings)

    def _draft_now(
        self, settings: Settings, before: Settings | None
    ) -> tuple[dict[str, Any], list[str]]:
        with self._analysing(settings) as analysis:
            check_slice_numbers(analysis, before)
            return draft_of(settings, self._session.cache)

    @traitlets.validate(*SETTINGS)
    def _try_out(self, proposal: Any) -> Any:
        """Compute a change from Python before accepting it. The results stay in the cache."""
        self._try_changes({proposal.trait.name: proposal.value})
        return proposal.value

    def _try_changes(self, changes: dict[str, Any]) -> None:
        if self._is_serving_browser or self._is_setting_quietly:
            return
        session = self._session
        if changes.keys() - GESTURES or not self._may_draft(session.last_good):
            self._settle_color()
        settings = session.settings(**changes)
        if not changes.keys().isdisjoint(_SLICE_NUMBERS):
            # A number from Python is that of a slice of the stream as Python sees it.
            settings = replace(session.settings_for(session.newest_source), **changes)
        self._before_change_from_python()
        compute = self._draft_now if self._may_draft(settings) else self._compute_now
        try:
            compute(settings, before=session.last_good)
        except InputError as error:
            raise RefusedError(*error.args) from None

    def _before_change_from_python(self) -> None:
        """Finish whatever should show the settings as they were."""

    @contextlib.contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        """Make several changes as one. If anything fails or is interrupted, none is made."""
        if self._cross_validation_lock or not self._is_open:
            with super().hold_trait_notifications():
                yield
            return
        if not self._is_serving_browser:
            self._settle_color()
        before = self._session.settings()
        failure: BaseException | None = None
        with self._session.lock, self._put_back_on_failure(before):
            # traitlets takes the changes back for a TraitError, and for nothing else.
            with contextlib.suppress(_TakeBack), super().hold_trait_notifications():
                try:
                    yield
                    self._try_changes(self._changes_since(before))
                except BaseException as error:
                    failure = error
                    raise _TakeBack from None
            # Raised in here, since traitlets misses a value that it was interrupted in setting.
            if failure is not None:
                raise failure

    def _changes_since(self, before: Settings) -> dict[str, Any]:
        values = {name: self._session.value_of(name) for name in SETTINGS}
        return {name: new for name, new in values.items() if new is not getattr(before, name)}

    @contextlib.contextmanager
    def _put_back_on_failure(self, before: Settings) -> Iterator[None]:
        """Undo the changes since `before` if their payloads do not get published."""
        published = self._session.last_good
        try:
            yield
        except BaseException:
            if self._session.last_good is published and not self._is_serving_browser:
                names = list(self._changes_since(before))
                self._trait_values.update({name: getattr(before, name) for name in names})
                self.send_state(names)
            raise

    def _set_without_computing(self, values: dict[str, Any]) -> None:
        """Change settings whose payloads the caller will see to."""
        self._is_setting_quietly = True
        try:
            for name, value in values.items():
                if not are_equal(value, self._session.value_of(name)):
                    self.set_trait(name, value)
        finally:
            self._is_setting_quietly = False

    def notify_change(self, change: Any) -> None:
        """Bring the payloads up to date before observers hear of a setting's change."""
        name = change["name"]
        with self._session.lock:
            if self._is_open and name in SETTINGS and not self._is_setting_quietly:
                with self._put_back_on_failure(self._session.settings(**{name: change["old"]})):
                    self._follow_stream(name)
                    if name not in GESTURES:
                        self._session.is_stopped = False
                    self._refresh()
            super().notify_change(change)

    def _follow_stream(self, name: str) -> None:
        """Catch up with a stream, which has moved on since the payloads were made."""
        if self._follower and name == "paused":
            self._follower.catch_up()
        # Only a gesture can ignore that.
        if self._follower and name not in GESTURES:
            is_already_new = name in _SLICE_NUMBERS and not self._is_serving_browser
            self._follower.rebase(
                reorder=name == "ordering", except_for=name if is_already_new else ""
            )

    def _refresh(self) -> None:
        """Publish the current settings' payloads, on the worker if the browser would have to wait."""
        session = self._session
        settings = session.settings()
        analysis = session.analysis(settings)
        is_ready = not session.is_color_open and are_payloads_cached(analysis)
        if is_ready or not (self._is_serving_browser or self._may_draft(settings)):
            self._publish(settings, compute_payloads(analysis))
            return
        if not self._is_serving_browser:
            session.show(*draft_of(settings, session.cache))
            session.last_good = settings
            session.is_stopped = False
        # Each step can be undone, however long the first picture takes.
        if session.is_draft or session.is_stopped:
            self._record(settings)
        if not session.is_stopped:
            self._job.request()

    def _record(self, settings: Settings) -> None:
        self._undo_history.record(settings)
        self._history = self._undo_history.describe()

    def _publish(self, settings: Settings, payloads: dict[str, Any]) -> None:
        self._session.publish(settings, payloads)
        if self._worker.is_idle:
            self._job.show_rest()
        if correction := fit_slice_numbers(self._session.analysis(settings)):
            # This comes back here with the corrected settings, which are the ones to record.
            self.set_trait(*correction)
        else:
            self._record(settings)

    def _move_in_history(self, steps: int) -> None:
        with self._session.lock:
            with self._undo_history.moving(steps) as state:
                self._session.restore(state)
            self._history = self._undo_history.describe()

    @property
    def _is_serving_browser(self) -> bool:
        return self._browser_thread == threading.get_ident()

    @contextlib.contextmanager
    def _serving_browser(self) -> Iterator[None]:
        """Mark the changes that this thread makes meanwhile as coming from the browser."""
        outer = self._browser_thread
        self._browser_thread = threading.get_ident()
        try:
            yield
        finally:
            self._browser_thread = outer

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take a message from the browser, or refuse all of it if any value is bad."""
        if not SETTINGS.keys().isdisjoint(sync_data.keys() - GESTURES):
            self._settle_color()
        with self._session.lock:
            self._outbox.discard(sync_data)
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
