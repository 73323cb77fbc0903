"""The Temporal Activity Map."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np
from matplotlib.figure import FigureBase

from ..._core import Array, positions_in_runs
from ...network import Network
from ..cache import Analysis, step
from ..drawing.frame import Frame
from ..drawing.style import node_colors, say
from ..payloads.timeline import rows_payload, slices_payload
from ..steps.events import apply_event_filter
from ..steps.groups import node_groups
from ..steps.selection import selected_node_mask
from ..steps.slices import time_slices
from ..view import View
from ..wire import Codes, Uint32Array, pack_codes, pack_uint32

_MOST_COLUMNS = _MOST_ROWS = 2400


@dataclass(frozen=True, eq=False)
class Activity:
    """The cells that have events, by slice and then by node. `full` events give the darkest shade."""

    slice: Array
    node: Array
    count: Array
    full: int
    left_out: int


@step
def activity(analysis: Analysis) -> Activity:
    """Filtered, but never sampled: cells do not hide each other."""
    cut = time_slices(analysis)
    net, shown = (
        apply_event_filter(analysis, cut.numbered),
        most_active(analysis.net, analysis.settings.max_events * 2, len(cut)),
    )
    table, size = net._data.events, max(net.n_nodes, 1)
    counted = [shown[table.source], shown[table.target] & (table.source != table.target)]
    keys = np.concatenate(
        [
            table.time[own] * size + end[own]
            for end, own in zip((table.source, table.target), counted, strict=True)
        ]
    )
    cells, place = np.unique(keys, return_inverse=True)
    count = np.bincount(
        place, np.concatenate([table.extra["count"].to_numpy()[own] for own in counted])
    ).astype(np.int64)
    full = max(int(np.quantile(count, 0.95)), 2) if len(count) else 2
    return Activity(cells // size, cells % size, count, full, int((~shown).sum()))


def most_active(net: Network, budget: int, slices: int) -> Array:
    """As many of the most active nodes as surely fit a budget of cells."""
    order = np.argsort(-net._data.events_per_node, kind="stable")
    cells = np.minimum(net._data.events_per_node[order], slices)
    return net._data.node_mask(order[(np.cumsum(cells) <= budget) | (cells == 0)])


class ActivityPayload(TypedDict):
    """The cells that have events, by slice and then by node. `full` events give the darkest shade."""

    slice: Uint32Array
    node: Codes
    count: Uint32Array
    full: int
    leftOut: int


@step
def activity_payload(analysis: Analysis) -> ActivityPayload:
    """Pack the cells."""
    cells = activity(analysis)
    return {
        "slice": pack_uint32(cells.slice),
        "node": pack_codes(cells.node, analysis.net.n_nodes),
        "count": pack_uint32(cells.count),
        "full": cells.full,
        "leftOut": cells.left_out,
    }


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    frame, cells = Frame(figure, analysis, traffic=False), activity(analysis)
    slices = time_slices(analysis)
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
        colors = node_colors(node_groups(analysis), selected_node_mask(analysis))[cells.node[shown]]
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


VIEW = View(
    title="Activity",
    help=(
        "Each row is a node, and a cell is filled where it has events in that slice, darker for "
        "more; who met whom is not shown. Gaps are absences, and on an uneven axis the strip "
        "below tells how long each slice is."
    ),
    models=("ordering", "slicing"),
    payloads={"_rows": rows_payload, "_slices": slices_payload, "_activity": activity_payload},
    draw=draw,
    figure_size=(10, 5.5),
)
