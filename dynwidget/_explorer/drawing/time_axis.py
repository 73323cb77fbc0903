"""A horizontal axis that speaks real time, whether it is continuous, folded or made of slices."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from ..._core import Array, format_duration
from ..cache import Analysis
from ..folding import Folding
from ..steps.placement import time_folding, time_slot
from ..style import EVEN_PACE_RATIO, MOST_TICKED_SLOTS, TIME_MARGIN
from .style import ACCENT, GRID, MUTED, POINTS_PER_INCH
from .time_labels import TimeLabels, rounded_duration

_INCHES_PER_TICK = 0.8
_INCHES_PER_LETTER = 0.055
_STRIP_POINTS = 12
_STRIP_COLUMNS = 1200


class TimeAxis:
    """Maps times, as offsets from the first event, to positions, which run evenly on the page.

    Args:
        analysis: Gives the network, the zoom and the brush.
        edges: The slices' edges as stored times, or None for continuous time.
        positions: Where each edge stands. By default each slice is one unit wide.

    Attributes:
        limits: The first and the last position in view.
    """

    def __init__(
        self, analysis: Analysis, edges: Array | None = None, positions: Array | None = None
    ) -> None:
        self._net = analysis.net
        self._settings = analysis.settings
        data = self._net._data
        self._folding = Folding()
        self._slot = time_slot(analysis)
        self._bounds = None if edges is None else data.offsets(edges)
        if self._bounds is None:
            self._folding = time_folding(analysis)
            # A scan's log can begin before its overview does, and end after it.
            codec = analysis.source.time_codec
            first, last = self.position(data.offsets(np.array([codec.first, codec.last])))
            span = last - first
            margin = max(span * TIME_MARGIN, min(self._slot, span or np.inf) / 2)
            self.limits = (first - margin, last + margin)
        else:
            self._positions = np.arange(len(self._bounds)) if positions is None else positions
            self.limits = (0.0, float(self._positions[-1]))
        if self._settings.time_zoom:
            low, high = self._positions_in_view(self._settings.time_zoom)
            if low < high:
                self.limits = (low, high)

    def position(self, offsets: Any) -> Any:
        """Return where these times stand."""
        if self._bounds is None:
            return self._folding.position(offsets)
        return np.interp(offsets, self._bounds, self._positions)

    def mark_brush(self, axes: Axes) -> None:
        """Veil what is outside the brush, and draw its two edges."""
        if self._settings.time_range is None:
            return
        start, stop = self._positions_in_view(self._settings.time_range)
        for outside in ((self.limits[0], start), (stop, self.limits[1])):
            axes.axvspan(*outside, color="white", alpha=0.7, linewidth=0, zorder=5)
        for edge in (start, stop):
            axes.axvline(edge, color=ACCENT, linewidth=0.8, zorder=6)

    def label(self, axes: Axes, width: float, height: float) -> None:
        """Put ticks under axes that are about `width` by `height` inches."""
        axes.set_xlim(*self.limits)
        if self._net.static or self._net.n_events == 0:
            axes.set_xticks([])
            return
        labels = TimeLabels(self._net, *self.offset_at(self.limits))
        count = max(2, int(width / _INCHES_PER_TICK))
        is_even = self._is_even()
        self._mark_folds(axes)
        if snapshot_times := self._snapshot_ticks(count):
            times = np.array(snapshot_times)
        elif self._folding.folds:
            times = self._ticks_between_folds(count)
        else:
            times = labels.round_times(count) if is_even else self._uneven_ticks(labels, count)
        axes.set_xticks(self.position(times), labels.labels(times))
        # Setting ticks can widen the limits.
        axes.set_xlim(*self.limits)
        if not is_even:
            self._add_pace_strip(axes, width, height)
        axes.set_xlabel(labels.axis_title, loc="right")

    def offset_at(self, positions: Any) -> Any:
        """Return the times at these positions."""
        if self._bounds is None:
            return self._folding.time(positions)
        return np.interp(positions, self._positions, self._bounds)

    def positions_of(self, times: tuple[Any, Any]) -> Array:
        """Return where two of the user's times stand."""
        data = self._net._data
        offsets = [data.clock.store(time, "A time") - data.first_time for time in times]
        return self.position(np.array(offsets, np.float64))

    def _positions_in_view(self, times: tuple[Any, Any]) -> Array:
        return np.clip(self.positions_of(times), *self.limits)

    def _is_even(self) -> bool:
        if self._bounds is None:
            return True
        pace = np.diff(self._bounds) / np.diff(self._positions)
        return bool(pace.max() <= EVEN_PACE_RATIO * pace.min())

    def _snapshot_ticks(self, count: int) -> list[float]:
        """Return the times in view, if their slots are so wide that a round time would mislead."""
        length = self.limits[1] - self.limits[0]
        data = self._net._data
        has_slots = self._bounds is None and self._settings.spread_ties and data.events.end is None
        if not has_slots or length > MOST_TICKED_SLOTS * self._slot:
            return []
        offsets = data.offsets()
        first, past = np.searchsorted(offsets, self.offset_at(np.array(self.limits)))
        times: list[float] = []
        for time in np.unique(offsets[first:past]):
            if not times or self.position(time) - self.position(times[-1]) >= 0.6 * length / count:
                times.append(time)
        return times

    def _ticks_between_folds(self, count: int) -> Array:
        """Return round times of one grain in the stretches that are not folded."""
        low, high = self.offset_at(np.array(self.limits))
        edges = np.ravel([(fold.start, fold.stop) for fold in self._folding.folds])
        stretches = np.concatenate([[low], edges.clip(low, high), [high]]).reshape(-1, 2)
        length = self.limits[1] - self.limits[0]
        times: list[float] = []
        for start, stop in stretches:
            # Ticks for an unfolded axis as long as this one, of which the stretch takes its part.
            for time in TimeLabels(self._net, start, start + length).round_times(count):
                apart = self.position(time) - self.position(times[-1]) if times else np.inf
                if start <= time < stop and apart >= 0.75 * length / count:
                    times.append(time)
        return np.array(times)

    def _mark_folds(self, axes: Axes) -> None:
        """Shade each fold in view, say how long it is, and break the axis there."""
        for fold in self._folding.folds:
            left, right = np.clip(self.position(np.array([fold.start, fold.stop])), *self.limits)
            if left == right:
                continue
            axes.axvspan(left, right, color=GRID, linewidth=0, zorder=-2)
            length = rounded_duration(self._net, fold.stop - fold.start)
            text = f"{length} without events" if fold.is_gap else f"{length}, squeezed"
            style: dict[str, Any] = {"ha": "center", "va": "center", "color": MUTED}
            style["transform"] = axes.get_xaxis_transform()
            axes.text((left + right) / 2, 0.5, text, rotation=90, size=6, **style)
            axes.text((left + right) / 2, 0, "//", size=9, **style)

    def _uneven_ticks(self, labels: TimeLabels, count: int) -> Array:
        """Return round times of ever finer grain, in the room that the coarser ones leave."""
        least_gap = 0.75 * (self.limits[1] - self.limits[0]) / count
        times = []
        taken: list[float] = []
        for grain in (3, 6, 12, 25, 50, 100, 200):
            for time in labels.round_times(grain):
                position = self.position(time)
                if all(abs(position - other) >= least_gap for other in taken):
                    times.append(time)
                    taken.append(position)
        return np.sort(times)

    def _add_pace_strip(self, axes: Axes, width: float, height: float) -> None:
        """Add a strip that is darker where the page holds more time."""
        point = 1 / (height * POINTS_PER_INCH)
        bottom = -_STRIP_POINTS * point
        box = (0, bottom, 1, (_STRIP_POINTS - 2) * point)
        strip = axes.inset_axes(box, xlim=self.limits, ylim=(0, 1))
        strip.set_axis_off()
        axes.spines["bottom"].set_position(("axes", bottom))

        columns = np.linspace(*self.limits, _STRIP_COLUMNS)
        log_pace = np.log(np.diff(self.offset_at(columns)).clip(1e-300))
        darkness = (log_pace - log_pace.min()) / max(np.ptp(log_pace), 0.5)
        shades = np.tile(to_rgba(ACCENT), (1, len(log_pace), 1))
        shades[0, :, 3] = 0.06 + 0.5 * darkness
        strip.imshow(shades, extent=(*self.limits, 0, 1), aspect="auto")
        style: dict[str, Any] = {"ha": "right", "va": "center", "size": 6, "color": MUTED}
        strip.text(-0.004, 0.45, "per slice", transform=strip.transAxes, **style)
        self._write_slice_lengths(strip, width)

    def _write_slice_lengths(self, strip: Axes, width: float) -> None:
        """Write their length on each run of equal slices that has room for it."""
        assert self._bounds is not None
        lengths = np.diff(self._bounds)
        run_edges = np.flatnonzero(np.r_[True, ~np.isclose(lengths[1:], lengths[:-1]), True])
        positions = np.clip(self._positions[run_edges], *self.limits)
        run_inches = np.diff(positions) / np.ptp(self.limits) * width
        for run in np.flatnonzero(run_inches > 0.15):
            text = format_duration(self._net._data.clock.duration(lengths[run_edges[run]]))
            if run_inches[run] > _INCHES_PER_LETTER * len(text):
                middle = positions[run : run + 2].mean()
                strip.text(middle, 0.45, text, ha="center", va="center", size=6)
