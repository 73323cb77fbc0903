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
from .style import ACCENT, INK, MUTED, node_colors, shortened
from .time_axis import TimeAxis

_POINTS_PER_LABEL = 7.5


class Frame:
    """`main` has positions along x, and row r from y = r to r + 1, downwards."""

    def __init__(self, figure: FigureBase, analysis: Analysis, *, traffic: bool = True) -> None:
        self.analysis = analysis
        self.sliced = is_sliced(analysis)
        self.axis = TimeAxis(analysis, time_slices(analysis)._edges if self.sliced else None)
        self.rows = node_rows(analysis)
        self.inches = figure.bbox.width / figure.dpi * 0.92, figure.bbox.height / figure.dpi * 0.72
        count = max(int(self.rows.max(initial=0)) + 1, 1)
        top, bottom = np.clip(analysis.settings.row_zoom or (0, count), 0, count)
        self.row_limits = (float(top), float(bottom)) if top < bottom else (0.0, float(count))
        self.main: Axes = figure.add_subplot()
        self.traffic = self.main.inset_axes((0, 1.015, 1, 0.11)) if traffic else None

    def finish(self) -> None:
        self.axis.label(self.main, *self.inches)
        self.main.spines["left"].set_visible(False)
        self._label_rows()
        self.axis.mark_brush(self.main)
        if self.traffic:
            self.traffic.set(xlim=self.axis.limits, xticks=[])
            self.axis.mark_brush(self.traffic)
        for number in selected_slice_numbers(self.analysis):
            self.main.axvspan(
                *self._span_of(number), color=ACCENT, alpha=0.15, linewidth=0, zorder=0
            )
        if (chosen := self.analysis.settings.current_slice) is not None:
            self.main.axvspan(
                *self._span_of(chosen), fill=False, color=INK, linewidth=0.7, zorder=7
            )

    def _span_of(self, number: int) -> Array:
        edges = time_slices(self.analysis)._edges[number : number + 2]
        return self.axis.position(self.analysis.net._data.offsets(edges))

    def _label_rows(self) -> None:
        found, (top, bottom) = node_groups(self.analysis), self.row_limits
        nodes = np.flatnonzero((self.rows + 0.5 >= top) & (self.rows + 0.5 <= bottom))
        nodes = nodes[np.argsort(self.rows[nodes])]
        room = self.inches[1] * 72 / _POINTS_PER_LABEL
        self.main.tick_params(axis="y", length=0, pad=9 if found.title else 3)
        if len(nodes) <= room or not found.title:
            named = nodes[
                :: max(1, int(np.ceil(len(nodes) / room * (1 if len(nodes) <= room else 2))))
            ]
            labels = [shortened(self.analysis.net._data.labels[node]) for node in named]
            self.main.set_yticks(self.rows[named] + 0.5, labels, fontsize=6.5, color=MUTED)
        else:
            runs = _runs(found.of_node[nodes], max(2, len(nodes) / room))
            labels = [shortened(found.names[group]) for group, _ in runs]
            self.main.set_yticks([self.rows[nodes[0]] + middle for _, middle in runs], labels)
        if found.title and len(nodes):
            colors = node_colors(found, selected_node_mask(self.analysis))[nodes]
            edges = np.clip(np.append(self.rows[nodes], self.rows[nodes[-1]] + 1), top, bottom)
            width = 0.07 / self.inches[0]
            self.main.pcolormesh(
                [-1.4 * width, -0.4 * width],
                edges,
                colors[:, None],
                transform=blended_transform_factory(self.main.transAxes, self.main.transData),
                clip_on=False,
                rasterized=len(nodes) > 500,
            )
        self.main.set_xlim(*self.axis.limits)
        self.main.set_ylim(bottom, top)


def _runs(group_of_row: Array, least: float) -> list[tuple[int, float]]:
    """Each stretch that one group fills, but for lone strangers, and its middle."""
    smooth = group_of_row.copy()
    lone = np.flatnonzero(smooth[:-2] == smooth[2:]) + 1
    smooth[lone] = group_of_row[lone - 1]
    cuts = np.flatnonzero(np.diff(smooth, prepend=-1, append=-1))
    return [
        (int(smooth[start]), (start + stop) / 2)
        for start, stop in pairwise(cuts)
        if stop - start >= least
    ]
