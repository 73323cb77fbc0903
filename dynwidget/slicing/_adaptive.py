"""Online, nonuniform timeslicing."""

import datetime as dt
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core import Array, check_memory, format_duration, param, read_only, short_repr
from ..errors import InputError
from ..network import Network, _check_network
from ._base import Slices, Slicing
from ._grid import Grid
from ._widths import fixed_width, parse_width, readable_width

if TYPE_CHECKING:
    from ._online import Windows

PAPER_WINDOW = 100
PAPER_FADING = 0.99
_READABLE_COUNT = 350
# What is tried for the parameters that are left out.
_WINDOWS = (10, 25, 50, 100, 200)
_FADINGS = (0.8, 0.9, 0.95, 0.98, 0.99, 1.0)
_TICK_COUNTS = (10_000, 4_000, 1_500, 700, _READABLE_COUNT)
_MOST_TICKS_SEARCHED = 50_000
_MOST_BOUNDS = 200_000_000
_BYTES_PER_BOUND = 48


class Parameters(NamedTuple):
    """The model's parameters, with those that it leaves to the data settled."""

    grid: Grid
    window: int
    fading: float


class AdaptiveSlices(Slices):
    """Slices, with the parameters that made them, whether given or picked.

    Attributes:
        window: The ticks in a window.
        fading: The fading factor.

    Example:
        >>> slices = dw.slicing.Adaptive(window=50).apply(dw.datasets.synthetic_school())
        >>> slices.window, slices.tick
        (50, Timedelta('0 days 00:00:20'))
    """

    def __init__(
        self, net: Network, grid: Grid, window: int, fading: float, index: Array, windows: "Windows"
    ) -> None:
        self._net = net
        self._grid = grid
        self._windows = windows
        self.window = window
        self.fading = fading
        # The slicer has found the index already, so it goes straight into that property's cache.
        self.__dict__["index"] = read_only(index)
        last_slice = index[-1] if len(index) else 0
        if net._data.events.end is not None:
            last_slice = max(last_slice, self._slices_before(np.array([net._data.last_time]))[0])
        self._count = int(last_slice) + 1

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
        """The mean of `resolutions` after the cold start."""
        return float(self.resolutions[1:].mean()) if len(self.resolutions) > 1 else 1.0

    @property
    def suggested_width(self) -> Any:
        """The mean resolution as a length of time, for `Uniform(width=...)`."""
        return self._net._data.clock.duration(round(self.mean_resolution) * self._grid.step)

    def __repr__(self) -> str:
        return (
            f"{super().__repr__()}; window {self.window}, fading {self.fading}, "
            f"tick {format_duration(self.tick)}; "
            f"suggested uniform width {format_duration(self.suggested_width)}"
        )

    @cached_property
    def _edges(self) -> Array:
        # Only on demand: sparse data in Unix seconds can have far more slices than events.
        if len(self) > _MOST_BOUNDS:
            raise InputError(f"{len(self):,} slices are too many to list. Use a longer tick=.")
        check_memory(
            _BYTES_PER_BOUND * len(self), f"Listing {len(self):,} slices", "Use a longer tick=."
        )
        return self._edges_of(np.arange(len(self) + 1))

    def _edges_of(self, numbers: Array) -> Array:
        return self._grid.times_of(self._windows.ticks_of(numbers))

    def _slices_before(self, ends: Array) -> Array:
        return self._windows.slices_of(np.maximum(self._grid.ticks_before(ends), 0))


@dataclass(frozen=True)
class Adaptive(Slicing):
    """Wide slices after busy stretches and narrow ones after calm, decided in one pass.

    Ponciano et al., "An Online and Nonuniform Timeslicing Method for Network Visualisation". Time
    is counted in ticks, and each window's events set the width of the next window's slices.
    What is left out is picked to give about 350 slices; the result reports it. With a window or a
    fading factor given, the tick is the data's own resolution, as in the paper.

    Example:
        >>> 200 < len(dw.slicing.Adaptive().apply(dw.datasets.synthetic_school())) < 600
        True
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

        grid, window, fading = self._settle(_check_network(net))
        # A network without events still gets one slice.
        ticks = grid.ticks_of(net._data.events.time) if net.n_events else np.zeros(1, np.int64)
        index, windows = OnlineSlicer(window, fading, self.delta).push(ticks)
        return AdaptiveSlices(net, grid, window, fading, index[: net.n_events], windows)

    def _settle(self, net: Network) -> Parameters:
        """Return the parameters, with the best of the trials for those that were left out."""
        span = net._data.last_time - net._data.first_time
        grids = [Grid(net._data.first_time, step) for step in self._tick_lengths(net)]
        if span / grids[0].step >= 2**60:
            raise InputError(
                f"tick={short_repr(self.tick)} is too short to count this time span in."
            )
        if abs(net._data.first_time) + 4 * grids[0].step >= (2**63 if grids[0].is_whole else 1e300):
            raise InputError(f"tick={short_repr(self.tick)} is too long to count times in.")
        searchable = [grid for grid in grids if span / grid.step <= _MOST_TICKS_SEARCHED]
        if (self.window and self.fading) or not searchable or net.n_events == 0:
            return Parameters(grids[0], self.window or PAPER_WINDOW, self.fading or PAPER_FADING)
        # Among equally good trials, a finer tick is better.
        costs = [
            (cost + 0.1 * coarseness, parameters)
            for coarseness, grid in enumerate(searchable)
            for cost, parameters in self._trials(net, grid)
        ]
        _, best = min(costs, key=lambda trial: trial[0])
        return best

    def _tick_lengths(self, net: Network) -> Iterator[Any]:
        """Yield the stored lengths of tick to choose from, the finest first."""
        if self.tick is not None:
            yield fixed_width(net, self.tick, "tick")
            return
        yield net._data.time_step
        if self.window is None and self.fading is None:
            # A slice is about as many ticks as a tick has events, so sparse data needs long ticks.
            for tick_count in _TICK_COUNTS:
                yield fixed_width(net, readable_width(net, tick_count), "tick", roughly=True)

    def _trials(self, net: Network, grid: Grid) -> Iterator[tuple[float, Parameters]]:
        """Yield each window and fading factor on this grid, after how badly it slices."""
        from ._online import OnlineSlicer

        times = net._data.events.time
        last_tick = grid.ticks_of(times[-1:])[0]
        events_per_tick = np.diff(np.searchsorted(times, grid.times_of(np.arange(last_tick + 2))))
        ticks = np.flatnonzero(events_per_tick)
        window_choices = [self.window] if self.window else _WINDOWS
        fading_choices = [self.fading] if self.fading else _FADINGS
        for window, fading in product(window_choices, fading_choices):
            slicer = OnlineSlicer(window, fading, self.delta)
            numbers, windows = slicer.push(ticks, events_per_tick[ticks])
            slice_count = numbers[-1] + 1
            cold_start_share = min(window, slice_count) / slice_count
            # At the cap a window is one slice, and the slicing no longer follows the events.
            capped_share = np.mean(windows.resolution == window)
            cost = abs(math.log(slice_count / _READABLE_COUNT)) + cold_start_share + capped_share
            yield cost, Parameters(grid, window, fading)
