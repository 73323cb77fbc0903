"""The flow under its energy curves."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import FigureBase
from matplotlib.path import Path

from ...._core import Array
from ...._groups import PALETTE
from ...cache import Analysis
from ...drawing.plane import plane, segments
from ...drawing.style import ACCENT, BETWEEN, HALO, INK, MUTED, node_colors, say
from ...drawing.time_axis import TimeAxis, slice_title
from ...steps.groups import node_groups
from ...steps.selection import selected_node_mask
from ...steps.slices import time_slices
from . import steps as _flow

ENERGY_COLORS = {"gradient": INK, "entropy": "#8fb8ea", "inversions": "#a9aeb5"}
NEGATIVE = PALETTE[5]
_MOST_PATHS = 8
_PIXELS_PER_INCH = 150
_PITCH = 1.25


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    flow, settings, places = _flow.flow(analysis), analysis.settings, _flow.places(analysis)
    chosen = np.flatnonzero(
        np.isin(flow._codes, analysis.net._data.codes_of(settings.selected_nodes))
    )
    with_diagrams = bool(_flow.slice_diagrams(analysis).numbers)
    heights = [*([1] if len(chosen) else []), 1, 5, *([3] if with_diagrams else [])]
    grid = figure.add_gridspec(len(heights), 1, height_ratios=heights, hspace=0)
    *charts, main = (figure.add_subplot(grid[row]) for row in range(len(heights) - with_diagrams))
    axis, middles = (
        TimeAxis(analysis, time_slices(analysis)._edges, places),
        (places[:-1] + places[1:]) / 2,
    )
    inches = (
        np.array([figure.bbox.width * 0.93, figure.bbox.height * 0.75 * 5 / sum(heights)])
        / figure.dpi
    )
    count = max(len(flow._codes), 1)
    picture = _flow.picture(
        analysis, *(np.maximum(inches * _PIXELS_PER_INCH, 2).astype(int).tolist())
    )
    main.imshow(
        picture,
        extent=(*np.multiply(_flow.span(analysis), places[-1]), count + 0.5, 0.5),
        aspect="auto",
    )
    if flow.values.size == 0 or np.isnan(flow.values).all():
        say(main, "No events")
    metric = settings.flow.metric if isinstance(settings.flow.metric, str) else "metric"
    main.set(ylabel=f"rank by {metric}", yticks=sorted({1, count}), ylim=(count + 0.5, 0.5))
    for node in chosen if len(chosen) <= _MOST_PATHS else ():
        ranks = np.where(np.isnan(flow.values[:, node]), np.nan, flow.ranks[:, node] + 1)
        main.plot(middles, ranks, color=INK, linewidth=0.8, path_effects=HALO)
    _energies(charts[-1], analysis, middles)
    for node, color in zip(
        chosen, node_colors(node_groups(analysis))[flow._codes[chosen]], strict=True
    ):
        charts[0].plot(middles, flow.values[:, node], color=color, linewidth=0.8)
        charts[0].set_ylabel(metric)
    charts[0].set_title(flow.note)
    for chart in charts:
        chart.set(xlim=axis.limits, xticks=[])
    axis.label(main, inches[0], inches[1])
    axis.mark_brush(main)
    entries = [(f"{flow._groups.title} {name}", color) for name, color in flow.legend.items()]
    entries += [(f"{kind} energy", color) for kind, color in ENERGY_COLORS.items()]
    return entries + (_diagrams(plane(figure, grid[-1]), analysis) if with_diagrams else [])


def _energies(axes: Axes, analysis: Analysis, middles: Array) -> None:
    flow, chosen = _flow.flow(analysis), analysis.settings.flow_energy
    for kind, color in ENERGY_COLORS.items():
        energy = flow.energy(kind)  # type: ignore[arg-type]
        axes.plot(
            middles,
            energy / max(energy.max(), 1e-300),
            color=color,
            linewidth=1 if kind == chosen else 0.5,
        )
    critical = flow.critical(5, chosen)  # type: ignore[arg-type]
    axes.scatter(middles[critical], [1.15] * len(critical), 14, INK, marker="v", linewidths=0)
    axes.set(ylim=(0, 1.3), yticks=[], ylabel="energy")


def _diagrams(axes: Axes, analysis: Analysis) -> list[tuple[str, str]]:
    found, colors = (
        _flow.slice_diagrams(analysis),
        node_colors(node_groups(analysis), selected_node_mask(analysis)),
    )
    places = [diagram.xy + np.array([at * _PITCH, 0]) for at, diagram in enumerate(found.diagrams)]
    for at, (number, diagram, xy) in enumerate(
        zip(found.numbers, found.diagrams, places, strict=True)
    ):
        opacity = float(np.clip(10 / np.sqrt(len(diagram.ends) + 1), 0.15, 0.7))
        for these, color, style in (
            (~diagram.negative, BETWEEN, "-"),
            (diagram.negative, NEGATIVE, "--"),
        ):
            segments(
                axes,
                xy[diagram.ends[these, 0]],
                xy[diagram.ends[these, 1]],
                color,
                opacity,
                0.6,
                style=style,
            )
        axes.scatter(
            *xy.T,
            float(np.clip(900 / (len(xy) + 1), 5, 25)),
            colors[diagram.nodes],
            linewidths=0,
            zorder=3,
        )
        others = f" ({diagram.left_out:,} nodes left out)" if diagram.left_out else ""
        axes.text(
            at * _PITCH + 0.5,
            -0.06,
            slice_title(analysis, number) + others,
            ha="center",
            va="top",
            color=MUTED,
            size=7,
        )
    for at, bundle in enumerate(_flow.bundles(analysis)):
        paths = []
        for node, first, second in zip(*bundle, strict=True):
            start, stop = (
                places[side][np.searchsorted(found.diagrams[side].nodes, node)]
                for side in (at, at + 1)
            )
            points = [start, (at * _PITCH + 1, first), ((at + 1) * _PITCH, second), stop]
            paths.append(Path(points, [Path.MOVETO, *[Path.CURVE4] * 3]))
        axes.add_collection(
            PathCollection(
                paths,
                facecolors="none",
                edgecolors=ACCENT,
                linewidths=0.8,
                alpha=0.6,
                transform=axes.transData,
            ),
            autolim=False,
        )
    axes.update_datalim([(0, -0.12), (len(places) * _PITCH - 0.25, 1)])
    return (
        [("negative edge (dashed)", NEGATIVE)]
        if any(diagram.negative.any() for diagram in found.diagrams)
        else []
    )
