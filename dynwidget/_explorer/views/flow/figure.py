"""The flow under its energy curves."""

import numpy as np
from matplotlib.axes import Axes

from ...._core import Array
from ....flow import _Energy
from ...cache import Analysis
from ...drawing.notes import mark_noted_times
from ...drawing.plane import add_plane
from ...drawing.sheet import Sheet
from ...drawing.style import HALO, INK, inches_of, node_colors, show_message
from ...drawing.time_axis import TimeAxis
from ...steps.groups import node_groups
from ...steps.slices import time_slices
from ...view import Legend
from . import steps
from .constants import Constants
from .diagram_figure import draw_diagrams

_ENERGY_COLORS: dict[_Energy, str] = {
    "gradient": INK,
    "entropy": "#8fb8ea",
    "inversions": "#a9aeb5",
}
_PIXELS_PER_INCH = 150
# The parts of the figure from the top down, with their shares of its height.
_PART_HEIGHTS = {"values": 1, "energy": 1, "flow": 5, "diagrams": 3}


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the selected nodes' values, the energies, the flow and the selected slices."""
    flow = steps.flow(analysis)
    heights = dict(_PART_HEIGHTS)
    if len(_selected_columns(analysis)) == 0:
        del heights["values"]
    if not steps.slice_diagrams(analysis).numbers:
        del heights["diagrams"]
    grid = figure.add_gridspec(len(heights), 1, height_ratios=list(heights.values()), hspace=0)
    place_of = {part: grid[row] for row, part in enumerate(heights)}
    positions = steps.slice_positions(analysis)
    middles = (positions[:-1] + positions[1:]) / 2
    axis = TimeAxis(analysis, time_slices(analysis)._edges, positions)

    charts = []
    if "values" in heights:
        charts.append(figure.add_subplot(place_of["values"]))
        _draw_values(charts[-1], analysis, middles)
    charts.append(figure.add_subplot(place_of["energy"]))
    _draw_energies(charts[-1], analysis, middles)
    charts[0].set_title(flow.note)
    for chart in charts:
        chart.set(xlim=axis.limits, xticks=[])

    figure_width, figure_height = inches_of(figure)
    width = 0.93 * figure_width
    height = 0.75 * figure_height * heights["flow"] / sum(heights.values())
    main = figure.add_subplot(place_of["flow"])
    _draw_image(main, analysis, width, height)
    _draw_paths(main, analysis, middles)
    axis.label(main, width, height)
    axis.mark_brush(main)
    mark_noted_times(main, axis, analysis)

    entries = [(f"{flow._groups.title} {name}", color) for name, color in flow.legend.items()]
    entries += [(f"{kind} energy", color) for kind, color in _ENERGY_COLORS.items()]
    if "diagrams" in heights:
        entries += draw_diagrams(add_plane(figure, place_of["diagrams"]), analysis)
    return entries


def _selected_columns(analysis: Analysis) -> Array:
    """Return the columns of the flow that hold selected nodes."""
    selected = analysis.net._data.codes_of(analysis.settings.selected_nodes)
    return np.flatnonzero(np.isin(steps.flow(analysis)._codes, selected))


def _metric_name(analysis: Analysis) -> str:
    metric = analysis.settings.flow.metric
    return metric if isinstance(metric, str) else "metric"


def _draw_image(axes: Axes, analysis: Analysis, width: float, height: float) -> None:
    flow = steps.flow(analysis)
    n_ranks = steps.rank_count(analysis)
    columns = max(int(width * _PIXELS_PER_INCH), 2)
    rows = max(int(height * _PIXELS_PER_INCH), 2)
    left, right = np.multiply(steps.span_in_view(analysis), steps.slice_positions(analysis)[-1])
    image = steps.render(analysis, columns, rows)
    axes.imshow(image, extent=(left, right, n_ranks + 0.5, 0.5), aspect="auto")
    if np.isnan(flow.values).all():
        show_message(axes, "No events")
    axes.set(
        ylabel=f"rank by {_metric_name(analysis)}",
        yticks=sorted({1, n_ranks}),
        ylim=(n_ranks + 0.5, 0.5),
    )


def _draw_paths(axes: Axes, analysis: Analysis, middles: Array) -> None:
    """Draw the rank of each selected node, with gaps where it is absent."""
    flow = steps.flow(analysis)
    columns = _selected_columns(analysis)
    if len(columns) > Constants.MOST_PATHS:
        return
    for column in columns:
        ranks = np.where(np.isnan(flow.values[:, column]), np.nan, flow.ranks[:, column] + 1)
        axes.plot(middles, ranks, color=INK, linewidth=0.8, path_effects=HALO)


def _draw_values(axes: Axes, analysis: Analysis, middles: Array) -> None:
    flow = steps.flow(analysis)
    colors = node_colors(node_groups(analysis))[flow._codes]
    for column in _selected_columns(analysis):
        axes.plot(middles, flow.values[:, column], color=colors[column], linewidth=0.8)
    axes.set_ylabel(_metric_name(analysis))


def _draw_energies(axes: Axes, analysis: Analysis, middles: Array) -> None:
    """Draw each energy as a share of its peak, and mark the critical slices."""
    flow = steps.flow(analysis)
    chosen_kind = analysis.settings.flow_energy
    for kind, color in _ENERGY_COLORS.items():
        energy = flow.energy(kind)
        shares = energy / max(energy.max(), 1e-300)
        axes.plot(middles, shares, color=color, linewidth=1 if kind == chosen_kind else 0.5)
    critical = flow.critical(Constants.CRITICAL_SLICES, chosen_kind)
    axes.scatter(middles[critical], [1.15] * len(critical), 14, INK, marker="v", linewidths=0)
    axes.set(ylim=(0, 1.3), yticks=[], ylabel="energy")
