"""Online, nonuniform timeslicing."""

import datetime as dt
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import Array, format_duration, read_only, short_repr
from ..errors import InputError
from ..model import param
from ..network import Network, _check_network
from ._base import Slices, Slicing
from ._grid import Grid
from ._widths import fixed_width, parse_width, readable_width

if TYPE_CHECKING:
    from ._online import Windows

PAPER_WINDOW, PAPER_FADING = 100, 0.99
_READABLE_COUNT = 350
_WINDOWS = (10, 25, 50, 100, 200)
_FADINGS = (0.8, 0.9, 0.95, 0.98, 0.99, 1.0)
_MOST_TICKS_SEARCHED = 50_000
_MOST_BOUNDS = 200_000_000


class AdaptiveSlices(Slices):
    """Slices, with the parameters that made them, whether given or picked.

    Attributes:
        window: The ticks in a window.
        fading: The fading factor.
    """

    def __init__(
        self, net: Network, grid: Grid, window: int, fading: float, index: Array, windows: "Windows"
    ) -> None:
        self._net, self._grid, self._windows = net, grid, windows
        self.window, self.fading = window, fading
        self.__dict__["index"] = read_only(index)
        lasting = (
            0
            if net._data.events.end is None
            else self._last_index(np.array([net._data.last_time]))[0]
        )
        self._count = int(max(index[-1] if len(index) else 0, lasting)) + 1

    def __len__(self) -> int:
        return self._count

    @property
    def tick(self) -> Any:
        """The length of time that windows and resolutions are counted in."""
        return self._net._data.clock.duration(self._grid.step)

    @property
    def resolutions(self) -> Array:
        """The ticks in a slice, for each window that has events. The first, the cold start, is 1."""
        return read_only(self._windows.resolution)

    @property
    def mean_resolution(self) -> float:
        """In ticks, over the windows after the cold start."""
        return float(self.resolutions[1:].mean()) if len(self.resolutions) > 1 else 1.0

    @property
    def suggested_width(self) -> Any:
        """The mean resolution as a length of time, for `Uniform(width=...)`."""
        return self._net._data.clock.duration(round(self.mean_resolution) * self._grid.step)

    def __repr__(self) -> str:
        return (
            f"{super().__repr__()}; window {self.window}, fading {self.fading}, tick "
            f"{format_duration(self.tick)}; suggested uniform width {format_duration(self.suggested_width)}"
        )

    @cached_property
    def _edges(self) -> Array:
        # Only on demand: sparse data in Unix seconds can have far more slices than events.
        if len(self) > _MOST_BOUNDS:
            raise InputError(f"{len(self):,} slices are too many to list. Use a longer tick=.")
        return self._edges_of(np.arange(len(self) + 1))

    def _edges_of(self, numbers: Array) -> Array:
        return self._grid.times_of(self._windows.ticks_of(numbers))

    def _last_index(self, ends: Array) -> Array:
        ticks = self._grid.ticks_of(ends)
        return self._windows.slices_of(np.maximum(ticks - (self._grid.times_of(ticks) == ends), 0))


@dataclass(frozen=True)
class Adaptive(Slicing):
    """Wide slices after busy stretches and narrow ones after calm, decided in one pass.

    Ponciano et al., "An Online and Nonuniform Timeslicing Method for Network Visualisation". Time
    is counted in ticks, and each window's events set the width of the next window's slices.
    What is left out is picked to give about 350 slices; the result reports it. With a window or a
    fading factor given, the tick is the data's own resolution, as in the paper.
    """

    window: int | None = param(None, "The ticks in a window.", min=1, max=2**53, slider=(5, 400))
    fading: float | None = param(
        None,
        "How much older events count; higher gives wider slices.",
        above=0,
        max=1,
        slider=(0.8, 1),
    )
    delta: float = param(0.2, "How much a window keeps of the last one's width.", min=0, max=1)
    tick: float | str | dt.timedelta | np.timedelta64 | None = param(
        None, "The unit of time: a number, or for dates a duration such as 20s or 1D.", above=0
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.tick is not None:
            parse_width(self.tick, "Adaptive: tick")

    def apply(self, net: Network) -> AdaptiveSlices:
        from ._online import OnlineSlicer

        grid, window, fading = self._settled(_check_network(net))
        ticks = grid.ticks_of(net._data.events.time) if net.n_events else np.zeros(1, np.int64)
        index, windows = OnlineSlicer(window, fading, self.delta).push(ticks)
        return AdaptiveSlices(net, grid, window, fading, index[: net.n_events], windows)

    def _settled(self, net: Network) -> tuple[Grid, int, float]:
        grids = list(self._grids(net))
        if (net._data.last_time - net._data.first_time) / grids[0].step >= 2**60:
            raise InputError(
                f"tick={short_repr(self.tick)} is too short to count this time span in."
            )
        searchable = [
            g
            for g in grids
            if (net._data.last_time - net._data.first_time) / g.step <= _MOST_TICKS_SEARCHED
        ]
        if (self.window and self.fading) or not searchable or net.n_events == 0:
            return grids[0], self.window or PAPER_WINDOW, self.fading or PAPER_FADING
        trials = (
            trial
            for place, grid in enumerate(searchable)
            for trial in self._trials(net, grid, place)
        )
        return min(trials, key=lambda trial: trial[0])[1]

    def _grids(self, net: Network) -> Iterator[Grid]:
        """The ticks to choose from, the finest first."""
        if self.tick is not None:
            yield Grid(net._data.first_time, fixed_width(net, self.tick, "tick"))
            return
        yield Grid(net._data.first_time, net._data.time_step)
        if self.window is None and self.fading is None:
            # A slice is about as many ticks as a tick has events, so sparse data needs long ticks.
            for most in (10_000, 4_000, 1_500, 700, _READABLE_COUNT):
                yield Grid(
                    net._data.first_time,
                    fixed_width(net, readable_width(net, most), "tick", roughly=True),
                )

    def _trials(
        self, net: Network, grid: Grid, coarseness: int
    ) -> Iterator[tuple[float, tuple[Grid, int, float]]]:
        from ._online import OnlineSlicer

        times = net._data.events.time
        edges = grid.times_of(np.arange(grid.ticks_of(times[-1:])[0] + 2))
        counts = np.diff(np.searchsorted(times, edges))
        ticks = np.flatnonzero(counts)
        for window, fading in product(
            [self.window] if self.window else _WINDOWS, [self.fading] if self.fading else _FADINGS
        ):
            numbers, windows = OnlineSlicer(window, fading, self.delta).push(ticks, counts[ticks])
            count = numbers[-1] + 1
            cold_start = min(window, count) / count
            # At the cap a window is one slice, and the slicing no longer follows the events.
            capped = np.mean(windows.resolution == window)
            fault = abs(math.log(count / _READABLE_COUNT)) + cold_start + capped + 0.1 * coarseness
            yield fault, (grid, window, fading)
