"""What the views of rows over time share: traffic above, bands at the side, time below."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import blended_transform_factory

from ..._core import Array
from ..cache import Analysis
from ..steps.groups import node_groups
from ..steps.rows import node_rows, row_layout
from ..steps.selection import selected_node_mask
from ..steps.slices import is_sliced, selected_slice_numbers, time_slices
from ..steps.tracing import is_tracing
from .notes import mark_noted_nodes, mark_noted_times
from .row_labels import label_rows
from .sheet import Sheet
from .style import ACCENT, INK, inches_of, node_colors
from .time_axis import TimeAxis

_BAND_INCHES = 0.07


class Frame:
    """The axes of a view of rows over time. Draw into `main`, and then call `finish`.

    Attributes:
        main: Has the time axis's positions along x, and the rows' levels down y.
        traffic: A strip above `main`, or None.
        rows: The row of each node.
        layout: The level at which each row begins.
        middles: The level of the middle of each node's row.
        row_limits: The top and the bottom of what is in view.
        width, height: About how many inches `main` takes.
    """

    def __init__(
        self, figure: Sheet, analysis: Analysis, *, traffic: bool = True, bands: bool = False
    ) -> None:
        self.analysis = analysis
        self.is_sliced = is_sliced(analysis)
        edges = time_slices(analysis)._edges if self.is_sliced else None
        self.axis = TimeAxis(analysis, edges)
        self.rows = node_rows(analysis)
        figure_width, figure_height = inches_of(figure)
        self.width = 0.92 * figure_width
        self.height = 0.72 * figure_height
        self.layout = row_layout(analysis) if bands else row_layout(analysis).without_bands()
        self.middles = self.layout.level(self.rows + 0.5)
        lowest = float(self.layout.edges[-1])
        top, bottom = self.layout.level(np.array(analysis.settings.row_zoom or (0, np.inf)))
        self.row_limits = (float(top), float(bottom)) if top < bottom else (0.0, lowest)
        self.main: Axes = figure.add_subplot()
        strip_height = 0.14 if is_tracing(analysis) else 0.11
        self.traffic = self.main.inset_axes((0, 1.015, 1, strip_height)) if traffic else None

    def finish(self) -> None:
        """Add the labels, the brush and the marks of the selected and current slices."""
        self.axis.label(self.main, self.width, self.height)
        self.main.spines["left"].set_visible(False)
        nodes = self._nodes_in_view()
        label_rows(self, nodes)
        self._draw_group_band(nodes)
        top, bottom = self.row_limits
        self.main.set(xlim=self.axis.limits, ylim=(bottom, top))
        self.axis.mark_brush(self.main)
        if self.traffic:
            self.traffic.set(xlim=self.axis.limits, xticks=[])
            self.axis.mark_brush(self.traffic)
        self._mark_slices()
        mark_noted_times(self.main, self.axis, self.analysis)
        self._mark_noted_rows(nodes)

    def _nodes_in_view(self) -> Array:
        """Return the nodes from the top down."""
        top, bottom = self.row_limits
        nodes = np.flatnonzero((self.rows >= 0) & (self.middles >= top) & (self.middles <= bottom))
        return nodes[np.argsort(self.rows[nodes])]

    def _draw_group_band(self, nodes: Array) -> None:
        groups = node_groups(self.analysis)
        if not groups.title or len(nodes) == 0:
            return
        # In a trace, the band says through which groups it runs.
        is_selected = None if is_tracing(self.analysis) else selected_node_mask(self.analysis)
        colors = node_colors(groups, is_selected)[nodes]
        row_edges = np.append(self.rows[nodes], self.rows[nodes[-1]] + 1)
        band_width = _BAND_INCHES / self.width
        self.main.pcolormesh(
            [-1.4 * band_width, -0.4 * band_width],
            np.clip(self.layout.level(row_edges), *self.row_limits),
            colors[:, None],
            transform=blended_transform_factory(self.main.transAxes, self.main.transData),
            clip_on=False,
            rasterized=len(nodes) > 500,
        )

    def _mark_noted_rows(self, nodes: Array) -> None:
        places = np.full((len(self.rows), 2), np.nan)
        places[nodes, 0] = self.axis.limits[0]
        places[nodes, 1] = self.middles[nodes]
        mark_noted_nodes(self.main, places, self.analysis, shows_time=True)

    def _mark_slices(self) -> None:
        for number in selected_slice_numbers(self.analysis):
            span = self._slice_span(number)
            self.main.axvspan(*span, color=ACCENT, alpha=0.15, linewidth=0, zorder=0)
        current = self.analysis.settings.current_slice
        if current is not None:
            span = self._slice_span(current)
            self.main.axvspan(*span, fill=False, color=INK, linewidth=0.7, zorder=7)

    def _slice_span(self, number: int) -> Array:
        edges = time_slices(self.analysis)._edges[number : number + 2]
        return self.axis.position(self.analysis.net._data.offsets(edges))
