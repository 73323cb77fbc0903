"""The strip of traffic above the sequence view's figure."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ...._core import Array
from ....metrics import _counts_of
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.style import FAINT, HALO, MUTED
from ...steps.events import drawable_events, end_totals, source_detail
from ...steps.filtering import detail_members, passing_detail
from ...steps.placement import drawn_slot, event_centers, total_positions
from ...steps.sampling import kept_events
from ...steps.selection import selected_event_mask
from ...style import NEGATIVE_COLOR
from .columns import columns_in_view, describe_length, fill_bars, sum_by_column
from .heat import event_amounts, shades_by_weight

_MOST_BARS = 400


class _Traffic(NamedTuple):
    """What each event adds at its sorted position, and whether it is drawn and is negative."""

    position: Array
    slot: float
    amount: Array
    is_kept: Array
    is_negative: Array


def shows_negatives(analysis: Analysis) -> bool:
    """Return whether the strip has a part below its line."""
    weights = analysis.net._data.events.weight
    return analysis.settings.show_sign and weights is not None and bool((weights < 0).any())


def draw_traffic(frame: Frame, axes: Axes, *, round_dates: bool) -> None:
    """Draw all events pale, and the drawn and selected ones dark. Negative ones go downwards."""
    traffic = _traffic_of(frame.analysis)
    columns = columns_in_view(
        frame, traffic.position, traffic.slot, most=_MOST_BARS, round_dates=round_dates
    )
    peaks = []
    for sign, is_counted, color in (
        (1, ~traffic.is_negative, MUTED),
        (-1, traffic.is_negative, NEGATIVE_COLOR),
    ):
        amounts = traffic.amount * is_counted
        totals = sum_by_column(columns, traffic.position, amounts)
        kept = sum_by_column(columns, traffic.position, amounts * traffic.is_kept)
        fill_bars(axes, columns, sign * totals, FAINT)
        fill_bars(axes, columns, sign * kept, color)
        if sign < 0 and totals.any():
            _name_negative_peak(frame, axes, columns.starts[totals.argmax()], totals.max())
        peaks.append(float(totals.max(initial=0)))
    highest = peaks[0] or 1
    ticks = [highest, -peaks[1]] if peaks[1] else [highest]
    labels = [
        f"{abs(tick):,.0f}" if 100 <= abs(tick) < 1e15 else f"{abs(tick):.3g}" for tick in ticks
    ]
    axes.set_yticks(ticks, labels, fontsize=6.5, color=MUTED)
    unit = "weight" if shades_by_weight(frame.analysis) else "events"
    if frame.analysis.settings.labels == "busiest" and not frame.analysis.net.static:
        text = f"{unit} in {describe_length(frame, columns.length)}"
        style: dict[str, Any] = {"size": 6.5, "color": MUTED, "va": "top", "path_effects": HALO}
        axes.text(0.003, 0.98, text, transform=axes.transAxes, zorder=7, **style)
    axes.set_ylim(-1.05 * peaks[1], 1.05 * highest)


def _name_negative_peak(frame: Frame, axes: Axes, position: float, depth: float) -> None:
    data = frame.analysis.net._data
    offset = frame.axis.offset_at(position)
    start = data.clock.moment(data.first_time + type(data.first_time)(offset))
    day = f"{start.day} {start:%b %Y}" if data.clock.dated else f"{start:.12g}"
    is_on_right = position > np.mean(frame.axis.limits)
    style = {"size": 6, "color": NEGATIVE_COLOR, "ha": "right" if is_on_right else "left"}
    axes.text(position, -depth, f"  most negative from {day}  ", va="bottom", **style)


def _traffic_of(analysis: Analysis) -> _Traffic:
    totals = end_totals(analysis)
    if totals is not None:
        position = total_positions(analysis)
        all_true = np.ones(len(position), bool)
        return _Traffic(position, totals.width, totals.sent, all_true, ~all_true)
    drawable = drawable_events(analysis)
    net = drawable.network
    is_kept = kept_events(analysis)
    if analysis.settings.mark_selection:
        is_kept = is_kept & selected_event_mask(analysis, net)
    position = event_centers(analysis)
    if drawable.sliced and not drawable.partial:
        # The strip counts the events themselves, and not the lines that slicing merged them into.
        rows, drawn_rows = detail_members(analysis)
        events = source_detail(analysis).network._data.events
        weight = None if events.weight is None else events.weight[rows]
        amount = _counts_of(events)[rows]
        if shades_by_weight(analysis) and weight is not None:
            amount = np.abs(weight)
        position = position[drawn_rows]
        is_kept = is_kept[drawn_rows] & passing_detail(analysis)[rows]
    else:
        weight = net._data.events.weight
        amount = event_amounts(analysis)
    is_negative = np.zeros(len(position), bool)
    if shows_negatives(analysis) and weight is not None:
        is_negative = weight < 0
    return _Traffic(position, drawn_slot(analysis), amount, is_kept, is_negative)
