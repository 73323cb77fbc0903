"""The patterns view: as a filmstrip, and as an animated GIF."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import FigureBase

from ...._core import report_progress
from ....errors import InputError
from ...cache import Analysis
from ...drawing.plane import circles, name_points, segments
from ...drawing.style import BETWEEN, FAINT, INK, MUTED, new_figure, say, shortened
from ...drawing.time_axis import TimeAxis, slice_title
from ...steps.slices import brushed_slices, evenly_spaced, selected_slice_numbers, time_slices
from .glyphs import draw_glyphs, draw_halos
from .steps import Drawn, drawn

_MOST_FRAMES, _PER_ROW = 6, 3
_MOST_GIF_SLICES = 400
_MOST_NAMED = 24
# Examples of each encoding, as pattern, previous pattern and change.
_KEY = {
    "appear": (1, -1, 0),
    "disappear": (-1, 1, 1),
    "expand": (1, 1, 2),
    "shrink": (1, 1, 3),
    "same size": (1, 1, 4),
    "structure\nchanged": (3, 1, 4),
    "structure\nunchanged": (3, 3, 4),
}


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found = drawn(analysis)
    busy = sorted(
        set(found.cells.loc[found.cells["size"] > 0, "slice"]) & set(brushed_slices(analysis))
    )
    numbers = evenly_spaced(selected_slice_numbers(analysis) or busy or [0], _MOST_FRAMES)
    columns, rows = min(len(numbers), _PER_ROW), -(-len(numbers) // _PER_ROW)
    grid = figure.add_gridspec(rows + 2, columns, height_ratios=[*[6 / rows] * rows, 0.9, 1.8])
    width, height = figure.bbox.width / figure.dpi, figure.bbox.height / figure.dpi
    for at, number in enumerate(numbers):
        _frame(
            figure.add_subplot(grid[divmod(at, columns)]),
            analysis,
            number,
            (width / columns, 0.55 * height / rows),
        )
    _key(figure.add_subplot(grid[-2, :]), found, height * 2.2)
    _strip(figure.add_subplot(grid[-1, :]), analysis, numbers, (width * 0.9, height * 0.16))
    return list(zip(found.patterns, found.colors, strict=True))


def _frame(
    axes: Axes, analysis: Analysis, number: int, inches: tuple[float, float], share: float = 1.0
) -> None:
    """A slice; with a `share` below 1, on the way to it from the one before."""
    found, table = (
        drawn(analysis),
        time_slices(analysis).numbered.between(number, number + 1)._data.events,
    )
    reach = np.vstack([found.xy - 1.1, found.xy + 1.1]) if len(found.xy) else np.eye(2)
    low, high = reach.min(axis=0), reach.max(axis=0)
    axes.set(
        xlim=(low[0], high[0]),
        ylim=(low[1], high[1]),
        aspect="equal",
        title=slice_title(analysis, number),
    )
    axes.set_axis_off()
    if len(found.xy) == 0:
        return say(axes, "No events")
    points = float((np.array(inches) * 72 / (high - low)).min())
    circles(
        axes, found.xy, found.radius, facecolors="none", edgecolors=FAINT, linewidths=0.4, zorder=0
    )
    ends = found.circle_of_node[np.column_stack([table.source, table.target])]
    links = np.unique(
        np.sort(ends[(ends >= 0).all(axis=1) & (ends[:, 0] != ends[:, 1])], axis=1), axis=0
    )
    segments(axes, found.xy[links[:, 0]], found.xy[links[:, 1]], BETWEEN, 0.5 * share, 0.6)
    cells = found.cells[found.cells["slice"] == number]
    if share < 1:
        draw_glyphs(axes, found, found.cells[found.cells["slice"] == number - 1], points, 1 - share)
        draw_halos(axes, found, cells, points, float(np.sin(np.pi * share)))
    draw_glyphs(axes, found, cells, points, share)
    if len(found.names) <= _MOST_NAMED:
        name_points(
            axes,
            list(zip(found.names, found.xy - np.outer(found.radius, (0, 1)), strict=True)),
            lift=-8,
        )
    return None


def _key(axes: Axes, found: Drawn, points: float) -> None:
    examples = _KEY | {name: (kind, -1, 0) for kind, name in enumerate(found.patterns)}
    xy = np.column_stack([np.arange(len(examples)) * 3.8, np.zeros(len(examples))])
    cells = pd.DataFrame(examples.values(), columns=["pattern", "previous", "change"]).assign(
        circle=range(len(xy))
    )
    draw_glyphs(axes, replace(found, xy=xy, radius=np.ones(len(xy))), cells, points)
    for name, (x, _) in zip(examples, xy, strict=True):
        axes.text(x, -1.25, name, ha="center", va="top", size=6, color=MUTED, linespacing=0.9)
    axes.set(xlim=(-2, xy[-1, 0] + 2), ylim=(-2.4, 1.2), aspect="equal")
    axes.set_axis_off()


def _strip(axes: Axes, analysis: Analysis, numbers: list[int], inches: tuple[float, float]) -> None:
    found, cut = drawn(analysis), time_slices(analysis)
    cells, rows, columns = (
        found.cells[found.cells["pattern"] >= 0],
        max(len(found.names), 1),
        min(len(cut), 4000),
    )
    image = np.zeros((rows, columns, 4), np.uint8)
    image[cells["circle"], cells["slice"] * columns // len(cut)] = (
        to_rgba_array(found.colors)[cells["pattern"]] * 255
    )
    axes.imshow(
        image, extent=(0, len(cut), rows - 0.5, -0.5), aspect="auto", interpolation="nearest"
    )
    axes.scatter(
        np.add(numbers, 0.5),
        [1.06] * len(numbers),
        12,
        INK,
        marker="v",
        transform=axes.get_xaxis_transform(),
        clip_on=False,
    )
    every = int(np.ceil(rows / max(inches[1] * 10, 1)))
    axes.set_yticks(
        range(len(found.names))[::every], [shortened(name) for name in found.names[::every]], size=6
    )
    if found.left_out:
        axes.set_title(
            f"The {len(found.names):,} largest communities; {found.left_out:,} more are not drawn",
            pad=8,
        )
    TimeAxis(analysis, cut._edges).label(axes, *inches)


def gif_of(analysis: Analysis, seconds: float, steps: int, pixels: tuple[int, int]) -> bytes:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    numbers = brushed_slices(analysis)
    if not 0 < len(numbers) <= _MOST_GIF_SLICES:
        raise InputError(
            f"A GIF takes 1 to {_MOST_GIF_SLICES} slices, not {len(numbers):,}. Change slicing or time_range."
        )
    frames, durations, inches = [], [], (pixels[0] / 100, pixels[1] / 100)
    with new_figure(inches) as figure:
        figure.set(dpi=100, layout_engine="none")
        canvas, axes = FigureCanvasAgg(figure), figure.add_axes((0.02, 0.15, 0.96, 0.79))
        _key(figure.add_axes((0.02, 0.005, 0.96, 0.14)), drawn(analysis), inches[0] * 1.5)
        for at, number in enumerate(numbers):
            report_progress("Drawing the animation", at / len(numbers))
            for share in np.linspace(0, 1, steps + 2)[1:] if at else [1.0]:
                axes.clear()
                _frame(axes, analysis, number, (inches[0] * 0.96, inches[1] * 0.79), share)
                canvas.draw()
                frames.append(
                    Image.fromarray(np.asarray(canvas.buffer_rgba()))
                    .convert("RGB")
                    .quantize(128, Image.Quantize.FASTOCTREE)
                )
                durations.append(
                    max(20, 1000 * seconds * (0.4 / steps if share < 1 else 0.6 if steps else 1))
                )
    gif = io.BytesIO()
    frames[0].save(gif, "gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return gif.getvalue()
