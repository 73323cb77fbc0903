"""The circles and five-point glyphs of the patterns view."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from ...._core import Array
from ....patterns import _Glyph
from ...drawing.plane import circles, segments
from ...drawing.style import INK
from .steps import Drawn

FILL, CHANGED, UNCHANGED = "#cfe2f7", "#f3a38c", "#a5e0c5"
COMING, GOING = "#3d9bff", "#ff9d2e"
_CORNERS = np.array([(np.sin(angle), np.cos(angle)) for angle in np.arange(5) * 2 * np.pi / 5])
_OUTER, _INNER_CIRCLE, _INNER = 0.86, 0.4, 0.31
# For each change in the order of CHANGES: the border's width and style.
_BORDERS = ((1, "-"), (1, "-"), (3.2, "-"), (1, "--"), (1, "-"))


def draw_glyphs(
    axes: Axes, found: Drawn, cells: pd.DataFrame, points: float, opacity: float = 1.0
) -> None:
    """`points` is the printed size of one unit, which sets the widths of the lines."""
    xy, radius = found.xy[cells["circle"]], found.radius[cells["circle"]]
    now, before, line = (
        cells["pattern"].to_numpy(),
        cells["previous"].to_numpy(),
        np.clip(points / 28, 0.25, 1.1),
    )
    changed = (now >= 0) & (before >= 0) & (now != before)

    def faded(colors: Array) -> list[tuple[float, ...]]:
        return [to_rgba(color, opacity) for color in colors.tolist()]

    for change, (width, style) in enumerate(_BORDERS):
        if (own := cells["change"].to_numpy() == change).any():
            fills = faded(np.where(now[own] >= 0, FILL, "white"))
            circles(
                axes,
                xy[own],
                radius[own],
                facecolors=fills,
                edgecolors=[to_rgba(INK, opacity)],
                linewidths=width * line * 0.8,
                linestyles=style,
                zorder=2,
            )
    inner = faded(np.select([before < 0, now < 0, changed], ["white", FILL, CHANGED], UNCHANGED))
    if len(cells):
        circles(
            axes,
            xy,
            radius * _INNER_CIRCLE,
            facecolors=inner,
            edgecolors=[to_rgba(INK, 0.5 * opacity)],
            linewidths=0.4 * line,
            zorder=5,
        )
    for kinds, size, width, zorder in ((now, _OUTER, line, 4), (before, _INNER, 0.6 * line, 6)):
        for kind, glyph in enumerate(found.patterns.values()):
            if glyph and (own := kinds == kind).any():
                corners = _edges(
                    axes, xy[own], radius[own] * size, glyph, INK, opacity, width, zorder
                )
                axes.scatter(
                    *corners.reshape(-1, 2).T,
                    (3 * width) ** 2,
                    INK,
                    alpha=opacity,
                    linewidths=0,
                    zorder=zorder,
                )
    badges = xy[changed] + radius[changed, None] * 0.8
    axes.scatter(
        *badges.T,
        (7 * line) ** 2,
        INK,
        marker="^",
        alpha=opacity,
        edgecolors="white",
        linewidths=0.5 * line,
        zorder=7,
    )


def draw_halos(
    axes: Axes, found: Drawn, cells: pd.DataFrame, points: float, opacity: float
) -> None:
    """Round the edges that come and go on the way to these cells."""
    glyphs = [set(glyph) for glyph in (*found.patterns.values(), ())]
    for (before, now), own in cells.groupby(["previous", "pattern"])["circle"]:
        for edges, color in (
            (glyphs[now] - glyphs[before], COMING),
            (glyphs[before] - glyphs[now], GOING),
        ):
            _edges(
                axes,
                found.xy[own],
                found.radius[own] * _OUTER,
                tuple(edges),
                color,
                opacity,
                np.clip(points / 7, 1, 5),
                3,
            )


def _edges(
    axes: Axes,
    xy: Array,
    radius: Array,
    glyph: _Glyph,
    color: str,
    opacity: float,
    width: float,
    zorder: int,
) -> Array:
    corners = xy[:, None] + radius[:, None, None] * _CORNERS
    ends = corners[:, np.array(glyph, int).reshape(-1, 2)].reshape(-1, 2, 2)
    segments(axes, ends[:, 0], ends[:, 1], color, opacity, width, zorder)
    return corners
