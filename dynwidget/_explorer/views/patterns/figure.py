"""The patterns view as a filmstrip: a few slices, the key, and a strip of every slice."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array

from ...._core import Array
from ...cache import Analysis
from ...drawing.notes import mark_noted_times
from ...drawing.plane import draw_circles, draw_segments, name_points
from ...drawing.point_labels import without_collisions
from ...drawing.sheet import Sheet
from ...drawing.style import (
    BETWEEN,
    FAINT,
    INK,
    MUTED,
    POINTS_PER_INCH,
    inches_of,
    shortened,
    show_message,
)
from ...drawing.time_axis import TimeAxis
from ...drawing.time_labels import slice_title
from ...steps.slices import brushed_slices, evenly_spaced, selected_slice_numbers, time_slices
from ...view import Legend
from .constants import Constants
from .glyphs import Glyphs
from .steps import PatternMap, pattern_map

_MOST_FRAMES = 6
_FRAMES_PER_ROW = 3
_MOST_NAMED = 24
_MOST_STRIP_COLUMNS = 4000
_STRIP_LABELS_PER_INCH = 10
_KEY_PITCH = 3.8


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the selected slices, or else a few of the brushed ones that have partitions."""
    circles = pattern_map(analysis)
    occupied = set(circles.cells.loc[circles.cells["size"] > 0, "slice"])
    candidates = sorted(occupied & set(brushed_slices(analysis)))
    numbers = evenly_spaced(selected_slice_numbers(analysis) or candidates or [0], _MOST_FRAMES)
    n_columns = min(len(numbers), _FRAMES_PER_ROW)
    n_rows = math.ceil(len(numbers) / _FRAMES_PER_ROW)
    heights = [6 / n_rows] * n_rows + [0.9, 1.8]
    grid = figure.add_gridspec(len(heights), n_columns, height_ratios=heights)
    width, height = inches_of(figure)
    frame_inches = (width / n_columns, 0.55 * height / n_rows)
    for index, number in enumerate(numbers):
        axes = figure.add_subplot(grid[divmod(index, n_columns)])
        draw_slice(axes, analysis, number, frame_inches)
    draw_key(figure.add_subplot(grid[-2, :]), circles, unit_points=2.2 * height)
    _draw_strip(figure.add_subplot(grid[-1, :]), analysis, numbers, 0.9 * width, 0.16 * height)
    return list(zip(circles.patterns, circles.colors, strict=True))


def draw_slice(
    axes: Axes, analysis: Analysis, number: int, inches: tuple[float, float], progress: float = 1.0
) -> None:
    """Draw one slice or, with `progress` below 1, the way to it from the one before."""
    circles = pattern_map(analysis)
    axes.set(aspect="equal", title=slice_title(analysis, number))
    axes.set_axis_off()
    if len(circles.xy) == 0:
        show_message(axes, "No events")
        return
    # The largest circle has a radius of 1.
    low = circles.xy.min(axis=0) - 1.1
    high = circles.xy.max(axis=0) + 1.1
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    unit_points = float((np.array(inches) * POINTS_PER_INCH / (high - low)).min())

    outline = {"facecolors": "none", "edgecolors": FAINT, "linewidths": 0.4, "zorder": 0}
    draw_circles(axes, circles.xy, circles.radius, **outline)
    links = circles.xy[_linked_circles(analysis, number)]
    draw_segments(axes, links, color=BETWEEN, opacity=0.5 * progress, width=0.6)
    cells = circles.cells[circles.cells["slice"] == number]
    if progress < 1:
        previous_cells = circles.cells[circles.cells["slice"] == number - 1]
        Glyphs(axes, circles, previous_cells, unit_points, 1 - progress).draw()
        Glyphs(axes, circles, cells, unit_points, math.sin(math.pi * progress)).draw_halos()
    Glyphs(axes, circles, cells, unit_points, progress).draw()
    if len(circles.names) <= _MOST_NAMED:
        bottoms = circles.xy - np.outer(circles.radius, (0, 1))
        # Where not all names have room, those of the largest partitions of this slice go first.
        sizes = cells.set_index("circle")["size"].reindex(range(len(bottoms)), fill_value=0)
        order = np.argsort(-sizes.to_numpy(), kind="stable")
        wanted = [(circles.names[circle], bottoms[circle]) for circle in order]
        name_points(axes, without_collisions(wanted, [], unit_points), lift=-8)


def draw_key(axes: Axes, circles: PatternMap, unit_points: float) -> None:
    """Draw an example of each encoding and of each pattern."""
    examples = [*Constants.KEY]
    examples += [(name, pattern, -1, "appear") for pattern, name in enumerate(circles.patterns)]
    cells = pd.DataFrame(examples, columns=["name", "pattern", "previous", "change"])
    cells["change"] = cells["change"].map(Constants.CHANGES.index)
    cells["circle"] = range(len(cells))
    x = np.arange(len(cells)) * _KEY_PITCH
    in_a_row = replace(circles, xy=np.column_stack([x, np.zeros(len(x))]), radius=np.ones(len(x)))
    Glyphs(axes, in_a_row, cells, unit_points).draw()
    for name, middle in zip(cells["name"], x, strict=True):
        text = name.replace("structure ", "structure\n")
        axes.text(middle, -1.25, text, ha="center", va="top", size=6, color=MUTED, linespacing=0.9)
    axes.set(xlim=(-2, x[-1] + 2), ylim=(-2.4, 1.2), aspect="equal")
    axes.set_axis_off()


def _linked_circles(analysis: Analysis, number: int) -> Array:
    """Return the pairs of circles that an event of this slice joins."""
    events = time_slices(analysis).numbered.between(number, number + 1)._data.events
    ends = pattern_map(analysis).circle_of_node[np.column_stack([events.source, events.target])]
    is_link = (ends >= 0).all(axis=1) & (ends[:, 0] != ends[:, 1])
    return np.unique(np.sort(ends[is_link], axis=1), axis=0)


def _draw_strip(
    axes: Axes, analysis: Analysis, numbers: list[int], width: float, height: float
) -> None:
    """Draw every circle's pattern in every slice, and mark the slices that have a frame."""
    circles = pattern_map(analysis)
    slices = time_slices(analysis)
    cells = circles.cells[circles.cells["pattern"] >= 0]
    n_rows = max(len(circles.names), 1)
    n_columns = min(len(slices), _MOST_STRIP_COLUMNS)
    image = np.zeros((n_rows, n_columns, 4), np.uint8)
    columns = cells["slice"] * n_columns // len(slices)
    image[cells["circle"], columns] = 255 * to_rgba_array(circles.colors)[cells["pattern"]]
    extent = (0, len(slices), n_rows - 0.5, -0.5)
    axes.imshow(image, extent=extent, aspect="auto", interpolation="nearest")
    axes.scatter(
        np.add(numbers, 0.5),
        [1.06] * len(numbers),
        12,
        INK,
        marker="v",
        transform=axes.get_xaxis_transform(),
        clip_on=False,
    )
    stride = math.ceil(n_rows / max(height * _STRIP_LABELS_PER_INCH, 1))
    named_rows = range(0, len(circles.names), stride)
    axes.set_yticks(named_rows, [shortened(circles.names[row]) for row in named_rows], size=6)
    if circles.left_out:
        title = f"The {n_rows:,} largest communities; {circles.left_out:,} more are not drawn"
        axes.set_title(title, pad=8)
    axis = TimeAxis(analysis, slices._edges)
    axis.label(axes, width, height)
    mark_noted_times(axes, axis, analysis)
