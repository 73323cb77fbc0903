"""A trace in the sequence view's figure: its tree over the faded events, and its strip."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ...._core import Array
from ....spreading import Arrivals, Outbreaks
from ...drawing.frame import Frame
from ...drawing.style import ACCENT, FAINT, HALO, MUTED
from ...drawing.trace import trace_colors
from ...steps.tracing import drawn_arrivals, risk_of_nodes, shuffled_traces, trace
from .constants import Constants

# Above the events, and under the veil round the brush.
_LAYER = 4


def draw_trace(frame: Frame, strip: Axes, *, over_heat: bool) -> None:
    """Draw the trace, of which there must be one. The selection has faded any heat already."""
    result = trace(frame.analysis)
    veil = 0 if over_heat else Constants.VEIL_UNDER_TRACE
    frame.main.axhspan(*frame.row_limits, color="white", alpha=veil, lw=0, zorder=_LAYER)
    if isinstance(result, Outbreaks):
        _draw_risks(frame, result)
        peak, text = _draw_outbreaks(frame, strip, result)
    else:
        assert result is not None
        _draw_tree(frame)
        peak, text = _draw_reached(frame, strip, result)
    strip.set_ylim(0, 1.45 * peak)
    strip.set_yticks([peak], [f"{peak:,.0f}"], fontsize=6.5, color=MUTED)
    style: dict[str, Any] = {"size": 6.5, "color": MUTED, "va": "top", "path_effects": HALO}
    strip.text(0.003, 0.98, text, transform=strip.transAxes, zorder=7, **style)


def _positions(frame: Frame, stored: Array) -> Array:
    return np.asarray(frame.axis.position(frame.analysis.net._data.offsets(stored)))


def _draw_tree(frame: Frame) -> None:
    """Draw a line down or up to each node as it is reached, and one along its row while it passes on."""
    arrivals = drawn_arrivals(frame.analysis)
    assert arrivals is not None
    arrivals = arrivals[frame.rows[arrivals.index] >= 0]
    points = arrivals.assign(
        x=_positions(frame, arrivals["time"].to_numpy()), y=frame.middles[arrivals.index]
    )
    steps = points[points["via"].isin(points.index)]
    givers = points.loc[steps["via"]]
    # The steps are in order, so this leaves each giver's last.
    is_last = ~givers.index.duplicated(keep="last")
    corners = np.column_stack([steps["x"], givers["y"]])
    across = np.stack([corners, steps[["x", "y"]]], axis=1)
    along = np.stack([givers[["x", "y"]], corners], axis=1)[is_last]
    opacity = float(np.clip(np.sqrt(Constants.OPAQUE_STEPS / max(len(points), 1)), 0.15, 1))
    for segments, ranks in ((along, givers["rank"][is_last]), (across, steps["rank"])):
        style: dict[str, Any] = {"linewidths": 0.7, "alpha": opacity, "zorder": _LAYER}
        lines = LineCollection(list(segments), colors=trace_colors(ranks), **style)
        frame.main.add_collection(lines, autolim=False)
    area = 1 + 11 * opacity**2
    colors = trace_colors(points["rank"])
    frame.main.scatter(points["x"], points["y"], s=area, c=colors, linewidths=0, zorder=_LAYER)


def _draw_risks(frame: Frame, outbreaks: Outbreaks) -> None:
    """Draw a bar along each row from the start, whose full length is a risk of 1."""
    risk = risk_of_nodes(frame.analysis, outbreaks)
    nodes = np.flatnonzero((risk > 0) & (frame.rows >= 0))
    tops = frame.layout.level(frame.rows[nodes])
    heights = frame.layout.level(frame.rows[nodes] + 1) - tops
    frame.main.barh(
        tops,
        Constants.RISK_BAR_SHARE * risk[nodes],
        heights,
        align="edge",
        color=trace_colors(1 - risk[nodes]),
        transform=frame.main.get_yaxis_transform(),
        zorder=6,
    )
    style: dict[str, Any] = {"size": 6.5, "va": "top", "path_effects": HALO, "zorder": 7}
    place = (Constants.RISK_BAR_SHARE, 1)
    frame.main.text(*place, " risk 100%", transform=frame.main.transAxes, **style)


def _draw_reached(frame: Frame, strip: Axes, arrivals: Arrivals) -> tuple[float, str]:
    """Draw the number reached beside those with shuffled times. Return the highest, and the key."""
    shuffled = shuffled_traces(frame.analysis)
    edge = frame.axis.limits[0 if arrivals.direction == "backward" else 1]
    for result in (*shuffled, arrivals):
        x = np.append(_positions(frame, result._time[result._nodes]), edge)
        counts = np.append(np.arange(len(result)) + 1, len(result))
        color, width = (
            (ACCENT, 1.2) if result is arrivals else (MUTED, 0.3 if shuffled[1:] else 0.8)
        )
        strip.step(x, counts, where="post", color=color, linewidth=width)
    median = np.median([len(result) - result._n_seeds for result in shuffled])
    text = f"{arrivals!r}; in grey, with times shuffled, {median:,.0f}"
    return max(map(len, (*shuffled, arrivals))), text


def _draw_outbreaks(frame: Frame, strip: Axes, outbreaks: Outbreaks) -> tuple[float, str]:
    """Draw the mean number infected, in the band of most runs. Return the highest, and the key."""
    curve = outbreaks.curve
    x = _positions(frame, outbreaks._curve_times)
    strip.fill_between(x, curve["low"], curve["high"], step="post", color=FAINT, linewidth=0)
    strip.step(x, curve["mean"], where="post", color=ACCENT, linewidth=1.2)
    text = "infected so far: the mean, and in grey nine runs of ten"
    return max(curve["high"].max(), curve["mean"].max()), text
