"""Where a view draws: a figure, a part of one, or the user's own axes."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.gridspec import GridSpec, GridSpecBase
from matplotlib.legend import Legend
from matplotlib.transforms import ScaledTranslation

# In inches. It leaves room for the key to sizes.
_LEAST_LEGEND_GAP = 0.15


class AxesSheet:
    """Offers what a view asks of a figure, inside the room of the user's axes.

    A view of one chart draws into those very axes. One of several charts puts them in their place.
    """

    def __init__(self, axes: Axes) -> None:
        self._axes = axes
        self._figure: Any = axes.figure
        self._charts: list[Axes] = []
        self.bbox = axes.bbox
        self.dpi = self._figure.dpi

    def add_gridspec(self, n_rows: int, n_columns: int, **options: Any) -> GridSpecBase:
        """Return a grid over the axes, which are then left blank."""
        self._axes.set_axis_off()
        place = self._axes.get_subplotspec()
        if place is None:
            left, bottom, right, top = self._axes.get_position().extents
            place = GridSpec(1, 1, self._figure, left, bottom, right, top)[0]
        return place.subgridspec(n_rows, n_columns, **options)

    def add_subplot(self, place: Any = None, **options: Any) -> Axes:
        """Return new axes at a place in such a grid, or without a place the user's own."""
        chart = self._axes if place is None else self._figure.add_subplot(place, **options)
        self._charts.append(chart)
        return chart

    def legend(self, marks: list[Any], names: list[str], **options: Any) -> Legend:
        """Add a legend under the lowest chart and the labels of its axis, whatever `loc` says."""
        chart = min(
            self._charts, key=lambda chart: (chart.get_position().y0, chart.get_position().x0)
        )
        labels = chart.xaxis.get_tightbbox() if chart.axison else None
        inches_down = (
            _LEAST_LEGEND_GAP if labels is None else (chart.bbox.y0 - labels.y0) / self.dpi
        )
        # The chart's own legend, which is the key to sizes, would otherwise be replaced.
        if earlier := chart.get_legend():
            chart.add_artist(earlier).set_clip_on(False)
        anchor = chart.transAxes + ScaledTranslation(0, -inches_down, self._figure.dpi_scale_trans)
        options |= {"loc": "upper left", "bbox_to_anchor": (0, 0), "bbox_transform": anchor}
        return chart.legend(marks, names, **options)


Sheet = FigureBase | AxesSheet
