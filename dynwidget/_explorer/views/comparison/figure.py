"""The sample beside the original: metrics, histograms and communities."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import FigureBase
from matplotlib.ticker import PercentFormatter

from ...._groups import SOURCE, TARGET
from ....metrics import _METRICS
from ...cache import Analysis
from ...drawing.plane import circles, plane, segments
from ...drawing.style import BETWEEN, FAINT, INK, MUTED, RULE
from ...steps.groups import node_groups
from .steps import Comparison, Histogram, aggregation, comparison, supernodes

_COLORS = (MUTED, SOURCE, TARGET)


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found = comparison(analysis)
    grid = figure.add_gridspec(2, 4, width_ratios=[1, 1.5, 1.1, 1.4])
    _radar(figure.add_subplot(grid[:, 0], projection="polar"), found)
    _table(figure.add_subplot(grid[:, 1]), found)
    for row, histogram in enumerate(found.histograms):
        _bars(figure.add_subplot(grid[row, 2]), histogram)
    _supernodes(plane(figure, grid[:, 3]), analysis)
    return list(zip(found.measures, (RULE, *_COLORS[1:]), strict=False))


def _radar(axes: Axes, found: Comparison) -> None:
    angles = np.arange(len(_METRICS) + 1) * 2 * np.pi / len(_METRICS)
    axes.set(theta_offset=np.pi / 2, theta_direction=-1, ylim=(0, 1), title="The rim is best")
    axes.set_xticks(angles[:-1], list(_METRICS))
    axes.set_yticks([0.25, 0.5, 0.75], [])
    axes.tick_params(pad=0)
    axes.grid(color=FAINT, linewidth=0.5)
    for scores, color, style in zip(
        found.fidelity.values(), _COLORS[1:], ("-", "--"), strict=False
    ):
        axes.plot(angles, [*scores, scores[0]], style, color=color, linewidth=1.3, clip_on=False)
        axes.fill(angles, [*scores, scores[0]], color=color, alpha=0.1)


def _table(axes: Axes, found: Comparison) -> None:
    axes.set(xlim=(0, 1), ylim=(len(_METRICS) + 0.5, -0.5))
    axes.set_axis_off()
    axes.axhline(0.5, color=RULE, linewidth=0.6)
    heads = ["Original", "Sample", "Top betw."][: len(found.measures)]
    for row, (name, cells) in enumerate(
        [("", heads), *((name, found.cells(name)) for name in _METRICS)]
    ):
        axes.text(0, row, name, va="center", color=MUTED)
        for column, cell in enumerate(cells):
            axes.text(
                0.42 + 0.29 * column,
                row,
                cell,
                ha="right",
                va="center",
                color=INK if row else _COLORS[column],
            )


def _bars(axes: Axes, histogram: Histogram) -> None:
    places = np.arange(len(histogram.labels))
    axes.bar(places, histogram.before, 0.9, color=RULE)
    axes.bar(places, histogram.after, 0.45, color=SOURCE)
    every = -(-len(places) // 5)
    axes.set_xticks(places[::every], histogram.labels[::every])
    axes.yaxis.set_major_formatter(PercentFormatter(1, 0))
    axes.set_title(histogram.title)


def _supernodes(axes: Axes, analysis: Analysis) -> None:
    found, totals = supernodes(analysis), aggregation(analysis)
    xy, colors = found.xy, to_rgba_array(node_groups(analysis).colors or [INK])[totals.group]
    for these, color, style in ((~totals.kept_links, RULE, ":"), (totals.kept_links, BETWEEN, "-")):
        segments(
            axes,
            xy[totals.links[these, 0]],
            xy[totals.links[these, 1]],
            color,
            0.7,
            0.6,
            style=style,
        )
    circles(axes, xy, found.radius, facecolors="white", edgecolors=colors, linewidths=0.7, zorder=2)
    circles(axes, xy, np.sqrt(totals.kept), facecolors=colors, linewidths=0, zorder=3)
    axes.update_datalim(np.vstack([xy - found.radius[:, None], xy + found.radius[:, None]]))
    axes.autoscale_view()
    others = f" ({found.left_out:,} smaller not shown)" if found.left_out else ""
    axes.set_title(f"{np.count_nonzero(totals.kept):,} of {len(xy):,} communities reached{others}")
