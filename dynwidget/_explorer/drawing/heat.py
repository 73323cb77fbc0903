"""Cells on the rows, darker for more: what the activity view and the sequence view's heat share."""

from typing import NamedTuple

import numpy as np

from ..._core import Array, positions_in_runs
from ..style import LEAST_HEAT_OPACITY
from .frame import Frame

_IMAGE_COLUMNS = 2400


class Cells(NamedTuple):
    """Boxes from `left` to `right` along the axis and from `top` to `bottom` down the rows' levels."""

    left: Array
    right: Array
    top: Array
    bottom: Array
    rgba: Array


def heat_opacity(amounts: Array, least: float, full: float) -> Array:
    """Return opacities that rise with the logarithm of the amounts, from `least` to `full`."""
    darkness = np.log(amounts / least) / np.log(max(full / least, 2))
    return LEAST_HEAT_OPACITY + (1 - LEAST_HEAT_OPACITY) * darkness.clip(0, 1)


def draw_cells(frame: Frame, cells: Cells, top: float, bottom: float, height: int) -> bool:
    """Draw cells as an image of `height` lines between two levels. Return whether any is in view."""
    low, high = frame.axis.limits
    left = (cells.left - low) / (high - low) * _IMAGE_COLUMNS
    right = (cells.right - low) / (high - low) * _IMAGE_COLUMNS
    # The last term keeps a row that starts exactly on a line from slipping into the one above.
    upper = (cells.top - top) / (bottom - top) * height + 1e-6
    lower = (cells.bottom - top) / (bottom - top) * height + 1e-6
    is_visible = (lower > 1e-3) & (upper < height) & (right > 0) & (left < _IMAGE_COLUMNS)
    visible = np.flatnonzero(is_visible)
    if len(visible) == 0:
        return False
    # Where cells share a pixel, the darkest is written last.
    visible = visible[np.argsort(cells.rgba[visible, 3], kind="stable")]
    columns, widths = _pixel_runs(np.rint(left[visible]), np.rint(right[visible]), _IMAGE_COLUMNS)
    lines, heights = _pixel_runs(np.floor(upper[visible]), np.floor(lower[visible]), height)

    # Each cell is cut into its lines, and each line into its pixels.
    cell_of_line = np.repeat(np.arange(len(visible)), heights)
    line_numbers = lines[cell_of_line] + positions_in_runs(heights)
    line_widths = widths[cell_of_line]
    cell_of_pixel = np.repeat(cell_of_line, line_widths)
    pixel_columns = columns[cell_of_pixel] + positions_in_runs(line_widths)
    colors = (cells.rgba[visible] * 255).astype(np.uint8)
    image = np.zeros((height, _IMAGE_COLUMNS, 4), np.uint8)
    image[np.repeat(line_numbers, line_widths), pixel_columns] = colors[cell_of_pixel]
    extent = (low, high, bottom, top)
    frame.main.imshow(image, extent=extent, aspect="auto", interpolation="nearest")
    return True


def _pixel_runs(starts: Array, stops: Array, size: int) -> tuple[Array, Array]:
    """Return the first pixel and the length, at least 1, of runs cut to an image's size."""
    first = np.clip(starts, 0, size - 1).astype(np.int64)
    return first, np.maximum(np.minimum(stops, size).astype(np.int64) - first, 1)
