"""A horizontal axis that speaks real time, whether it is continuous or made of slices."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.ticker import MaxNLocator

from ..._core import Array, Clock, format_duration
from ..cache import Analysis
from ..steps.slices import time_slices
from .style import ACCENT, MUTED

_INCHES_PER_TICK = 0.8


class TimeAxis:
    """A position is linear on the page. `bounds` are times as offsets, at the `positions` given."""

    def __init__(
        self, analysis: Analysis, edges: Array | None = None, positions: Array | None = None
    ) -> None:
        self.net, self.settings = analysis.net, analysis.settings
        self.bounds = None if edges is None else self.net._data.offsets(edges)
        if self.bounds is None:
            span = float(self.net._data.last_time - self.net._data.first_time)
            margin = max(span * 0.004, min(self.net._data.time_step, span or np.inf) / 2)
            self.limits = -margin, span + margin
        else:
            self.positions = np.arange(len(self.bounds)) if positions is None else positions
            self.limits = 0.0, float(self.positions[-1])
        if self.settings.time_zoom:
            low, high = np.clip(self.span_of(self.settings.time_zoom), *self.limits)
            self.limits = (low, high) if low < high else self.limits

    def position(self, offsets: Any) -> Any:
        return offsets if self.bounds is None else np.interp(offsets, self.bounds, self.positions)

    def span_of(self, times: tuple[Any, Any]) -> Array:
        stored = [
            self.net._data.clock.store(time, "A time") - self.net._data.first_time for time in times
        ]
        return self.position(np.array(stored, np.float64))

    def mark_brush(self, axes: Axes) -> None:
        if self.settings.time_range is not None:
            start, stop = np.clip(self.span_of(self.settings.time_range), *self.limits)
            for outside in ((self.limits[0], start), (stop, self.limits[1])):
                axes.axvspan(*outside, color="white", alpha=0.7, linewidth=0, zorder=5)
            for edge in (start, stop):
                axes.axvline(edge, color=ACCENT, linewidth=0.8, zorder=6)

    def label(self, axes: Axes, inches: float, inches_high: float) -> None:
        axes.set_xlim(*self.limits)
        if self.net.static or self.net.n_events == 0:
            axes.set_xticks([])
            return
        count = max(2, int(inches / _INCHES_PER_TICK))
        gap = (self.limits[1] - self.limits[0]) / count * 0.75
        chosen: list[float] = []
        # On an uneven axis, round times of ever finer grain fill the room that is left.
        for candidates in self._round_times(
            [count] if self._is_even() else [3, 6, 12, 25, 50, 100, 200]
        ):
            for offset in candidates:
                place = self.position(offset)
                if self._is_even() or all(abs(place - self.position(o)) >= gap for o in chosen):
                    chosen.append(offset)
        offsets = np.sort(chosen)
        axes.set_xticks(self.position(offsets), self._labels(offsets))
        axes.set_xlim(*self.limits)
        if not self._is_even():
            self._add_strip(axes, inches, inches_high * 72)
        clock = self.net._data.clock
        if clock.zone is not None:
            axes.set_xlabel(str(clock.zone), loc="right")
        elif not clock.dated:
            axes.set_xlabel(
                f"time after {self.net._data.first_time}" if self._is_relative() else "time",
                loc="right",
            )

    def _add_strip(self, axes: Axes, inches: float, points: float) -> None:
        """Darker where the page holds more time. Runs of equal slices say their length."""
        assert self.bounds is not None
        strip = axes.inset_axes((0, -12 / points, 1, 10 / points), xlim=self.limits, ylim=(0, 1))
        strip.set_axis_off()
        axes.spines["bottom"].set_position(("axes", -12 / points))
        columns = np.linspace(*self.limits, 1200)
        pace = np.log(np.diff(np.interp(columns, self.positions, self.bounds)).clip(1e-300))
        shades = np.tile(to_rgba(ACCENT), (1, len(pace), 1))
        shades[0, :, 3] = 0.06 + 0.5 * (pace - pace.min()) / max(np.ptp(pace), 0.5)
        strip.imshow(shades, extent=(*self.limits, 0, 1), aspect="auto")
        strip.text(
            -0.004,
            0.45,
            "per slice",
            ha="right",
            va="center",
            size=6,
            color=MUTED,
            transform=strip.transAxes,
        )
        lengths = np.diff(self.bounds)
        cuts = np.flatnonzero(np.r_[True, ~np.isclose(lengths[1:], lengths[:-1]), True])
        places = np.clip(self.positions[cuts], *self.limits)
        room = np.diff(places) / np.ptp(self.limits) * inches
        for run in np.flatnonzero(room > 0.15):
            text = format_duration(self.net._data.clock.duration(lengths[cuts[run]]))
            if room[run] > 0.055 * len(text):
                strip.text(
                    places[run : run + 2].mean(), 0.45, text, ha="center", va="center", size=6
                )

    def _is_even(self) -> bool:
        if self.bounds is None:
            return True
        pace = np.diff(self.bounds) / np.diff(self.positions)
        return bool(pace.max() <= 1.15 * pace.min())

    def _visible(self) -> Any:
        return (
            self.limits
            if self.bounds is None
            else np.interp(self.limits, self.positions, self.bounds)
        )

    def _is_relative(self) -> bool:
        low, high = self._visible()
        return abs(self.net._data.first_time) > 1e12 * (high - low)

    def _round_times(self, counts: list[int]) -> Iterator[Array]:
        low, high = self._visible()
        net, clock = self.net, self.net._data.clock
        for count in counts:
            if clock.dated and high - low >= clock.per_second:
                seconds = (np.array([low, high]) + net._data.first_time) / clock.per_second
                ends = Clock("s", clock.zone).column(seconds).to_pydatetime()
                locator = dates.AutoDateLocator(
                    clock.zone, minticks=max(1, count // 3), maxticks=count + 1
                )
                days = locator.tick_values(*ends) - dates.date2num(np.datetime64(0, "s"))
                ticks = np.round(days * 86_400, 2) * clock.per_second - net._data.first_time
            else:
                origin = 0 if clock.dated or self._is_relative() else net._data.first_time
                whole = isinstance(net._data.first_time, int)
                ticks = (
                    MaxNLocator(
                        count, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1
                    ).tick_values(low + origin, high + origin)
                    - origin
                )
            yield ticks[(ticks >= low) & (ticks <= high)]

    def _labels(self, offsets: Array) -> list[str]:
        net = self.net
        if not net._data.clock.dated:
            values = offsets + (0 if self._is_relative() else net._data.first_time)
            return [
                f"{value:,.12g}" if abs(value) >= 10_000 else f"{value:.12g}" for value in values
            ]
        return _date_labels(
            net._data.clock.column(np.rint(offsets).astype(np.int64) + net._data.first_time).round(
                "us"
            )
        )


def _date_labels(moments: pd.DatetimeIndex) -> list[str]:
    """The part that changes from tick to tick, over the coarser part wherever that changes."""
    if (moments != moments.normalize()).any():
        seconds = ":%S.%f" if moments.microsecond.any() else ":%S" if moments.second.any() else ""
        fine, coarse = f"%H:%M{seconds}", "%d %b %Y"
    elif (moments.day != 1).any():
        fine, coarse = "%d %b", "%Y"
    else:
        fine, coarse = ("%b", "%Y") if (moments.month != 1).any() else ("%Y", "")
    contexts = [moment.strftime(coarse).lstrip("0") for moment in moments]
    return [
        moment.strftime(fine) + (f"\n{context}" if context and context != before else "")
        for moment, context, before in zip(moments, contexts, ["", *contexts], strict=False)
    ]


def slice_title(analysis: Analysis, number: int) -> str:
    start, stop = time_slices(analysis).bounds[number : number + 2].tolist()
    if not analysis.net._data.clock.dated:
        return (
            f"{start:.12g}"
            if stop - start == analysis.net._data.time_step
            else f"{start:.12g} to {stop:.12g}"
        )
    if start == start.normalize() and stop == stop.normalize():
        return f"{start.day} {start:%b %Y}"
    clock = "%H:%M:%S" if start.second or stop.second else "%H:%M"
    return f"{start.day} {start:%b %Y}, {start:{clock}}" + (
        f" to {stop:{clock}}" if stop.date() == start.date() else ""
    )
