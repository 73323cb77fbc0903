"""Keeping a widget up with a stream.

A plain sequence view is sent only the new events. Anything else that is open is computed afresh,
with pauses that leave the kernel mostly free.
"""

import threading
import time
import weakref
from typing import TYPE_CHECKING

from .._explorer.cache import Analysis
from .._explorer.payloads import common, stream
from .._explorer.steps.slices import is_sliced
from ..streams import Stream
from ..streams._stream import Snapshot, Tap

if TYPE_CHECKING:
    from ._synced import Synced

_SECONDS_BETWEEN_UPDATES = 0.1
_LEAST_SECONDS_BETWEEN_RESTARTS, _REST_PER_WORK = 1.0, 3


class Follower:
    def __init__(self, source: Stream) -> None:
        self._stream, self._tap = source, Tap()
        self.shown = source._snapshot(self._tap)
        self._number = 0
        self._wanted = False
        self._restart_due = 0.0

    def start(self, widget: "Synced") -> None:
        threading.Thread(
            target=self._follow, args=[weakref.ref(widget)], name="dynwidget", daemon=True
        ).start()

    def current(self, paused: bool) -> Snapshot:
        """What Python should see. Unlike the picture, it never lags behind a live stream."""
        return self.shown if paused else self._stream._snapshot()

    def catch_up(self) -> Snapshot:
        """The stream as it is now, from which updates will be numbered anew."""
        self.shown, self._number, self._wanted = self._stream._snapshot(self._tap), 0, False
        return self.shown

    def ask_for_restart(self) -> None:
        """A display has missed an update, as after a reload."""
        self._wanted, self._restart_due = True, 0.0
        self._tap.news.set()

    def _follow(self, reference: "weakref.ref[Synced]") -> None:
        while True:
            has_news = self._tap.news.wait(0.5)
            widget = reference()
            if widget is None or widget.comm is None:
                return
            try:
                if has_news:
                    self._update(widget)
            except Exception as error:  # the stream goes on, and the next batch may draw
                widget._show_error(error)
            del widget
            time.sleep(_SECONDS_BETWEEN_UPDATES)

    def _update(self, widget: "Synced") -> None:
        with widget._lock:
            if widget.paused or not widget._worker.wait(0):
                return
            if self._can_append(widget):
                return self._append(widget)
            if time.monotonic() < self._restart_due:
                return
            started = time.monotonic()
            widget._rebase()
        widget._worker.wait()
        rest = max(_LEAST_SECONDS_BETWEEN_RESTARTS, _REST_PER_WORK * (time.monotonic() - started))
        self._restart_due = time.monotonic() + rest

    def _can_append(self, widget: "Synced") -> bool:
        settings = widget._settings()
        plain = (
            settings.views == ("msv",)
            and widget._slices is None
            and not is_sliced(Analysis(settings))
        )
        whole = (
            settings.event_filter == "all"
            and settings.node_sample_rate == 1
            and settings.event_color is None
        )
        fits = min(self._stream.n_events, self.shown.keep) <= settings.max_events
        return plain and whole and fits and settings.network.n_events > 0 and not self._wanted

    def _append(self, widget: "Synced") -> None:
        with self._stream._lock:
            batches, before = self._tap.batches, self.shown
            self.shown = self._stream._snapshot(self._tap)
        self._number += 1
        has_new_nodes = self.shown.network.n_nodes > before.network.n_nodes
        groups = (
            common.groups(Analysis(widget._settings(network=self.shown.network)))
            if has_new_nodes
            else None
        )
        with widget.hold_sync():
            widget._stream = stream.describe(self.shown)
            widget._update = {
                **stream.update(self.shown, batches, widget._codec, before.network.n_nodes),
                "base": widget._network["serial"],
                "number": self._number,
                "groups": groups,
            }
