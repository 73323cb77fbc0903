"""Keeping a widget up with a stream.

A plain sequence view is sent only the new events. Anything else that is open is computed afresh,
with pauses that leave the kernel mostly free.
"""

import threading
import time
import weakref
from functools import partial
from typing import TYPE_CHECKING

from .._explorer import SETTINGS, Analysis, Feed, is_sliced, pack_update, stream_payload

if TYPE_CHECKING:
    from ._synced import Synced

_SECONDS_BETWEEN_UPDATES = 0.1
_SECONDS_BETWEEN_CHECKS_FOR_CLOSING = 0.5
_LEAST_SECONDS_BETWEEN_RESTARTS = 1.0
# After a restart, rest this many times as long as it took.
_REST_PER_WORK = 3


class Follower:
    """Watches a feed on a thread of its own, and brings a widget's session up to date."""

    def __init__(self, widget: "Synced", feed: Feed) -> None:
        self._widget = widget
        self._session = widget._session
        self._feed = feed
        self._n_updates = 0
        self._is_restart_wanted = False
        self._next_restart_time = 0.0

    def start(self) -> None:
        """Follow until the widget is closed or collected."""
        self._feed.call_after_push(partial(_send_news, weakref.ref(self._widget)))
        arguments = (weakref.ref(self), self._feed.has_news)
        threading.Thread(target=_follow, args=arguments, name="dynwidget", daemon=True).start()

    def catch_up(self) -> None:
        """Take the stream as it is now, and number the updates anew from there."""
        self._session.source_on_screen, _ = self._feed.advance()
        self._n_updates = 0
        self._is_restart_wanted = False

    def rebase(self, *, reorder: bool = False, except_for: str = "") -> None:
        """Make the stream as it is now, or as it was paused, the source of the next payloads.

        Selected slices keep their times and get other numbers, unless that setting is `except_for`.
        """
        session = self._session
        if not session.value_of("paused"):
            self.catch_up()
        carried = session.settings_for(session.source_on_screen)
        session.source = session.source_on_screen
        names = [name for name in SETTINGS if name != except_for]
        self._widget._set_without_computing({name: getattr(carried, name) for name in names})
        if reorder:
            session.reorders += 1
        session.cache.forget_other_sources(session.source)

    def ask_for_restart(self) -> None:
        """Send a full state soon, since a display has missed an update, as after a reload."""
        self._is_restart_wanted = True
        self._next_restart_time = 0.0
        self._feed.has_news.set()

    def _take_turn(self, has_news: bool) -> bool:
        """Deal with any news, and return whether to go on."""
        if self._widget.comm is None:
            return False
        if has_news:
            try:
                self._update()
            except Exception as error:  # the stream goes on, and the next batch may draw
                self._widget._notices.show_error(error)
        return True

    def _update(self) -> None:
        worker = self._widget._worker
        with self._session.lock:
            if self._session.value_of("paused") or not worker.is_idle:
                return
            if self._can_append():
                self._append()
                return
            if time.monotonic() < self._next_restart_time:
                return
            started = time.monotonic()
            self.rebase()
            self._widget._job.request()
        worker.wait()
        rest = max(_LEAST_SECONDS_BETWEEN_RESTARTS, _REST_PER_WORK * (time.monotonic() - started))
        self._next_restart_time = time.monotonic() + rest

    def _can_append(self) -> bool:
        """Return whether the browser can draw new events with no computing here."""
        settings = self._session.settings()
        is_plain_sequence = (
            settings.views == ("msv",)
            and self._widget._slices is None
            and not is_sliced(Analysis(settings))
        )
        shows_events_as_they_are = (
            settings.event_filter == "all"
            and settings.node_sample_rate == 1
            and settings.event_color is None
            # Updates carry no columns to filter by.
            and not settings.filters
        )
        return (
            is_plain_sequence
            and shows_events_as_they_are
            and self._feed.n_held() <= settings.max_events
            and settings.source.network.n_events > 0
            and self._feed.only_adds_to(self._session.source_on_screen)
            and not self._is_restart_wanted
            and not self._session.is_stopped
        )

    def _append(self) -> None:
        session = self._session
        widget = self._widget
        before = session.source_on_screen
        session.source_on_screen, batches = self._feed.advance()
        self._n_updates += 1
        # A cache of its own: these results would only push out those of the full state.
        analysis = Analysis(session.settings(source=session.source_on_screen))
        update = pack_update(
            analysis,
            before,
            batches,
            session.time_codec,
            base=widget._network["serial"],
            number=self._n_updates,
        )
        with widget.hold_sync():
            widget._stream = stream_payload(analysis)
            widget._update = update


def _send_news(reference: "weakref.ref[Synced]") -> None:
    """Send the updates from the cell that pushes batches, since the browser's requests wait for it."""
    widget = reference()
    if widget is not None and widget._is_answering:
        widget._outbox.fetch()


def _follow(reference: "weakref.ref[Follower]", has_news: threading.Event) -> None:
    """Run the follower's turns. Between them it is held only weakly, so that it can be collected."""
    while True:
        is_news = has_news.wait(_SECONDS_BETWEEN_CHECKS_FOR_CLOSING)
        follower = reference()
        if follower is None or not follower._take_turn(is_news):
            return
        del follower
        time.sleep(_SECONDS_BETWEEN_UPDATES)
