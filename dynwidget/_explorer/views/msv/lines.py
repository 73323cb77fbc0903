"""The events as lines: one by one when they are few, and as a picture of their ink when many."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb

from ...._core import Array
from ...drawing.frame import Frame
from ...drawing.style import BETWEEN, node_colors
from ...steps.event_groups import event_groups
from ...steps.events import drawable_events
from ...steps.groups import node_groups
from ...steps.placement import end_positions, line_positions
from ...style import SOURCE_COLOR, TARGET_COLOR
from .constants import Constants
from .ink import Boxes, ink_image

_MOST_CELLS_PER_DPI = 8
_CELLS_PER_ROW = 4
_SOURCE_HALF = 0
_TARGET_HALF = 1
_HALVES = (_SOURCE_HALF, _TARGET_HALF)


@dataclass
class EventLines:
    """Each event as two halves, from its source to its middle and from there to its target.

    Attributes:
        x: Where each event starts.
        until: Where it ends, which is `x` unless it has a duration.
        y: Three rows: the heights of the sources, the middles and the targets.
        color: RGB for each half and event.
        ink: The strength for each half and event, from 0 to 1.
    """

    x: Array
    until: Array
    y: Array
    color: Array
    ink: Array

    def take(self, mask: Array) -> "EventLines":
        """Return the lines where the mask is true."""
        if mask.all():
            return self
        return EventLines(
            self.x[mask], self.until[mask], self.y[:, mask], self.color[:, mask], self.ink[:, mask]
        )


def event_lines(frame: Frame) -> EventLines:
    """Return the lines of all the drawable events."""
    events = drawable_events(frame.analysis).network._data.events
    x = line_positions(frame.analysis)
    ends = end_positions(frame.analysis)
    until = x if ends is None else ends
    source_y = frame.middles[events.source]
    target_y = frame.middles[events.target]
    y = np.stack([source_y, (source_y + target_y) / 2, target_y])
    return EventLines(x, until, y, *_colors_and_ink(frame))


def stroke_lines(axes: Axes, lines: EventLines, directed: bool, opacity: float = 1.0) -> None:
    """Draw each line by itself, with dots at its ends, or an arrow at a target."""
    _draw_durations(axes, lines.take(lines.until > lines.x))
    for half in _HALVES:
        starts = np.column_stack([lines.x, lines.y[half]])
        stops = np.column_stack([lines.x, lines.y[half + 1]])
        colors = np.column_stack([lines.color[half], opacity * (0.35 + 0.55 * lines.ink[half])])
        segments = list(np.stack([starts, stops], axis=1))
        axes.add_collection(LineCollection(segments, colors=colors, linewidths=0.8))

        ends = stops if half == _TARGET_HALF else starts
        has_arrows = directed and half == _TARGET_HALF
        directions = np.sign(lines.y[2] - lines.y[0]) * has_arrows
        for direction, marker, area in ((0, "o", 5), (1, "v", 12), (-1, "^", 12)):
            has_marker = directions == direction
            if has_marker.any():
                x, y = ends[has_marker].T
                axes.scatter(x, y, area, colors[has_marker], marker=marker, linewidths=0)


def accumulate_lines(frame: Frame, lines: EventLines, time_step: float) -> None:
    """Draw the lines as one image, which is darker where they pile up."""
    low, high, width = _image_columns(frame, lines.x.min(), time_step)
    left = np.clip((lines.x - low) / (high - low) * width, 0, width - 1).astype(np.int64)
    right = np.ceil((lines.until - low) / (high - low) * width)
    right = np.clip(right, left + 1, width).astype(np.int64)

    top, bottom = frame.row_limits
    most_cells = _MOST_CELLS_PER_DPI * frame.main.figure.dpi
    height = int(min(most_cells, np.ceil(bottom - top) * _CELLS_PER_ROW))
    cells = np.clip(np.rint((lines.y - top) / (bottom - top) * height), 0, height).astype(np.int64)
    # A line that starts and stops in one cell still fills that cell.
    is_in_one_cell = (cells[0] == cells[2]) & (lines.y[0] > top) & (lines.y[0] < bottom)
    halves = [
        Boxes(
            left=left,
            right=right,
            top=np.minimum(cells[half], cells[half + 1]),
            bottom=np.maximum(cells[half], cells[half + 1]) + is_in_one_cell,
            color=lines.color[half],
            ink=lines.ink[half],
        )
        for half in _HALVES
    ]
    image = ink_image(halves, width, height)
    if image is not None:
        frame.main.imshow(image, extent=(low, high, bottom, top), aspect="auto")


def _colors_and_ink(frame: Frame) -> tuple[Array, Array]:
    """Return the colour and the ink of each half of each event."""
    net = drawable_events(frame.analysis).network
    events = net._data.events
    groups = node_groups(frame.analysis)
    column_groups = event_groups(frame.analysis)
    if column_groups:
        color = node_colors(column_groups)[:, :3]
        ink = np.ones(len(events))
    else:
        source_value = groups.value[events.source]
        is_within = (source_value == groups.value[events.target]) & (source_value >= 0)
        source_color = node_colors(groups)[events.source, :3]
        color = np.where(is_within[:, None], source_color, to_rgb(BETWEEN))
        ink = np.where(is_within, 1, Constants.BETWEEN_INK)
    half_colors = np.stack([color, color]).astype(np.float32)
    half_inks = np.stack([ink, ink])
    # Direction shows as two colours or, where colour is taken, as a lighter source.
    if net.directed and (groups.title or column_groups):
        half_inks[_SOURCE_HALF] *= Constants.SOURCE_INK
    elif net.directed:
        half_colors[_SOURCE_HALF] = to_rgb(SOURCE_COLOR)
        half_colors[_TARGET_HALF] = to_rgb(TARGET_COLOR)
    return half_colors, half_inks


def _draw_durations(axes: Axes, lines: EventLines) -> None:
    """Draw a pale box from the start of each event to its end."""
    corner_x = np.column_stack([lines.x, lines.until, lines.until, lines.x])
    corner_y = lines.y[[0, 0, 2, 2]].T
    color = lines.color[_TARGET_HALF]
    boxes = PolyCollection(
        np.stack([corner_x, corner_y], axis=2),  # type: ignore[arg-type]
        facecolors=np.column_stack([color, np.full(len(color), 0.12)]),
        edgecolors=np.column_stack([color, np.full(len(color), 0.6)]),
        linewidths=0.6,
    )
    axes.add_collection(boxes)


def _image_columns(frame: Frame, first_x: float, time_step: float) -> tuple[float, float, int]:
    """Return the image's left and right positions, and its number of columns."""
    low, high = frame.axis.limits
    width = int(frame.width * frame.main.figure.dpi)
    pixels_per_step = width * time_step / (high - low)
    if 1 < pixels_per_step <= 5:
        # One column for each step of time, or the gaps between steps would shimmer.
        low = first_x - (np.ceil((first_x - low) / time_step) + 0.5) * time_step
        width = int(np.ceil((high - low) / time_step))
        high = low + width * time_step
    return low, high, width
