"""Keeping the browser's payloads in step with the settings."""

import contextlib
import threading
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import anywidget
import traitlets

from .._core import Throttle, listening_to_progress
from .._explorer import payloads as _payloads
from .._explorer.cache import Analysis, Cache, forget_networks_but, same
from .._explorer.settings import SETTINGS, Settings
from .._explorer.steps.slices import chosen_slices, slices
from .._explorer.wire import Json, TimeCodec
from ..errors import Error, InputError
from ._cell_progress import showing_in_cell
from ._follower import Follower
from ._history import History
from ._traits import RefusedError
from ._worker import Worker

# A failed computation does not undo what the user has pointed at since.
_GESTURES = ("time_range", "selected_nodes", "sample_rate", "time_zoom", "row_zoom")
_UNDONE = tuple(name for name in SETTINGS if name != "paused")


class _Outdated(BaseException):
    """Stops work whose settings have changed. Not an Exception, so that no model swallows it."""


class Synced(anywidget.AnyWidget):
    """A change from Python is computed at once, and refused if that fails. A change from the
    browser is computed on the worker, and undone if that fails."""

    _progress: Any = traitlets.Any(None).tag(sync=True)
    _error = traitlets.Unicode("").tag(sync=True)

    _history: Any = traitlets.Any({"undo": False, "redo": False, "changes": 0}).tag(sync=True)
    # The newest events of a stream. A display that has missed one of these asks to start again.
    _update: Any = traitlets.Any(None).tag(sync=True)

    def _open(
        self,
        start: Settings,
        *,
        cache: Cache | None = None,
        follower: Follower | None = None,
        **others: Any,
    ) -> None:
        self._base = Settings(start.network, start.source, start.reorders)
        self._follower = follower
        self._codec = TimeCodec.of(start.network, start.source)
        self._cache: Cache = cache or {}
        self._lock = threading.RLock()
        self._worker = Worker(self._catch_up)
        self._browser_thread: int | None = None
        self._displayed = self._ready = False
        traits = self.traits(setting=True)
        values = {name: traits[name].coerce(getattr(start, name), self) for name in SETTINGS}
        self._good = replace(start, **values)
        payloads = self._compute_now(self._good)
        self._states = History({name: values[name] for name in _UNDONE})
        self.add_traits(**{name: traitlets.Any().tag(sync=True) for name in _payloads.NAMES})
        self._trait_values.update(values | payloads)
        self._published = payloads
        super().__init__(**others)
        self._ready = True
        self.on_msg(self._hear)
        if follower:
            follower.start(self)

    def _settings(self, **changes: Any) -> Settings:
        return replace(self._base, **{name: getattr(self, name) for name in SETTINGS} | changes)

    def _rebase(self, *, reorder: bool = False, wait: bool = False) -> None:
        """Compute everything from the stream as it is shown or, unless paused, as it is now."""
        assert self._follower and self._base.reorders is not None
        with self._lock:
            snapshot = self._follower.shown if self.paused else self._follower.catch_up()
            self._base = Settings(snapshot.network, snapshot, self._base.reorders + reorder)
            forget_networks_but(self._cache, snapshot.network)
            if wait:
                self._refresh()
            else:
                self._worker.request()

    @contextlib.contextmanager
    def _analysing(self, settings: Settings | None = None) -> Iterator[Analysis]:
        """An analysis for use on the calling thread, with its progress shown."""
        showing = (
            listening_to_progress(Throttle(self._show_progress))
            if self._displayed
            else showing_in_cell()
        )
        try:
            with showing:
                yield Analysis(settings or self._settings(), self._cache)
        finally:
            if self._displayed and self._worker.wait(0):
                self._progress = None

    def _compute_now(self, settings: Settings) -> dict[str, Json | None]:
        with self._analysing(settings) as analysis:
            for name in ("current_slice", "selected_slices"):
                if not self._ready or getattr(settings, name) != getattr(self._good, name):
                    _check_slices(analysis, name, getattr(settings, name))
            return _payloads.made_for(analysis)

    @traitlets.validate(*SETTINGS)
    def _try_out(self, proposal: Any) -> Any:
        if not self._serving_browser:
            try:
                self._compute_now(self._settings(**{proposal.trait.name: proposal.value}))
            except InputError as error:
                raise RefusedError(*error.args) from None
        return proposal.value

    @property
    def _serving_browser(self) -> bool:
        return self._browser_thread == threading.get_ident()

    @contextlib.contextmanager
    def _serving(self) -> Iterator[None]:
        self._browser_thread = threading.get_ident()
        try:
            yield
        finally:
            self._browser_thread = None

    def notify_change(self, change: Any) -> None:
        with self._lock:
            if self._ready and self._follower and change["name"] == "paused":
                self._follower.catch_up()
            if self._ready and change["name"] in SETTINGS:
                # A stream has moved on since the payloads were made, which only a gesture can ignore.
                if self._follower and change["name"] not in _GESTURES:
                    self._rebase(reorder=change["name"] == "ordering", wait=True)
                else:
                    self._refresh()
            super().notify_change(change)

    def _refresh(self) -> None:
        settings = self._settings()
        analysis = Analysis(settings, self._cache)
        if not self._serving_browser or all(map(analysis.has, _payloads.wanted(analysis).values())):
            self._publish(settings, _payloads.made_for(analysis))
        else:
            self._worker.request()

    def _publish(self, settings: Settings, payloads: dict[str, Json | None]) -> None:
        self._good, self._codec = settings, TimeCodec.of(settings.network, settings.source)
        # One message, so that the browser never holds one order's rows and another's ranks.
        with self.hold_sync():
            for name, payload in payloads.items():
                if payload is not self._published[name]:
                    self.set_trait(name, payload)
        self._published, analysis = payloads, Analysis(settings, self._cache)
        if settings.current_slice is not None and settings.current_slice >= len(slices(analysis)):
            self.set_trait("current_slice", len(slices(analysis)) - 1)
        elif len(chosen_slices(analysis)) < len(settings.selected_slices):
            self.set_trait("selected_slices", chosen_slices(analysis))
        else:
            self._states.record({name: getattr(settings, name) for name in _UNDONE})
            self._history = self._states.describe()

    def _travel(self, steps: int) -> None:
        with self._lock:
            self._restore(self._states.move(steps))
            self._history = self._states.describe()

    def _restore(self, values: dict[str, Any]) -> None:
        with self.hold_trait_notifications():
            for name, value in values.items():
                self.set_trait(name, value)

    def _hear(self, _: Any, request: Any, buffers: Any) -> None:
        try:
            with self._lock, self._serving():
                self._answer(request.get("action"))
        except Error as error:
            self._show_error(error)

    def _answer(self, action: str) -> None:
        if action in ("undo", "redo"):
            self._travel(-1 if action == "undo" else 1)
        elif action == "reorder" and self._follower:
            self._rebase(reorder=True)
        elif action == "restart" and self._follower:
            self._follower.ask_for_restart()

    def set_state(self, sync_data: dict[str, Any]) -> None:
        with self._lock:
            try:
                self._check_sent(sync_data)
            except (Error, TypeError, ValueError, KeyError, OverflowError) as error:
                self._refuse(sync_data, error)
                return
            with self._serving():
                super().set_state(sync_data)

    def _check_sent(self, sync_data: dict[str, Any]) -> None:
        for name, trait in self.traits(setting=True).items():
            if name in sync_data:
                trait.coerce(trait.decode(sync_data[name], self), self)

    def _refuse(self, sync_data: dict[str, Any], error: Exception) -> None:
        names = [name for name in sync_data if name in self.keys]
        # The browser ignores echoes of a trait until its own change of it has been echoed.
        state = self.get_state(names)
        self._send({"method": "echo_update", "state": state, "buffer_paths": []})
        self.send_state(names)
        self._show_error(error)

    def _catch_up(self) -> None:
        """The worker's job: compute what the newest settings need, and send it."""
        with self._lock:
            settings = self._settings()
        analysis = Analysis(settings, self._cache)
        show = Throttle(self._show_progress)

        def listen(task: str, fraction: float | None) -> None:
            if self.comm is None or analysis.is_outdated_by(self._settings()):
                raise _Outdated
            show(task, fraction)

        try:
            with listening_to_progress(listen):
                listen("Computing", None)
                payloads = _payloads.made_for(analysis)
            with self._lock:
                if _unchanged(settings, self._settings(), vars(settings)):
                    self._publish(settings, payloads)
                    self._error = ""
        except _Outdated:
            pass
        except Exception as error:  # a user's own model may raise anything
            self._take_back(settings, analysis.blamed, error)
        finally:
            self._progress = None

    def _take_back(self, failed: Settings, blamed: set[str], error: Exception) -> None:
        names = [name for name in SETTINGS if name not in _GESTURES or name in blamed]
        with self._lock:
            if _unchanged(failed, self._settings(), names):
                # With a stream that has moved on, even the last good settings may fail.
                with contextlib.suppress(Exception):
                    self._restore({name: getattr(self._good, name) for name in names})
                self._show_error(error)

    def _show_progress(self, task: str, fraction: float | None) -> None:
        self._progress = {"task": task, "fraction": fraction}

    def _show_error(self, error: Exception) -> None:
        self._error = str(error) if isinstance(error, Error) else f"{type(error).__name__}: {error}"


def _check_slices(analysis: Analysis, name: str, chosen: int | tuple[int, ...] | None) -> None:
    last = max(chosen, default=None) if isinstance(chosen, tuple) else chosen
    if last is not None and last >= (count := len(slices(analysis))):
        raise InputError(f"{name} must be from 0 to {count - 1:,}, not {last:,}.")


def _unchanged(first: Settings, second: Settings, names: Any) -> bool:
    return all(same(getattr(first, name), getattr(second, name)) for name in names)
