"""The Temporal Activity Map."""

import numpy as np
from matplotlib.figure import FigureBase

from ..._core import positions_in_runs
from ..cache import Analysis
from ..drawing.frame import Frame
from ..drawing.style import node_colors, say
from ..steps import slices as _slices
from ..steps import timeline as _timeline
from ..steps.groups import groups
from ..steps.selection import chosen_nodes

_MOST_COLUMNS = _MOST_ROWS = 2400


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    frame, cells = Frame(figure, analysis, traffic=False), _timeline.activity(analysis)
    slices = _slices.slices(analysis)
    edges = frame.axis.position(analysis.net._data.offsets(slices._edges))
    (low, high), (top, bottom) = frame.axis.limits, frame.row_limits
    height = int(min(np.ceil(bottom) - np.floor(top), _MOST_ROWS))
    top, bottom = np.floor(top), np.ceil(bottom)
    row = np.floor((frame.rows[cells.node] - top) / (bottom - top) * height).astype(np.int64)
    left, right = (
        (edges[cells.slice + side] - low) / (high - low) * _MOST_COLUMNS for side in (0, 1)
    )
    shown = np.flatnonzero((row >= 0) & (row < height) & (right > 0) & (left < _MOST_COLUMNS))
    if len(shown):
        # Where cells share a pixel, the busiest is written last.
        shown = shown[np.argsort(cells.count[shown], kind="stable")]
        first = np.clip(np.rint(left[shown]), 0, _MOST_COLUMNS - 1).astype(np.int64)
        widths = np.maximum(
            np.minimum(np.rint(right[shown]), _MOST_COLUMNS).astype(np.int64) - first, 1
        )
        colors = node_colors(groups(analysis), chosen_nodes(analysis))[cells.node[shown]]
        colors[:, 3] *= 0.3 + 0.7 * np.minimum(np.log(cells.count[shown]) / np.log(cells.full), 1)
        image = np.zeros((height, _MOST_COLUMNS, 4), np.uint8)
        pixels = np.repeat(row[shown], widths), np.repeat(first, widths) + positions_in_runs(widths)
        image[pixels] = np.repeat((colors * 255).astype(np.uint8), widths, axis=0)
        frame.main.imshow(
            image, extent=(low, high, bottom, top), aspect="auto", interpolation="nearest"
        )
    else:
        say(frame.main, "No events")
    others = f"; {cells.left_out:,} quieter nodes left out" if cells.left_out else ""
    if (rate := analysis.settings.node_sample_rate) < 1:
        others += f"; rows are a {rate:.0%} sample of the nodes"
    frame.main.set_title(
        f"Darkest from {cells.full:,} events of a node in a slice; {slices!r}{others}"
    )
    frame.finish()
    return []
