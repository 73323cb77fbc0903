"""The sequence view as a figure."""

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from ...._core import Array, format_count
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.sheet import Sheet
from ...drawing.style import BETWEEN, FAINT, GRID, INK, legend_entries, show_message
from ...drawing.trace import trace_legend
from ...steps.event_groups import event_groups
from ...steps.events import band_names, drawable_events
from ...steps.groups import node_groups
from ...steps.placement import drawn_slot, event_centers, tie_spread
from ...steps.sampling import (
    covered_share,
    kept_events,
    removed_counts,
    sample_clutter,
    shares_between_groups,
)
from ...steps.selection import selected_event_mask, selected_node_mask
from ...steps.tracing import is_tracing
from ...style import LEAST_HEAT_OPACITY, NEGATIVE_COLOR, SOURCE_COLOR, TARGET_COLOR
from ...view import Legend
from .columns import describe_length
from .constants import Constants
from .haze import lines_read_well
from .heat import HeatScale, draw_heat, shades_by_weight
from .lines import EventLines, accumulate_lines, event_lines, stroke_lines
from .trace import draw_trace
from .traffic import draw_traffic, shows_negatives

_MOST_STROKES = 1500


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the sampled events, as lines or as heat, under a strip of their traffic."""
    frame = Frame(figure, analysis, bands=analysis.settings.marks != "lines")
    assert frame.traffic is not None
    net = drawable_events(analysis).network
    lines = event_lines(frame)
    low, high = frame.axis.limits
    is_drawn = kept_events(analysis) & (lines.until >= low) & (lines.x <= high)
    is_heat = _shows_heat(frame, lines, is_drawn)
    if is_heat:
        scale = draw_heat(frame)
        if not is_tracing(analysis):
            _draw_lines_over_heat(frame, lines, is_drawn)
        has_marks = scale is not None
        legend = _heat_legend(frame, scale)
    else:
        _draw_lines(frame, lines, is_drawn)
        has_marks = bool(is_drawn.any())
        legend = _lines_legend(analysis)
    if not has_marks:
        show_message(frame.main, "No events" if net.n_events == 0 else "No events in view")
    if is_tracing(analysis):
        draw_trace(frame, frame.traffic, over_heat=is_heat)
    else:
        draw_traffic(frame, frame.traffic, round_dates=is_heat)
    frame.traffic.set_title(_status(frame, is_heat))
    frame.finish()
    if is_tracing(analysis):
        return trace_legend(analysis)
    if shows_negatives(analysis):
        legend.append(("negative, in the traffic", NEGATIVE_COLOR))
    return legend


def _shows_heat(frame: Frame, lines: EventLines, is_drawn: Array) -> bool:
    """Return whether the marks are heat. The browser decides in the same way."""
    settings = frame.analysis.settings
    if settings.marks != "auto":
        return settings.marks == "ends"
    if band_names(frame.analysis):
        return True
    asks_for_heat = shades_by_weight(frame.analysis) or (
        settings.ends != "both" and frame.analysis.net.directed
    )
    if lines_read_well(frame.analysis) and not asks_for_heat:
        return False
    top, bottom = frame.row_limits
    is_in_view = is_drawn & (lines.y.max(axis=0) > top) & (lines.y.min(axis=0) < bottom)
    return asks_for_heat or is_in_view.sum() > Constants.MOST_CLEAR_LINES


def _draw_lines(frame: Frame, lines: EventLines, is_drawn: Array) -> None:
    analysis = frame.analysis
    net = drawable_events(analysis).network
    is_selected = selected_event_mask(analysis, net)
    lines.color[:, ~is_selected] = to_rgb(FAINT)
    # Lines that are spread lie on no step.
    time_step = drawn_slot(analysis) if tie_spread(analysis) is None else 0.0
    if time_step == 0:
        _shade_slots(frame)
    # The selected events go on top.
    for layer in (is_drawn & ~is_selected, is_drawn & is_selected):
        if is_drawn.sum() <= _MOST_STROKES:
            stroke_lines(frame.main, lines.take(layer), net.directed)
        elif layer.any():
            accumulate_lines(frame, lines.take(layer), time_step)


def _shade_slots(frame: Frame) -> None:
    """Put a pale box behind each time's lines, where the slots are wide enough to be told apart."""
    slot = drawn_slot(frame.analysis)
    low, high = frame.axis.limits
    if high - low > Constants.MOST_SHADED_SLOTS * slot:
        return
    centers = event_centers(frame.analysis)
    reach = (0.5 - Constants.SLOT_GAP) * slot
    for center in np.unique(centers[(centers > low - slot) & (centers < high + slot)]):
        frame.main.axvspan(center - reach, center + reach, color=GRID, alpha=0.55, lw=0, zorder=-2)


