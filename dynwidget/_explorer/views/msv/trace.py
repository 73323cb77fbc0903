"""A trace in the sequence view's figure: its tree over the faded events, and its strip."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ...._core import Array
from ....spreading import Arrivals, Outbreaks
from ...drawing.frame import Frame
from ...drawing.style import ACCENT, FAINT, HALO, MUTED
from ...drawing.trace import trace_colors
from ...steps.slices import time_slices
from ...steps.tracing import drawn_arrivals, infections_by_slice, shuffled_traces, trace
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
        lines = LineCollection(list(segments), colors=trace_colors(frame.analysis, ranks), **style)
        frame.main.add_collection(lines, autolim=False)
    area = 1 + 11 * opacity**2
    colors = trace_colors(frame.analysis, points["rank"])
    frame.main.scatter(points["x"], points["y"], s=area, c=colors, linewidths=0, zorder=_LAYER)


def _draw_risks(frame: Frame, outbreaks: Outbreaks) -> None:
    """Colour each row, slice by slice, by the share of the runs that have infected its node by then."""
    slices, nodes, counts = infections_by_slice(frame.analysis, outbreaks)
    first, last = outbreaks._curve_times[[0, -1]]
    edges = time_slices(frame.analysis)._edges
    starts = _positions(frame, edges[slices.clip(max=len(edges) - 1)].clip(first, last))
    cells = pd.DataFrame({"left": starts, "row": frame.rows[nodes], "count": counts})
    cells = cells[cells["row"] >= 0]
    risks = cells.groupby("row")["count"].cumsum() / len(outbreaks.sizes)
    left = cells["left"]
    right = cells.groupby("row")["left"].shift(-1).fillna(_positions(frame, np.array([last]))[0])
    top, bottom = (frame.layout.level(cells["row"] + side) for side in (0, 1))
    corners = np.array([[left, top], [right, top], [right, bottom], [left, bottom]])
    style: dict[str, Any] = {
        "antialiased": False,
        "linewidths": 0,
        "zorder": _LAYER,
        "rasterized": True,
    }
    boxes = PolyCollection(
        list(corners.transpose(2, 0, 1)),
        facecolors=trace_colors(frame.analysis, 1 - risks),
        **style,
    )
    frame.main.add_collection(boxes, autolim=False)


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
