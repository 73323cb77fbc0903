"""What the views of rows over time share: traffic above, bands at the side, time below."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.transforms import blended_transform_factory

from ..._core import Array
from ..cache import Analysis
from ..steps.groups import node_groups
from ..steps.rows import node_rows
from ..steps.selection import selected_node_mask
from ..steps.slices import is_sliced, selected_slice_numbers, time_slices
from .style import ACCENT, INK, MUTED, POINTS_PER_INCH, inches_of, node_colors, shortened
from .time_axis import TimeAxis

_POINTS_PER_LABEL = 7.5
_BAND_INCHES = 0.07


class Frame:
    """The axes of a view of rows over time. Draw into `main`, and then call `finish`.

    Attributes:
        main: Has the time axis's positions along x, and row r from y = r to r + 1, downwards.
        traffic: A strip above `main`, or None.
        rows: The row of each node.
        row_limits: The top and the bottom of what is in view.
        width, height: About how many inches `main` takes.
    """

    def __init__(self, figure: FigureBase, analysis: Analysis, *, traffic: bool = True) -> None:
        self.analysis = analysis
        self.is_sliced = is_sliced(analysis)
        self.axis = TimeAxis(analysis, time_slices(analysis)._edges if self.is_sliced else None)
        self.rows = node_rows(analysis)
        figure_width, figure_height = inches_of(figure)
        self.width = 0.92 * figure_width
        self.height = 0.72 * figure_height
        n_rows = int(self.rows.max(initial=0)) + 1
        top, bottom = np.clip(analysis.settings.row_zoom or (0, n_rows), 0, n_rows)
        self.row_limits = (float(top), float(bottom)) if top < bottom else (0.0, float(n_rows))
        self.main: Axes = figure.add_subplot()
        self.traffic = self.main.inset_axes((0, 1.015, 1, 0.11)) if traffic else None

    def finish(self) -> None:
        """Add the labels, the brush and the marks of the selected and current slices."""
        self.axis.label(self.main, self.width, self.height)
        self.main.spines["left"].set_visible(False)
        nodes = self._nodes_in_view()
        self._label_rows(nodes)
        self._draw_group_band(nodes)
        top, bottom = self.row_limits
        self.main.set(xlim=self.axis.limits, ylim=(bottom, top))
        self.axis.mark_brush(self.main)
        if self.traffic:
            self.traffic.set(xlim=self.axis.limits, xticks=[])
            self.axis.mark_brush(self.traffic)
        self._mark_slices()

    def _nodes_in_view(self) -> Array:
        """Return the nodes from the top down."""
        top, bottom = self.row_limits
        middles = self.rows + 0.5
        nodes = np.flatnonzero((middles >= top) & (middles <= bottom))
        return nodes[np.argsort(self.rows[nodes])]

    def _label_rows(self, nodes: Array) -> None:
        """Name every node if there is room, or else the groups, or else some of the nodes."""
        groups = node_groups(self.analysis)
        most_labels = self.height * POINTS_PER_INCH / _POINTS_PER_LABEL
        rows_per_label = len(nodes) / most_labels
        self.main.tick_params(axis="y", length=0, pad=9 if groups.title else 3)
        if rows_per_label > 1 and groups.title:
            runs = _group_runs(groups.of_node[nodes], least_length=max(2, rows_per_label))
            names = [shortened(groups.names[group]) for group, _ in runs]
            self.main.set_yticks([self.rows[nodes[0]] + middle for _, middle in runs], names)
            return
        stride = 1 if rows_per_label <= 1 else int(np.ceil(2 * rows_per_label))
        named = nodes[::stride]
        names = [shortened(self.analysis.net._data.labels[node]) for node in named]
        self.main.set_yticks(self.rows[named] + 0.5, names, fontsize=6.5, color=MUTED)

    def _draw_group_band(self, nodes: Array) -> None:
        groups = node_groups(self.analysis)
        if not groups.title or len(nodes) == 0:
            return
        colors = node_colors(groups, selected_node_mask(self.analysis))[nodes]
        row_edges = np.append(self.rows[nodes], self.rows[nodes[-1]] + 1)
        band_width = _BAND_INCHES / self.width
        self.main.pcolormesh(
            [-1.4 * band_width, -0.4 * band_width],
            np.clip(row_edges, *self.row_limits),
            colors[:, None],
            transform=blended_transform_factory(self.main.transAxes, self.main.transData),
            clip_on=False,
            rasterized=len(nodes) > 500,
        )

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


def _group_runs(group_of_row: Array, least_length: float) -> list[tuple[int, float]]:
    """Return the group and the middle of each long stretch of rows that one group fills."""
    # One row of another group does not end a stretch.
    smoothed = group_of_row.copy()
    lone_rows = np.flatnonzero(smoothed[:-2] == smoothed[2:]) + 1
    smoothed[lone_rows] = group_of_row[lone_rows - 1]
    run_edges = np.flatnonzero(np.diff(smoothed, prepend=-1, append=-1))
    return [
        (int(smoothed[start]), (start + stop) / 2)
        for start, stop in pairwise(run_edges)
        if stop - start >= least_length
    ]
