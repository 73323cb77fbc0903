"""The Massive Sequence View."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import FigureBase

from ...._core import Array, format_count
from ...._groups import SOURCE, TARGET
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.style import BETWEEN, FAINT, MUTED, legend_entries, node_colors, say
from ...steps.event_groups import event_groups
from ...steps.events import drawable_events
from ...steps.groups import node_groups
from ...steps.sampling import kept_events, removed_counts, sample_clutter
from ...steps.selection import selected_event_mask
from .ink import Boxes, ink_image

_MOST_STROKES = 1500
_MOST_CELLS_PER_DPI = 8
_BETWEEN_INK, _SOURCE_INK = 0.35, 0.4
_TRAFFIC_BINS = 400


@dataclass
class _Strokes:
    """Each event as two halves, from its source to its middle and from there to its target."""

    x: Array
    until: Array
    y: Array  # source, middle, target
    color: Array  # two halves of RGB
    ink: Array  # two halves

    def take(self, events: Array) -> "_Strokes":
        if events.all():
            return self
        return _Strokes(
            self.x[events],
            self.until[events],
            self.y[:, events],
            self.color[:, events],
            self.ink[:, events],
        )


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    frame = Frame(figure, analysis)
    net, kept = drawable_events(analysis).network, kept_events(analysis)
    strokes = _strokes(frame, analysis)
    low, high = frame.axis.limits
    shown = kept & (strokes.until >= low) & (strokes.x <= high)
    chosen = selected_event_mask(analysis, net)
    step = (
        1.0 if frame.sliced else float(drawable_events(analysis).time_step or net._data.time_step)
    )
    strokes.color[:, ~chosen] = to_rgb(FAINT)
    for layer in (shown & ~chosen, shown & chosen):
        if shown.sum() <= _MOST_STROKES:
            _stroke(frame.main, strokes.take(layer), net.directed)
        elif layer.any():
            _accumulate(frame, strokes.take(layer), step)
    if not shown.any():
        say(frame.main, "No events" if net.n_events == 0 else "No events in view")
    _traffic(frame, strokes.x, kept, step)
    frame.finish()
    if own := event_groups(analysis):
        return [(f"{own.title} {name}", color) for name, color in legend_entries(own)]
    if node_groups(analysis).title:
        return [("between groups", BETWEEN)]
    return [("source", SOURCE), ("target", TARGET)] if net.directed else []


def _strokes(frame: Frame, analysis: Analysis) -> _Strokes:
    net, found = drawable_events(analysis).network, node_groups(analysis)
    source, target = net._data.events.source, net._data.events.target
    x = (
        net._data.events.time + 0.5
        if frame.sliced
        else analysis.net._data.offsets(net._data.events.time)
    )
    first, second = frame.rows[source] + 0.5, frame.rows[target] + 0.5
    within = (found.value[source] == found.value[target]) & (found.value[source] >= 0)
    color = np.where(within[:, None], node_colors(found)[source, :3], to_rgb(BETWEEN))
    if own := event_groups(analysis):
        color, within = node_colors(own)[:, :3], np.ones(len(x), bool)
    colors = np.stack([color, color]).astype(np.float32)
    ink = np.tile(np.where(within, 1, _BETWEEN_INK), (2, 1))
    if net.directed and (found.title or own):
        ink[0] *= _SOURCE_INK
    elif net.directed:
        colors[0], colors[1] = to_rgb(SOURCE), to_rgb(TARGET)
    until = x if net._data.events.end is None else analysis.net._data.offsets(net._data.events.end)
    return _Strokes(x, until, np.stack([first, (first + second) / 2, second]), colors, ink)


def _stroke(axes: Axes, strokes: _Strokes, directed: bool) -> None:
    lasting = strokes.take(strokes.until > strokes.x)
    xs, ys = (lasting.x, lasting.until, lasting.until, lasting.x), lasting.y[[0, 0, 2, 2]]
    corners = np.stack([np.stack(xs, axis=1), ys.T], axis=2)
    fill, edge = (
        np.column_stack([lasting.color[1], np.full(len(corners), alpha)]) for alpha in (0.12, 0.6)
    )
    axes.add_collection(PolyCollection(corners, facecolors=fill, edgecolors=edge, linewidths=0.6))
    for half in (0, 1):
        ends = [np.column_stack([strokes.x, strokes.y[half + end]]) for end in (0, 1)]
        colors = np.column_stack([strokes.color[half], 0.35 + 0.55 * strokes.ink[half]])
        axes.add_collection(
            LineCollection(list(np.stack(ends, axis=1)), colors=colors, linewidths=0.8)
        )
        way = np.sign(strokes.y[2] - strokes.y[0]) * (directed and half)
        for sign, marker in ((0, "o"), (1, "v"), (-1, "^")):
            if (these := way == sign).any():
                y = strokes.y[2 * half, these]
                axes.scatter(
                    strokes.x[these],
                    y,
                    12 if sign else 5,
                    colors[these],
                    marker=marker,
                    linewidths=0,
                )


def _accumulate(frame: Frame, strokes: _Strokes, step: float) -> None:
    (low, high), (top, bottom) = frame.axis.limits, frame.row_limits
    dpi = frame.main.figure.dpi
    width = int(frame.inches[0] * dpi)
    if 1 < width * step / (high - low) <= 5:
        # One column for each step of time, or the gaps between steps would shimmer.
        first = strokes.x.min()
        low = first - (np.ceil((first - low) / step) + 0.5) * step
        width = int(np.ceil((high - low) / step))
        high = low + width * step
    height = int(min(_MOST_CELLS_PER_DPI * dpi, np.ceil(bottom - top) * 4))
    column = np.clip((strokes.x - low) / (high - low) * width, 0, width - 1).astype(np.int64)
    past = np.clip(np.ceil((strokes.until - low) / (high - low) * width), column + 1, width)
    cells = np.clip(np.rint((strokes.y - top) / (bottom - top) * height), 0, height)
    within_one_cell = (cells[0] == cells[2]) & (strokes.y[0] > top) & (strokes.y[0] < bottom)
    halves = [
        Boxes(
            column,
            past.astype(np.int64),
            np.minimum(*cells[half : half + 2]).astype(np.int64),
            np.maximum(*cells[half : half + 2]).astype(np.int64) + within_one_cell,
            strokes.color[half],
            strokes.ink[half],
        )
        for half in (0, 1)
    ]
    if (image := ink_image(halves, width, height)) is not None:
        frame.main.imshow(image, extent=(low, high, bottom, top), aspect="auto")


def _traffic(frame: Frame, x: Array, kept: Array, step: float) -> None:
    assert frame.traffic
    low, high = frame.axis.limits
    width = np.ceil((high - low) / _TRAFFIC_BINS / step) * step
    start = 0 if frame.sliced else -step / 2
    edges = (
        start
        + np.arange(np.floor((low - start) / width), np.ceil((high - start) / width) + 1) * width
    )
    shown = drawable_events(frame.analysis)
    amounts: Any = shown.network._data.events.count if shown.partial else np.ones(len(x), int)
    every, drawn = (
        np.diff(np.append(0, np.cumsum(own))[np.searchsorted(x, edges)])
        for own in (amounts, amounts * kept)
    )
    for counts, color in ((every, FAINT), (drawn, MUTED)):
        frame.traffic.fill_between(
            edges, np.append(counts, 0), step="post", color=color, linewidth=0
        )
    frame.traffic.set_title(_status(frame.analysis))
    peak = int(every.max(initial=1))
    frame.traffic.set_yticks([peak], [f"{peak:,}"], fontsize=6.5, color=MUTED)
    frame.traffic.set_ylim(0, peak * 1.05)


def _status(analysis: Analysis) -> str:
    clutter, removed = sample_clutter(analysis), removed_counts(analysis)
    count = int(kept_events(analysis).sum())
    if note := drawable_events(analysis).note:
        return note[0].upper() + note[1:]
    parts = [f"{count:,} of {format_count(analysis.net.n_events, 'event')}"]
    parts += [f"{number:,} {how}" for how, number in removed.items() if number > 0]
    parts.append(f"{clutter.hidden:.0%} covered")
    if removed["sampled out"] or removed["on dropped nodes"]:
        parts.append(f"trend error {clutter.ks:.3f}")
    return "; ".join(parts)
