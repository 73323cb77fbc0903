"""A cache that learns what each result depends on by watching which settings it reads."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from ..network import Network
from .settings import Settings

_Result = TypeVar("_Result")

# Enough to switch back and forth between a few choices without computing again.
_KEPT_PER_STEP = 3


@dataclass(frozen=True)
class _Entry:
    read: dict[str, Any]
    result: Any


# Threads share a cache. Its tuples are replaced whole, so at worst a result is computed twice.
Cache = dict[Callable[..., Any], tuple[_Entry, ...]]


class Analysis:
    """One set of settings, looking into a cache that outlives it. Use it on one thread."""

    def __init__(self, settings: Settings, cache: Cache | None = None) -> None:
        self._settings = settings
        self._cache: Cache = {} if cache is None else cache
        self._running: list[dict[str, Any]] = []
        # The settings that the step which failed, if one did, had read.
        self.blamed: set[str] = set()

    @property
    def settings(self) -> Settings:
        return cast(Settings, _Watched(self))

    @property
    def net(self) -> Network:
        return self.settings.network

    @property
    def unwatched(self) -> Settings:
        """For a step that is meant to outlast a change of what it reads here."""
        return self._settings

    def has(self, computation: Callable[..., Any]) -> bool:
        return self._lookup(getattr(computation, "__wrapped__", computation)) is not None

    def is_outdated_by(self, settings: Settings) -> bool:
        """Whether the steps under way have read something that these settings change."""
        return not all(_agrees(read, settings) for read in self._running)

    def _lookup(self, compute: Callable[..., Any]) -> _Entry | None:
        entries = self._cache.get(compute, ())
        return next((entry for entry in entries if _agrees(entry.read, self._settings)), None)

    def _result(self, compute: Callable[["Analysis"], Any]) -> Any:
        entry = self._lookup(compute)
        if entry is None:
            read: dict[str, Any] = {}
            self._running.append(read)
            try:
                entry = _Entry(read, compute(self))
            except Exception:
                self.blamed = self.blamed or set(read)
                raise
            finally:
                self._running.pop()
        others = [other for other in self._cache.get(compute, ()) if other is not entry]
        self._cache[compute] = (entry, *others)[:_KEPT_PER_STEP]
        if self._running:
            self._running[-1].update(entry.read)
        return entry.result


def step(compute: Callable[[Analysis], _Result]) -> Callable[[Analysis], _Result]:
    """Cache a function of an analysis until a setting that it, or a step below it, read changes."""

    @functools.wraps(compute)
    def cached(analysis: Analysis) -> _Result:
        return analysis._result(compute)

    return cached


def remember(cache: Cache, computation: Any, result: Any, read: dict[str, Any]) -> None:
    """Put in a step's result that was computed elsewhere from these settings."""
    cache[computation.__wrapped__] = (_Entry(read, result),)


def forget_networks_but(cache: Cache, net: Network) -> None:
    for compute, entries in list(cache.items()):
        cache[compute] = tuple(entry for entry in entries if entry.read.get("network", net) is net)


class _Watched:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._analysis._settings, name)
        if self._analysis._running:
            self._analysis._running[-1][name] = value
        return value


def _agrees(read: dict[str, Any], settings: Settings) -> bool:
    return all(same(value, getattr(settings, name)) for name, value in read.items())


def same(first: Any, second: Any) -> bool:
    try:
        return first is second or bool(first == second)
    except (ValueError, TypeError):
        return False  # a user's model that holds an array
