"""The sequence view as a figure."""

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import FigureBase

from ...._core import Array, format_count
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.style import BETWEEN, FAINT, MUTED, legend_entries, show_message
from ...steps.event_groups import event_groups
from ...steps.events import drawable_events
from ...steps.groups import node_groups
from ...steps.sampling import kept_events, removed_counts, sample_clutter
from ...steps.selection import selected_event_mask
from ...style import SOURCE_COLOR, TARGET_COLOR
from ...view import Legend
from .lines import accumulate_lines, event_lines, stroke_lines

_MOST_STROKES = 1500
_TRAFFIC_BINS = 400


def draw(figure: FigureBase, analysis: Analysis) -> Legend:
    """Draw the sampled events under a strip of their traffic."""
    frame = Frame(figure, analysis)
    drawable = drawable_events(analysis)
    net = drawable.network
    time_step = 1.0 if frame.is_sliced else float(drawable.time_step or net._data.time_step)
    lines = event_lines(frame)
    low, high = frame.axis.limits
    is_drawn = kept_events(analysis) & (lines.until >= low) & (lines.x <= high)
    is_selected = selected_event_mask(analysis, net)
    lines.color[:, ~is_selected] = to_rgb(FAINT)
    # The selected events go on top.
    for layer in (is_drawn & ~is_selected, is_drawn & is_selected):
        if is_drawn.sum() <= _MOST_STROKES:
            stroke_lines(frame.main, lines.take(layer), net.directed)
        elif layer.any():
            accumulate_lines(frame, lines.take(layer), time_step)
    if not is_drawn.any():
        show_message(frame.main, "No events" if net.n_events == 0 else "No events in view")
    _draw_traffic(frame, lines.x, time_step)
    frame.finish()
    return _legend(analysis)


def _legend(analysis: Analysis) -> Legend:
    column_groups = event_groups(analysis)
    if column_groups:
        entries = legend_entries(column_groups)
        return [(f"{column_groups.title} {name}", color) for name, color in entries]
    if node_groups(analysis).title:
        return [("between groups", BETWEEN)]
    if analysis.net.directed:
        return [("source", SOURCE_COLOR), ("target", TARGET_COLOR)]
    return []


def _draw_traffic(frame: Frame, x: Array, time_step: float) -> None:
    """Draw the number of events over time: all of them pale, and the sample dark in front."""
    axes = frame.traffic
    assert axes is not None
    drawable = drawable_events(frame.analysis)
    amounts = drawable.network._data.events.count if drawable.partial else None
    if amounts is None:
        amounts = np.ones(len(x), int)
    edges = _traffic_edges(frame, time_step)
    all_counts = _sum_between(edges, x, amounts)
    kept_counts = _sum_between(edges, x, amounts * kept_events(frame.analysis))
    for counts, color in ((all_counts, FAINT), (kept_counts, MUTED)):
        axes.fill_between(edges, np.append(counts, 0), step="post", color=color, linewidth=0)
    axes.set_title(_status(frame.analysis))
    peak = int(all_counts.max(initial=1))
    axes.set_yticks([peak], [f"{peak:,}"], fontsize=6.5, color=MUTED)
    axes.set_ylim(0, peak * 1.05)


def _traffic_edges(frame: Frame, time_step: float) -> Array:
    """Return the edges of bins that are whole steps wide, so as not to beat against the data."""
    low, high = frame.axis.limits
    width = np.ceil((high - low) / _TRAFFIC_BINS / time_step) * time_step
    origin = 0 if frame.is_sliced else -time_step / 2
    first_bin = np.floor((low - origin) / width)
    last_bin = np.ceil((high - origin) / width)
    return origin + np.arange(first_bin, last_bin + 1) * width


def _sum_between(edges: Array, sorted_x: Array, amounts: Array) -> Array:
    running_total = np.append(0, np.cumsum(amounts))
    return np.diff(running_total[np.searchsorted(sorted_x, edges)])


def _status(analysis: Analysis) -> str:
    """Return a line that says what is drawn, what was removed and what is covered."""
    note = drawable_events(analysis).note
    if note:
        return note[0].upper() + note[1:]
    clutter = sample_clutter(analysis)
    removed = removed_counts(analysis)
    n_kept = int(kept_events(analysis).sum())
    parts = [f"{n_kept:,} of {format_count(analysis.net.n_events, 'event')}"]
    parts += [f"{count:,} {reason}" for reason, count in removed.items() if count > 0]
    parts.append(f"{clutter.hidden:.0%} covered")
    if removed["sampled out"] or removed["on dropped nodes"]:
        parts.append(f"trend error {clutter.ks:.3f}")
    return "; ".join(parts)
