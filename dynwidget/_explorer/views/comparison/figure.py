"""The sample beside the original: metrics, histograms and communities."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.ticker import PercentFormatter

from ....metrics import _METRICS
from ...cache import Analysis
from ...drawing.charts import draw_chart, model_color
from ...drawing.plane import add_plane, draw_circles, draw_segments
from ...drawing.sheet import Sheet
from ...drawing.style import ACCENT, BETWEEN, FAINT, INK, MUTED, RULE
from ...steps.groups import node_groups
from ...style import TARGET_COLOR, TRIAL_RATE
from ...view import Legend
from .rivals import Rivals, rivals
from .scores import Comparison, Histogram, comparison
from .supernodes import aggregation, pieces, supernodes

_SAMPLE_COLOR = ACCENT
_BASELINE_COLOR = TARGET_COLOR
_COLUMNS = {"Original": MUTED, "Sample": _SAMPLE_COLOR, "Top betw.": _BASELINE_COLOR}
_MOST_BAR_LABELS = 5


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the radar, the table, the histograms and the communities, or else the rival models."""
    if compared := rivals(analysis):
        return _draw_rivals(figure, compared)
    scores = comparison(analysis)
    grid = figure.add_gridspec(2, 4, width_ratios=[1, 1.5, 1.1, 1.4])
    _draw_radar(figure.add_subplot(grid[:, 0], projection="polar"), scores)
    table = figure.add_subplot(grid[:, 1])
    _draw_table(table, scores)
    if analysis.settings.node_sample_rate == 1:
        table.set_title(f"A trial sample of {TRIAL_RATE:.0%} of the nodes")
    for row, histogram in enumerate(scores.histograms):
        _draw_histogram(figure.add_subplot(grid[row, 2]), histogram)
    _draw_supernodes(add_plane(figure, grid[:, 3]), analysis)
    return list(zip(scores.measures, (RULE, _SAMPLE_COLOR, _BASELINE_COLOR), strict=False))


def _draw_rivals(figure: Sheet, compared: Rivals) -> Legend:
    """Draw the table beside a lone chart, or under several."""
    n_charts = len(compared.charts)
    if n_charts == 1:
        grid = figure.add_gridspec(1, 2, width_ratios=[2, 1])
        table_place = grid[0, 0]
        chart_places = [grid[0, 1]]
    else:
        grid = figure.add_gridspec(2, n_charts, height_ratios=[4, 3])
        table_place = grid[1, :]
        chart_places = [grid[0, column] for column in range(n_charts)]
    for place, chart in zip(chart_places, compared.charts, strict=True):
        draw_chart(figure.add_subplot(place), chart)
    axes = figure.add_subplot(table_place)
    table = compared.table
    axes.set(xlim=(-1.5, table.shape[1]), ylim=(len(table) + 0.5, -0.5))
    axes.set_title(compared.caption.capitalize())
    axes.set_axis_off()
    axes.axhline(0.5, color=RULE, linewidth=0.6)
    for row, (name, *cells) in enumerate([("", *table.columns), *table.itertuples()]):
        axes.text(-1.5, row, name, va="center", color=MUTED)
        for column, text in enumerate(cells, start=1):
            axes.text(column, row, text, ha="right", va="center", color=INK if row else MUTED)
    return [(name, model_color(position)) for position, name in enumerate(compared.models)]


def _draw_radar(axes: Axes, scores: Comparison) -> None:
    # The first angle comes again at the end, to close the outline.
    angles = np.linspace(0, 2 * np.pi, len(_METRICS) + 1)
    axes.set(theta_offset=np.pi / 2, theta_direction=-1, ylim=(0, 1), title="The rim is best")
    axes.set_xticks(angles[:-1], list(_METRICS))
    axes.set_yticks([0.25, 0.5, 0.75], [])
    axes.tick_params(pad=0)
    axes.grid(color=FAINT, linewidth=0.5)
    styles = ((_SAMPLE_COLOR, "-"), (_BASELINE_COLOR, "--"))
    for fidelity, (color, dashes) in zip(scores.fidelity.values(), styles, strict=False):
        outline = [*fidelity, fidelity[0]]
        axes.plot(angles, outline, dashes, color=color, linewidth=1.3, clip_on=False)
        axes.fill(angles, outline, color=color, alpha=0.1)


def _draw_table(axes: Axes, scores: Comparison) -> None:
    def write_cell(row: int, column: int, text: str, color: str) -> None:
        axes.text(0.42 + 0.29 * column, row, text, ha="right", va="center", color=color)

    axes.set(xlim=(0, 1), ylim=(len(_METRICS) + 0.5, -0.5))
    axes.set_axis_off()
    axes.axhline(0.5, color=RULE, linewidth=0.6)
    for column, heading in enumerate(list(_COLUMNS)[: len(scores.measures)]):
        write_cell(0, column, heading, _COLUMNS[heading])
    for row, metric in enumerate(_METRICS, start=1):
        axes.text(0, row, metric, va="center", color=MUTED)
        for column, text in enumerate(scores.cells(metric)):
            write_cell(row, column, text, INK)


def _draw_histogram(axes: Axes, histogram: Histogram) -> None:
    """Draw the original as wide pale bars, and the sample as narrow ones in front."""
    positions = np.arange(len(histogram.labels))
    axes.bar(positions, histogram.before, 0.9, color=RULE)
    axes.bar(positions, histogram.after, 0.45, color=_SAMPLE_COLOR)
    stride = math.ceil(len(positions) / _MOST_BAR_LABELS)
    axes.set_xticks(positions[::stride], histogram.labels[::stride])
    axes.yaxis.set_major_formatter(PercentFormatter(1, 0))
    axes.set_title(histogram.title)


def _draw_supernodes(axes: Axes, analysis: Analysis) -> None:
    circles = supernodes(analysis)
    totals = aggregation(analysis)
    xy = circles.xy
    lost_links = xy[totals.links[~totals.kept_links]]
    parts = pieces(analysis)
    kept_links = parts.xy[parts.links]
    draw_segments(axes, lost_links, color=RULE, opacity=0.7, width=0.6, style=":")
    draw_segments(axes, kept_links, color=BETWEEN, opacity=0.7, width=0.6)

    colors = to_rgba_array(node_groups(analysis).colors or [INK])[totals.group]
    draw_circles(
        axes, xy, circles.radius, facecolors="white", edgecolors=colors, linewidths=0.7, zorder=2
    )
    fills = colors[parts.supernode]
    draw_circles(axes, parts.xy, np.sqrt(parts.size), facecolors=fills, linewidths=0, zorder=3)
    axes.update_datalim(np.vstack([xy - circles.radius[:, None], xy + circles.radius[:, None]]))
    axes.autoscale_view()
    title = f"{np.count_nonzero(totals.kept):,} of {len(xy):,} communities reached"
    if analysis.settings.show_components and parts.n_components > 1:
        title += f", in {parts.n_components:,} components"
    if circles.left_out:
        title += f" ({circles.left_out:,} smaller not shown)"
    axes.set_title(title)
