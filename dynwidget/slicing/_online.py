"""The one-pass timeslicer of Ponciano et al., which holds the state of a single window."""

from typing import Any, NamedTuple

import numpy as np
from numba import njit

from .._core import Array, compiled

_STATE = np.dtype(
    [
        ("window_start", "i8"),  # in ticks; -1 before the first event
        ("resolution", "i8"),  # the ticks in each slice of this window
        ("first_slice", "i8"),  # of this window
        ("last_tick", "i8"),  # of the newest event
        ("last_tick_events", "i8"),  # the events on that tick so far
        ("occupied_ticks", "i8"),  # the earlier ticks of this window that have events
        ("faded_events", "f8"),  # their events, each faded by its distance from the window's end
        ("resolution_sum", "i8"),  # over all windows so far
        ("window_count", "i8"),
    ]
)
_MOST_POWERS = 2**16


class Windows(NamedTuple):
    """For each window that has events: its first tick, its resolution and its first slice."""

    start: Array
    resolution: Array
    first_slice: Array

    def ticks_of(self, numbers: Array) -> Array:
        """Return the tick at which each of these slices starts."""
        window = np.searchsorted(self.first_slice, numbers, "right") - 1
        return self.start[window] + (numbers - self.first_slice[window]) * self.resolution[window]

    def slices_of(self, ticks: Array) -> Array:
        """Return the slice that holds each tick."""
        window = np.searchsorted(self.start, ticks, "right") - 1
        numbers = self.first_slice[window] + (ticks - self.start[window]) // self.resolution[window]
        # A window's last slice stretches to the start of the next.
        last_slice = np.append(self.first_slice[1:] - 1, 2**62)
        return np.minimum(numbers, last_slice[window])

    def followed_by(self, later: "Windows") -> "Windows":
        return Windows(*map(np.concatenate, zip(self, later, strict=True)))

    def since(self, tick: int) -> "Windows":
        """Return the window that holds a tick, and those after it."""
        first = max(int(np.searchsorted(self.start, tick, "right")) - 1, 0)
        return Windows(*(column[first:] for column in self))


class OnlineSlicer:
    """Gives each event its slice as it arrives. How the events are cut into batches is immaterial."""

    def __init__(self, window: int, fading: float, delta: float) -> None:
        self._window = window
        self._fading = float(fading)
        self._delta = float(delta)
        self._fading_powers = self._fading ** np.arange(min(window, _MOST_POWERS))
        self._state = np.zeros(1, _STATE)
        self._state["window_start"] = -1

    def push(self, ticks: Array, counts: Array | None = None) -> tuple[Array, Windows]:
        """Return the slice of each of these rising ticks, and the windows that they open.

        Each tick is one event, unless `counts` says how many.
        """
        span = int(ticks[-1] - ticks[0]) if len(ticks) else 0
        numbers = np.empty(len(ticks), np.int64)
        opened = np.empty((3, min(len(ticks), span // self._window + 2)), np.int64)
        opened_count = _advance(
            self._state,
            np.require(ticks, np.int64, ["C", "W"]),
            np.zeros(0, np.int64) if counts is None else counts.astype(np.int64),
            self._window,
            self._fading,
            self._delta,
            self._fading_powers,
            numbers,
            opened,
        )
        return numbers, Windows(*opened[:, :opened_count].copy())


@compiled()
def _advance(
    states: Array,
    ticks: Array,
    counts: Array,
    window: int,
    fading: float,
    delta: float,
    fading_powers: Array,
    numbers: Array,
    opened: Array,
) -> int:
    """Fill `numbers` with the slices and `opened` with the new windows. Return how many those are."""
    state = states[0]
    opened_count = 0
    for event in range(len(ticks)):
        tick = ticks[event]
        if tick != state.last_tick and state.last_tick_events:
            age = state.window_start + window - 1 - state.last_tick
            weight = fading_powers[age] if age < len(fading_powers) else fading**age
            state.faded_events += state.last_tick_events * weight
            state.occupied_ticks += 1
            state.last_tick_events = 0
        if state.window_start < 0 or tick >= state.window_start + window:
            _open_window(state, tick - tick % window, window, delta)
            opened[0, opened_count] = state.window_start
            opened[1, opened_count] = state.resolution
            opened[2, opened_count] = state.first_slice
            opened_count += 1
        state.last_tick = tick
        state.last_tick_events += counts[event] if len(counts) else 1
        # Eq. 4.
        numbers[event] = state.first_slice + (tick - state.window_start) // state.resolution
    return opened_count


@njit(inline="always")
def _open_window(state: Any, start: int, window: int, delta: float) -> None:
    resolution = 1
    if state.window_start >= 0:
        # Eq. 5, with a step of at least one, so that two windows never share a slice.
        last_slice = (state.last_tick - state.window_start) // state.resolution
        state.first_slice += last_slice + max(1, (start - state.last_tick) // state.resolution)
        # Eqs. 2 and 3. The small term keeps 0.2 * 3 + 0.8 * 3 from falling short of 3.
        from_events = (1 - delta) * state.faded_events / state.occupied_ticks
        resolution = min(int(delta * state.resolution + from_events + 1e-9), window)
        if resolution == 0:
            resolution = max(1, state.resolution_sum // state.window_count)
    state.window_start = start
    state.resolution = resolution
    state.occupied_ticks = 0
    state.faded_events = 0.0
    state.resolution_sum += resolution
    state.window_count += 1
