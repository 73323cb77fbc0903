"""Keeping the browser's payloads in step with the settings."""

import contextlib
import threading
import time
from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

import anywidget
import traitlets

from .._progress import listening
from ..analysis._engine import Analysis, Cache, same
from ..analysis._settings import Settings
from ..analysis._slices import chosen_slices, slices
from ..errors import Error, InputError
from . import _payloads
from ._cell_progress import CellProgress
from ._traits import RefusedError
from ._wire import Json, TimeCodec
from ._worker import Worker

SETTINGS = tuple(field.name for field in fields(Settings) if field.name != "network")

_PROGRESS_SECONDS = 0.1
# A failed computation does not undo what the user has pointed at since.
_GESTURES = ("time_range", "selected_nodes", "sample_rate", "time_zoom", "row_zoom")


class _Outdated(BaseException):
    """Stops work whose settings have changed. Not an Exception, so that no model swallows it."""


class Synced(anywidget.AnyWidget):
    """A change from Python is computed at once, and refused if that fails. A change from the
    browser is computed on the worker, and undone if that fails."""

    _progress: Any = traitlets.Any(None).tag(sync=True)
    _error = traitlets.Unicode("").tag(sync=True)

    def __init__(self, start: Settings, **others: Any) -> None:
        self._net = start.network
        self._codec = TimeCodec.of(start.network)
        self._cache: Cache = {}
        self._lock = threading.RLock()
        self._worker = Worker(self._catch_up)
        self._browser_thread: int | None = None
        self._displayed = self._ready = False
        traits = self.traits(setting=True)
        values = {name: traits[name].coerce(getattr(start, name), self) for name in SETTINGS}
        self._good = replace(start, **values)
        payloads = self._compute_now(self._good)
        self.add_traits(**{name: traitlets.Any().tag(sync=True) for name in _payloads.NAMES})
        self._trait_values.update(values | payloads)
        super().__init__(**others)
        self._ready = True

    def _settings(self, **changes: Any) -> Settings:
        return Settings(self._net, **{name: getattr(self, name) for name in SETTINGS} | changes)

    @contextlib.contextmanager
    def _analysing(self, settings: Settings | None = None) -> Iterator[Analysis]:
        """An analysis for use on the calling thread, with its progress shown."""
        cell = None if self._displayed else CellProgress()
        try:
            with listening(_Throttle(cell.show if cell else self._show_progress)):
                yield Analysis(settings or self._settings(), self._cache)
        finally:
            if cell:
                cell.close()
            elif self._worker.wait(0):
                self._progress = None

    def _compute_now(self, settings: Settings) -> dict[str, Json | None]:
        with self._analysing(settings) as analysis:
            for name in ("current_slice", "selected_slices"):
                if not self._ready or getattr(settings, name) != getattr(self._good, name):
                    _check_slices(analysis, name, getattr(settings, name))
            return _payloads_of(analysis)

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

    def notify_change(self, change: Any) -> None:
        with self._lock:
            if self._ready and change["name"] in SETTINGS:
                self._refresh()
            super().notify_change(change)

    def _refresh(self) -> None:
        settings = self._settings()
        analysis = Analysis(settings, self._cache)
        if not self._serving_browser or all(map(analysis.has, _payloads.wanted(analysis).values())):
            self._publish(settings, _payloads_of(analysis))
        else:
            self._worker.request()

    def _publish(self, settings: Settings, payloads: dict[str, Json | None]) -> None:
        self._good = settings
        # One message, so that the browser never holds one order's rows and another's ranks.
        with self.hold_sync():
            for name, payload in payloads.items():
                if payload is not getattr(self, name):
                    self.set_trait(name, payload)
        analysis = Analysis(settings, self._cache)
        if settings.current_slice is not None:
            self.set_trait("current_slice", min(self.current_slice, len(slices(analysis)) - 1))
        if settings.selected_slices:
            self.set_trait("selected_slices", chosen_slices(analysis))

    def set_state(self, sync_data: dict[str, Any]) -> None:
        with self._lock:
            try:
                self._check_sent(sync_data)
            except (Error, TypeError, ValueError, KeyError, OverflowError) as error:
                self._refuse(sync_data, error)
                return
            self._browser_thread = threading.get_ident()
            try:
                super().set_state(sync_data)
            finally:
                self._browser_thread = None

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
        show = _Throttle(self._show_progress)

        def listen(task: str, fraction: float | None) -> None:
            if self.comm is None or analysis.is_outdated_by(self._settings()):
                raise _Outdated
            show(task, fraction)

        try:
            with listening(listen):
                listen("Computing", None)
                payloads = _payloads_of(analysis)
            with self._lock:
                if _unchanged(settings, self._settings(), SETTINGS):
                    self._publish(settings, payloads)
                    self._error = ""
        except _Outdated:
            pass
        except Exception as error:  # a user's own model may raise anything
            self._undo(settings, error)
        finally:
            self._progress = None

    def _undo(self, failed: Settings, error: Exception) -> None:
        names = [name for name in SETTINGS if name not in _GESTURES]
        with self._lock:
            if _unchanged(failed, self._settings(), names):
                good = self._good
                with self.hold_trait_notifications():
                    for name in names:
                        self.set_trait(name, getattr(good, name))
                self._show_error(error)

    def _show_progress(self, task: str, fraction: float | None) -> None:
        self._progress = {"task": task, "fraction": fraction}

    def _show_error(self, error: Exception) -> None:
        self._error = str(error) if isinstance(error, Error) else f"{type(error).__name__}: {error}"


def _payloads_of(analysis: Analysis) -> dict[str, Json | None]:
    wanted = _payloads.wanted(analysis)
    return dict.fromkeys(_payloads.NAMES) | {name: make(analysis) for name, make in wanted.items()}


def _check_slices(analysis: Analysis, name: str, chosen: int | tuple[int, ...] | None) -> None:
    last = max(chosen, default=None) if isinstance(chosen, tuple) else chosen
    if last is not None and last >= (count := len(slices(analysis))):
        raise InputError(f"{name} must be from 0 to {count - 1:,}, not {last:,}.")


def _unchanged(first: Settings, second: Settings, names: Any) -> bool:
    return all(same(getattr(first, name), getattr(second, name)) for name in names)


class _Throttle:
    """Passes on a new task at once, and news of the same task ten times a second."""

    def __init__(self, show: Any) -> None:
        self._show, self._task, self._due = show, "", 0.0

    def __call__(self, task: str, fraction: float | None) -> None:
        if task != self._task or time.monotonic() >= self._due:
            self._task, self._due = task, time.monotonic() + _PROGRESS_SECONDS
            self._show(task, fraction)
