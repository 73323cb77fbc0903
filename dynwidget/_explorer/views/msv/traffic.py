"""The strip of traffic above the sequence view's figure."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ...._core import Array
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.style import FAINT, MUTED
from ...steps.events import drawable_events, end_totals
from ...steps.placement import drawn_slot, event_centers, total_positions
from ...steps.sampling import kept_events
from ...style import NEGATIVE_COLOR
from .columns import columns_in_view, fill_bars, sum_by_column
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
    """Draw all the events pale and the sample dark in front, with the negative ones downwards."""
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
    labels = [f"{abs(tick):,.0f}" if abs(tick) >= 100 else f"{abs(tick):.3g}" for tick in ticks]
    axes.set_yticks(ticks, labels, fontsize=6.5, color=MUTED)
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
    events = drawable.network._data.events
    # Events that slicing has merged count as the one line that they are drawn as.
    uses_amounts = drawable.partial or shades_by_weight(analysis)
    is_negative = np.zeros(len(events), bool)
    if shows_negatives(analysis) and events.weight is not None:
        is_negative = events.weight < 0
    return _Traffic(
        position=event_centers(analysis),
        slot=drawn_slot(analysis),
        amount=event_amounts(analysis) if uses_amounts else np.ones(len(events)),
        is_kept=kept_events(analysis),
        is_negative=is_negative,
    )
