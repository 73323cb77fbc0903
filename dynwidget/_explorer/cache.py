"""A cache that learns what each result depends on by watching which settings it reads."""

import functools
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from .._core import check_for_stop
from ..network import Network
from .settings import Settings
from .source import Source

_Result = TypeVar("_Result")

# Enough to switch back and forth between a few choices without computing again.
_ENTRIES_PER_STEP = 3
_SECONDS_PER_WAIT = 0.02


@dataclass(frozen=True)
class _Entry:
    """A step's result, and the value of each setting that the step read on the way."""

    inputs: dict[str, Any]
    result: Any


class Cache:
    """The latest results of each step.

    Threads share it without a lock. A step's entries are replaced whole, so at worst a result is
    computed twice.

    Attributes:
        in_background: The analysis of a background thread. The others wait for a step that it
            has under way, and do not compute it again.
    """

    def __init__(self) -> None:
        self.in_background: Analysis | None = None
        self._entries: dict[Callable[..., Any], tuple[_Entry, ...]] = {}

    def find(self, compute: Callable[..., Any], settings: Settings) -> _Entry | None:
        """Return the entry whose inputs these settings still have, if there is one."""
        for entry in self._entries.get(compute, ()):
            if _inputs_match(entry.inputs, settings):
                return entry
        return None

    def keep(self, compute: Callable[..., Any], entry: _Entry) -> None:
        """Make this the step's newest entry, and drop its oldest if it has too many."""
        others = [other for other in self._entries.get(compute, ()) if other is not entry]
        self._entries[compute] = (entry, *others)[:_ENTRIES_PER_STEP]

    def preload(self, cached_step: Any, result: Any, inputs: dict[str, Any]) -> None:
        """Add a result that was computed elsewhere from these settings, as a saved one was."""
        self.keep(cached_step.__wrapped__, _Entry(inputs, result))

    def forget_other_sources(self, source: Source) -> None:
        """Free the results that belong to earlier moments of a stream."""
        for compute, entries in list(self._entries.items()):
            self._entries[compute] = tuple(
                entry for entry in entries if entry.inputs.get("source", source) == source
            )


class Analysis:
    """One set of settings, looking into a cache that outlives it. Use it on one thread."""

    def __init__(self, settings: Settings, cache: Cache | None = None) -> None:
        self._settings = settings
        self._is_unfiltered = False
        self._cache = Cache() if cache is None else cache
        # The steps under way, the outermost first, and the inputs so far of each.
        self._running_steps: list[Callable[..., Any]] = []
        self._running: list[dict[str, Any]] = []
        # The names of the settings that a step had read when it failed.
        self.blamed: set[str] = set()

    @property
    def settings(self) -> Settings:
        """The settings. Reading one makes it an input of the running step."""
        return cast(Settings, _WatchedSettings(self._settings, self._running))

    @property
    def unwatched(self) -> Settings:
        """The settings, for a step that is meant to outlast a change of what it reads here."""
        return self._settings

    @property
    def source(self) -> Source:
        """Where the events come from."""
        return self.settings.source

    @property
    def net(self) -> Network:
        """The network that the models run on."""
        return self.source.network

    @contextmanager
    def unfiltered(self) -> Iterator[None]:
        """Open, for this block, the filters that the browser applies to the payloads by itself."""
        before = self._settings, self._is_unfiltered
        self._settings = self._settings.unfiltered()
        self._is_unfiltered = True
        try:
            yield
        finally:
            self._settings, self._is_unfiltered = before

    def has(self, cached_step: Any) -> bool:
        """Return whether a step's result is in the cache."""
        return self._cache.find(cached_step.__wrapped__, self._settings) is not None

    def is_outdated_by(self, settings: Settings) -> bool:
        """Return whether the steps under way have read something that these settings change."""
        settings = settings.unfiltered() if self._is_unfiltered else settings
        return not all(_inputs_match(inputs, settings) for inputs in self._running)

    def result_of(self, compute: Callable[["Analysis"], _Result]) -> _Result:
        """Return a step's result, from the cache if its inputs have not changed."""
        self._wait_for_background(compute)
        entry = self._cache.find(compute, self._settings) or self._run(compute)
        self._cache.keep(compute, entry)
        if self._running:
            # A step depends on everything that the steps it calls depend on, cached or not.
            self._running[-1].update(entry.inputs)
        return entry.result

    def _wait_for_background(self, compute: Callable[..., Any]) -> None:
        other = self._cache.in_background
        if other is None or other is self:
            return
        while other._is_running(compute, self._settings):
            if self._cache.find(compute, self._settings):
                return
            check_for_stop()
            time.sleep(_SECONDS_PER_WAIT)

    def _is_running(self, compute: Callable[..., Any], settings: Settings) -> bool:
        """Return whether a step is under way, and has so far read only what these settings share."""
        # Copies, since this is asked from another thread.
        steps = list(self._running_steps)
        if compute not in steps:
            return False
        inner_inputs = self._running[steps.index(compute) :]
        return all(_inputs_match(dict(inputs), settings) for inputs in inner_inputs)

    def _run(self, compute: Callable[["Analysis"], Any]) -> _Entry:
        inputs: dict[str, Any] = {}
        self._running.append(inputs)
        self._running_steps.append(compute)
        try:
            return _Entry(inputs, compute(self))
        except Exception:
            # The innermost step fails first, and keeps the blame.
            self.blamed = self.blamed or set(inputs)
            raise
        finally:
            self._running_steps.pop()
            self._running.pop()


def step(compute: Callable[[Analysis], _Result]) -> Callable[[Analysis], _Result]:
    """Cache a function of an analysis until a setting that it, or a step it calls, read changes."""

    @functools.wraps(compute)
    def cached(analysis: Analysis) -> _Result:
        return analysis.result_of(compute)

    return cached


def are_equal(first: Any, second: Any) -> bool:
    """Compare two values of a setting. Values that cannot be compared count as different."""
    try:
        return first is second or bool(first == second)
    except (ValueError, TypeError):
        return False  # a user's model that holds an array


class _WatchedSettings:
    """Stands in for the settings, and notes each one that is read as an input of the step."""

    def __init__(self, settings: Settings, running: list[dict[str, Any]]) -> None:
        self._settings = settings
        self._running = running

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._settings, name)
        if self._running:
            self._running[-1][name] = value
        return value


def _inputs_match(inputs: dict[str, Any], settings: Settings) -> bool:
    return all(are_equal(value, getattr(settings, name)) for name, value in inputs.items())
