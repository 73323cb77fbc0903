"""The patterns view as an animated GIF."""

import io

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from ...._core import check_memory, report_progress
from ....errors import InputError
from ...cache import Analysis
from ...drawing.style import new_figure
from ...steps.slices import brushed_slices
from .figure import draw_key, draw_slice
from .steps import pattern_map

_MOST_SLICES = 400
_BYTES_PER_KEPT_PIXEL = 2
_BYTES_PER_DRAWN_PIXEL = 16
_DPI = 100
_COLORS = 128
# Left, bottom, width and height, as shares of the picture.
_MAP_BOX = (0.02, 0.15, 0.96, 0.79)
_KEY_BOX = (0.02, 0.005, 0.96, 0.14)
# The share of a slice's time that the transition to it takes.
_TRANSITION_SHARE = 0.4
# Browsers slow down a frame that is shorter than this.
_LEAST_MILLISECONDS = 20


def gif_of(analysis: Analysis, seconds: float, steps: int, pixels: tuple[int, int]) -> bytes:
    """Return the brushed slices for `seconds` each, with `steps` frames of transition between."""
    numbers = brushed_slices(analysis)
    if not 0 < len(numbers) <= _MOST_SLICES:
        raise InputError(
            f"A GIF takes 1 to {_MOST_SLICES} slices, not {len(numbers):,}. Change slicing or "
            "time_range."
        )
    frame_count = (len(numbers) - 1) * (steps + 1) + 1
    size = (_BYTES_PER_KEPT_PIXEL * frame_count + _BYTES_PER_DRAWN_PIXEL) * pixels[0] * pixels[1]
    check_memory(size, f"A GIF of {frame_count:,} frames", "Lower steps or size.")
    width = pixels[0] / _DPI
    height = pixels[1] / _DPI
    map_inches = (width * _MAP_BOX[2], height * _MAP_BOX[3])
    frames = []
    durations = []
    with new_figure((width, height)) as figure:
        figure.set(dpi=_DPI, layout_engine="none")
        canvas = FigureCanvasAgg(figure)
        axes = figure.add_axes(_MAP_BOX)
        draw_key(figure.add_axes(_KEY_BOX), pattern_map(analysis), unit_points=1.5 * width)
        for index, number in enumerate(numbers):
            report_progress("Drawing the animation", index / len(numbers))
            n_frames = steps + 1 if index > 0 else 1
            for progress in np.linspace(0, 1, n_frames + 1)[1:]:
                axes.clear()
                draw_slice(axes, analysis, number, map_inches, progress)
                frames.append(_frame_of(canvas))
                durations.append(_milliseconds(seconds, steps, is_transition=progress < 1))
    gif = io.BytesIO()
    frames[0].save(gif, "gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)
    return gif.getvalue()


def _frame_of(canvas: FigureCanvasAgg) -> Image.Image:
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    return picture.quantize(_COLORS, Image.Quantize.FASTOCTREE)


def _milliseconds(seconds: float, steps: int, *, is_transition: bool) -> float:
    """Return how long one frame stays."""
    transition_share = _TRANSITION_SHARE if steps else 0
    share = transition_share / steps if is_transition else 1 - transition_share
    return max(_LEAST_MILLISECONDS, 1000 * seconds * share)
