"""The one-pass timeslicer of Ponciano et al., which holds the state of a single window."""

from typing import NamedTuple

import numpy as np
from numba import njit

from .._core import Array

_STATE = np.dtype(
    [
        ("window_start", "i8"),  # in ticks; -1 before the first event
        ("resolution", "i8"),
        ("first_slice", "i8"),
        ("tick", "i8"),  # of the newest event
        ("at_tick", "i8"),  # the events on that tick so far
        ("occupied", "i8"),  # the earlier ticks of this window that have events
        ("faded", "f8"),  # their events, each faded by its distance from the window's end
        ("resolution_sum", "i8"),
        ("windows", "i8"),
    ]
)
_MOST_POWERS = 2**16


class Windows(NamedTuple):
    """For each window that has events: its first tick, its resolution and its first slice."""

    start: Array
    resolution: Array
    first_slice: Array

    def ticks_of(self, numbers: Array) -> Array:
        """The tick at which each of these slices starts."""
        window = np.searchsorted(self.first_slice, numbers, "right") - 1
        return self.start[window] + (numbers - self.first_slice[window]) * self.resolution[window]

    def slices_of(self, ticks: Array) -> Array:
        window = np.searchsorted(self.start, ticks, "right") - 1
        numbers = self.first_slice[window] + (ticks - self.start[window]) // self.resolution[window]
        return np.minimum(numbers, np.append(self.first_slice[1:] - 1, 2**62)[window])


class OnlineSlicer:
    """Gives each event its slice as it arrives. How the events are cut into batches is immaterial."""

    def __init__(self, window: int, fading: float, delta: float) -> None:
        self._window, self._fading, self._delta = window, float(fading), float(delta)
        self._powers = self._fading ** np.arange(min(window, _MOST_POWERS))
        self._state = np.zeros(1, _STATE)
        self._state["window_start"] = -1

    def push(self, ticks: Array, counts: Array | None = None) -> tuple[Array, Windows]:
        """The slice of each of these rising ticks, and the windows that they open."""
        most = min(len(ticks), int(ticks[-1] - ticks[0]) // self._window + 2) if len(ticks) else 0
        numbers, opened = np.empty(len(ticks), np.int64), np.empty((3, most), np.int64)
        count = _advance(
            self._state,
            np.require(ticks, np.int64, ["C", "W"]),
            np.zeros(0, np.int64) if counts is None else counts.astype(np.int64),
            self._window,
            self._fading,
            self._delta,
            self._powers,
            numbers,
            opened,
        )
        return numbers, Windows(*opened[:, :count].copy())


@njit(cache=True, nogil=True)
def _advance(
    states: Array,
    ticks: Array,
    counts: Array,
    window: int,
    fading: float,
    delta: float,
    powers: Array,
    numbers: Array,
    opened: Array,
) -> int:
    now, count = states[0], 0
    for event in range(len(ticks)):
        tick = ticks[event]
        if tick != now.tick and now.at_tick:
            age = now.window_start + window - 1 - now.tick
            now.faded += now.at_tick * (powers[age] if age < len(powers) else fading**age)
            now.occupied += 1
            now.at_tick = 0
        if now.window_start < 0 or tick >= now.window_start + window:
            start, resolution = tick - tick % window, 1
            if now.window_start >= 0:
                # Eq. 5, with a step of at least one, so that two windows never share a slice.
                last_slice = (now.tick - now.window_start) // now.resolution
                now.first_slice += last_slice + max(1, (start - now.tick) // now.resolution)
                # Eqs. 2 and 3. The small term keeps 0.2 * 3 + 0.8 * 3 from falling short of 3.
                wanted = delta * now.resolution + (1 - delta) * now.faded / now.occupied + 1e-9
                resolution = min(int(wanted), window) or max(1, now.resolution_sum // now.windows)
            now.window_start, now.resolution, now.occupied, now.faded = start, resolution, 0, 0.0
            now.resolution_sum += resolution
            now.windows += 1
            opened[0, count], opened[1, count], opened[2, count] = (
                start,
                resolution,
                now.first_slice,
            )
            count += 1
        now.tick = tick
        now.at_tick += counts[event] if len(counts) else 1
        numbers[event] = now.first_slice + (tick - now.window_start) // now.resolution  # Eq. 4
    return count
