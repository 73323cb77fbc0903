"""Line charts that compare models, described once for a figure and for the browser."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..._core import Array
from ..._groups import PALETTE
from .style import FAINT, MUTED

_COLORS = [PALETTE[index] for index in (2, 6, 1, 0, 3, 4, 5, 7, 8)]


class Scale(NamedTuple):
    """An axis: its two ends, and its ticks as places and labels."""

    low: float
    high: float
    ticks: list[tuple[float, str]]

    def shares(self, values: Array | float) -> Array:
        """Return how far along the axis some values are."""
        return (np.asarray(values, float) - self.low) / (self.high - self.low)


@dataclass(frozen=True, eq=False)
class Chart:
    """A curve for each model, as x and y.

    Attributes:
        marker: Where a dashed upright line stands, if anywhere.
        backdrop: The outline of a grey area behind the curves, if there is one.
    """

    title: str
    x_title: str
    x: Scale
    y: Scale
    curves: list[tuple[Array, Array]]
    marker: float | None = None
    backdrop: tuple[Array, Array] | None = None


def model_color(position: int) -> str:
    """Return the colour of a model, by its place in a comparison."""
    return _COLORS[position % len(_COLORS)]


def scale_from_zero(peak: float, label: Callable[[float], str] = "{:,g}".format) -> Scale:
    """Return an axis from 0 to a round value at or above a peak."""
    ticks = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, peak or 1)
    return Scale(0, float(ticks[-1]), [(float(tick), label(tick)) for tick in ticks])


SHARE_SCALE = Scale(0, 1, [(share, f"{share:.0%}") for share in (0, 0.5, 1)])


def highest(curves: Sequence[tuple[Array, Array]]) -> float:
    """Return the highest y of some curves."""
    return max(float(np.max(y, initial=0)) for _, y in curves)


def draw_chart(axes: Axes, chart: Chart) -> None:
    """Draw a chart into some axes."""
    if chart.backdrop is not None:
        axes.fill_between(*chart.backdrop, chart.y.low, color=FAINT, linewidth=0)
    if chart.marker is not None:
        axes.axvline(chart.marker, color=MUTED, linewidth=0.7, linestyle="--")
    for position, curve in enumerate(chart.curves):
        axes.plot(*curve, color=model_color(position), linewidth=1.1, clip_on=False)
    for axis, scale in ((axes.xaxis, chart.x), (axes.yaxis, chart.y)):
        axis.set_ticks([place for place, _ in scale.ticks], [text for _, text in scale.ticks])
    axes.set(title=chart.title, xlabel=chart.x_title, xlim=chart.x[:2], ylim=chart.y[:2])