def _lines_over_heat(analysis: Analysis, is_drawn: Array) -> Array:
    """Return the events whose lines go on top of the heat."""
    net = drawable_events(analysis).network
    is_selected = selected_node_mask(analysis)
    if is_selected is None:
        # A scan keeps its heat at any zoom, since lines cannot reach its bands, and adds the few in view.
        settings = analysis.settings
        is_zoomed_scan = band_names(analysis) and settings.time_zoom and settings.marks == "auto"
        are_few = is_drawn.sum() <= Constants.MOST_CLEAR_LINES
        return np.flatnonzero(is_drawn & bool(is_zoomed_scan and are_few))
    is_wanted = is_drawn & selected_event_mask(analysis, net)
    if net.directed and analysis.settings.ends != "both":
        events = net._data.events
        is_wanted &= is_selected[
            events.source if analysis.settings.ends == "sent" else events.target
        ]
    return np.flatnonzero(is_wanted)


def _draw_lines_over_heat(frame: Frame, lines: EventLines, is_drawn: Array) -> None:
    events = _lines_over_heat(frame.analysis, is_drawn)
    if 0 < len(events) <= Constants.MOST_LINES_OVER_HEAT:
        mask = np.zeros(len(is_drawn), bool)
        mask[events] = True
        opacity = float(np.clip(np.sqrt(Constants.OPAQUE_LINES / len(events)), 0, 1))
        stroke_lines(frame.main, lines.take(mask), frame.analysis.net.directed, opacity)


def _event_color_legend(analysis: Analysis) -> Legend:
    groups = event_groups(analysis)
    if groups is None:
        return []
    return [(f"{groups.title} {name}", color) for name, color in legend_entries(groups)]


def _lines_legend(analysis: Analysis) -> Legend:
    if event_groups(analysis):
        return _event_color_legend(analysis)
    if node_groups(analysis).title:
        return [("between groups", BETWEEN)]
    if analysis.net.directed:
        return [("source", SOURCE_COLOR), ("target", TARGET_COLOR)]
    return []


def _heat_legend(frame: Frame, scale: HeatScale | None) -> Legend:
    legend = _event_color_legend(frame.analysis)
    if scale is None:
        return legend
    cell = describe_length(frame, scale.cell_length)
    palest = to_hex(1 - LEAST_HEAT_OPACITY * (1 - np.array(to_rgb(INK))))
    return [*legend, (f"{scale.least:,.6g} in {cell}", palest), (f"{scale.full:,.6g} or more", INK)]


def _status(frame: Frame, is_heat: bool) -> str:
    """Return a line that says what is drawn, what was removed and what is covered."""
    analysis = frame.analysis
    parts = [_describe_heat(analysis)] if is_heat else []
    note = drawable_events(analysis).note
    if is_heat and band_names(analysis):
        return f"{parts[0]}; all {format_count(analysis.source.totals.n_events, 'event')}"
    if note:
        text = "; ".join([*parts, note])
        return text[0].upper() + text[1:]
    removed = removed_counts(analysis)
    n_kept = int(kept_events(analysis).sum())
    parts.append(f"{n_kept:,} of {format_count(analysis.net.n_events, 'event')}")
    parts += [f"{count:,} {reason}" for reason, count in removed.items() if count > 0]
    if not is_heat:
        parts.append(f"{covered_share(analysis, *frame.axis.limits):.0%} covered")
    if removed["sampled out"] or removed["on dropped nodes"]:
        parts.append(f"trend error {sample_clutter(analysis).ks:.3f}")
    if (
        removed["sampled out"]
        and node_groups(analysis).title
        and analysis.settings.labels != "even"
    ):
        before, after = shares_between_groups(analysis)
        parts.append(f"between groups {before:.0%}, in the sample {after:.0%}")
    return "; ".join(parts)


def _describe_heat(analysis: Analysis) -> str:
    amount = "Weight" if shades_by_weight(analysis) else "Events"
    direction = analysis.settings.ends if analysis.net.directed else "both"
    return f"{amount} {'of' if direction == 'both' else f'{direction} by'} each row, as heat"
