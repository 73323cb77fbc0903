"""The circles and five-point glyphs of the patterns view."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba

from ...._core import Array
from ....patterns import _Glyph
from ...drawing.plane import draw_circles, draw_segments
from ...drawing.style import INK
from .constants import Constants
from .steps import PatternMap

_CORNER_ANGLES = np.arange(5) * 2 * np.pi / 5
_CORNERS = np.column_stack([np.sin(_CORNER_ANGLES), np.cos(_CORNER_ANGLES)])


def _tint(color: str, share: float) -> str:
    """Return white with this share of a colour mixed in."""
    return to_hex(1 - share * (1 - np.array(to_rgb(color))))


_PRESENT_FILL = _tint(*Constants.PRESENT_FILL)
_CHANGED_FILL = _tint(*Constants.CHANGED_FILL)
_UNCHANGED_FILL = _tint(*Constants.UNCHANGED_FILL)


class Glyphs:
    """Draws some cells of a pattern map.

    Args:
        axes: Where to draw.
        circles: The places and the patterns.
        cells: Rows of `circles.cells`.
        unit_points: The printed size of one unit, which sets the widths of the lines.
        opacity: From 0 to 1.
    """

    def __init__(
        self,
        axes: Axes,
        circles: PatternMap,
        cells: pd.DataFrame,
        unit_points: float,
        opacity: float = 1.0,
    ) -> None:
        self._axes = axes
        self._glyphs = list(circles.patterns.values())
        self._xy = circles.xy[cells["circle"]]
        self._radius = circles.radius[cells["circle"]]
        self._now = cells["pattern"].to_numpy()
        self._before = cells["previous"].to_numpy()
        self._change = cells["change"].to_numpy()
        self._is_changed = (self._now >= 0) & (self._before >= 0) & (self._now != self._before)
        self._unit_points = unit_points
        self._line_width = float(np.clip(unit_points / 28, 0.25, 1.1))
        self._opacity = opacity

    def draw(self) -> None:
        """Draw each circle with its pattern, and the previous pattern inside it."""
        if len(self._xy) == 0:
            return
        self._draw_outer_circles()
        self._draw_patterns(self._now, Constants.GLYPH_RADIUS, self._line_width, zorder=4)
        self._draw_inner_circles()
        inner_width = 0.6 * self._line_width
        self._draw_patterns(self._before, Constants.INNER_GLYPH_RADIUS, inner_width, zorder=6)
        self._draw_change_marks()

    def draw_halos(self) -> None:
        """Draw halos round the edges that come and go on the way to these cells."""
        # An absent pattern is -1, and so takes the empty set at the end.
        edge_sets = [*map(set, self._glyphs), set()]
        width = float(np.clip(self._unit_points / 7, 1, 5))
        for before, now in np.unique(np.column_stack([self._before, self._now]), axis=0):
            is_alike = (self._before == before) & (self._now == now)
            corners = self._corners(is_alike, Constants.GLYPH_RADIUS)
            coming = tuple(edge_sets[now] - edge_sets[before])
            going = tuple(edge_sets[before] - edge_sets[now])
            self._draw_edges(corners, coming, Constants.COMING_COLOR, width, zorder=3)
            self._draw_edges(corners, going, Constants.GOING_COLOR, width, zorder=3)

    def _draw_outer_circles(self) -> None:
        for change, name in enumerate(Constants.CHANGES):
            has_change = self._change == change
            if not has_change.any():
                continue
            draw_circles(
                self._axes,
                self._xy[has_change],
                self._radius[has_change],
                facecolors=self._faded(
                    np.where(self._now[has_change] >= 0, _PRESENT_FILL, "white")
                ),
                edgecolors=[to_rgba(INK, self._opacity)],
                linewidths=self._line_width * (2.56 if name == "expand" else 0.8),
                linestyles="--" if name == "shrink" else "-",
                zorder=2,
            )

    def _draw_inner_circles(self) -> None:
        fills = np.select(
            [self._before < 0, self._now < 0, self._is_changed],
            ["white", _PRESENT_FILL, _CHANGED_FILL],
            _UNCHANGED_FILL,
        )
        draw_circles(
            self._axes,
            self._xy,
            self._radius * Constants.INNER_CIRCLE_RADIUS,
            facecolors=self._faded(fills),
            edgecolors=[to_rgba(INK, 0.5 * self._opacity)],
            linewidths=0.4 * self._line_width,
            zorder=5,
        )

    def _draw_patterns(self, patterns: Array, size: float, width: float, zorder: int) -> None:
        for pattern, glyph in enumerate(self._glyphs):
            has_pattern = patterns == pattern
            if not glyph or not has_pattern.any():
                continue
            corners = self._corners(has_pattern, size)
            self._draw_edges(corners, glyph, INK, width, zorder)
            x, y = corners.reshape(-1, 2).T
            area = (3 * width) ** 2
            self._axes.scatter(x, y, area, INK, alpha=self._opacity, linewidths=0, zorder=zorder)

    def _draw_change_marks(self) -> None:
        """Draw a triangle that says what the red says, for those who cannot tell it from green."""
        x, y = (self._xy + 0.8 * self._radius[:, None])[self._is_changed].T
        self._axes.scatter(
            x,
            y,
            (7 * self._line_width) ** 2,
            INK,
            marker="^",
            alpha=self._opacity,
            edgecolors="white",
            linewidths=0.5 * self._line_width,
            zorder=7,
        )

    def _corners(self, mask: Array, size: float) -> Array:
        """Return the five corners in each of these circles, at this share of its radius."""
        return self._xy[mask, None] + size * self._radius[mask, None, None] * _CORNERS

    def _draw_edges(
        self, corners: Array, glyph: _Glyph, color: str, width: float, zorder: int
    ) -> None:
        ends = corners[:, np.array(glyph, int).reshape(-1, 2)].reshape(-1, 2, 2)
        draw_segments(
            self._axes, ends, color=color, opacity=self._opacity, width=width, zorder=zorder
        )

    def _faded(self, colors: Array) -> list[tuple[float, float, float, float]]:
        return [to_rgba(color, self._opacity) for color in colors.tolist()]
