"""The Temporal Activity Map."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from ..._core import Array
from ...network import Network
from ..cache import Analysis, step
from ..drawing.frame import Frame
from ..drawing.heat import Cells, draw_cells, heat_opacity
from ..drawing.sheet import Sheet
from ..drawing.style import node_colors, show_message
from ..payloads.rows import axis_payload, rows_payload
from ..payloads.timeline import slices_payload
from ..steps.events import apply_event_filter, is_filtering, source_detail
from ..steps.filtering import passing_detail
from ..steps.groups import node_groups
from ..steps.selection import selected_node_mask
from ..steps.slices import time_slices
from ..view import Legend, View
from ..wire import Codes, Uint32Array, pack_codes, pack_uint32

_UNEVEN_IMAGE_ROWS = 600
_MOST_IMAGE_ROWS = 2400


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
    """Count each node's events in each slice. They are filtered, but never sampled."""
    slices = time_slices(analysis)
    net = _sliced_events(analysis)
    events = net._data.events
    has_row = _most_active(analysis.net, 2 * analysis.settings.max_events, len(slices))
    counts_for_source = has_row[events.source]
    # A self-loop is one event of its node, not two.
    counts_for_target = has_row[events.target] & (events.source != events.target)
    counted = np.concatenate([np.flatnonzero(counts_for_source), np.flatnonzero(counts_for_target)])
    nodes = np.concatenate([events.source[counts_for_source], events.target[counts_for_target]])

    n_nodes = max(net.n_nodes, 1)
    cell_keys, cell_of_end = np.unique(events.time[counted] * n_nodes + nodes, return_inverse=True)
    counts = np.bincount(cell_of_end, events.extra["count"].to_numpy()[counted]).astype(np.int64)
    full = max(int(np.quantile(counts, 0.95)), 2) if len(counts) else 2
    return Activity(cell_keys // n_nodes, cell_keys % n_nodes, counts, full, int((~has_row).sum()))


def _sliced_events(analysis: Analysis) -> Network:
    """Return the events that pass the filters, merged by slice."""
    slices = time_slices(analysis)
    if not is_filtering(analysis):
        return apply_event_filter(analysis, slices.numbered)
    passing = source_detail(analysis).network._with_events(passing_detail(analysis))
    return slices._applied_to(passing).numbered


def _most_active(net: Network, most_cells: int, n_slices: int) -> Array:
    """Return a mask of as many of the most active nodes as surely fit in `most_cells`."""
    by_activity = np.argsort(-net._data.events_per_node, kind="stable")
    cells = np.minimum(net._data.events_per_node[by_activity], n_slices)
    fits = (np.cumsum(cells) <= most_cells) | (cells == 0)
    return net._data.node_mask(by_activity[fits])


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


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the cells as one image."""
    frame = Frame(figure, analysis, traffic=False)
    cells = activity(analysis)
    edges = frame.axis.position(analysis.net._data.offsets(time_slices(analysis)._edges))
    is_drawn = frame.rows[cells.node] >= 0
    nodes = cells.node[is_drawn]
    rgba = node_colors(node_groups(analysis), selected_node_mask(analysis))[nodes]
    rgba[:, 3] *= heat_opacity(cells.count[is_drawn], 1, cells.full)
    boxes = Cells(
        left=edges[cells.slice[is_drawn]],
        right=edges[cells.slice[is_drawn] + 1],
        top=frame.layout.level(frame.rows[nodes]),
        bottom=frame.layout.level(frame.rows[nodes] + 1),
        rgba=rgba,
    )
    top = int(np.floor(frame.row_limits[0]))
    bottom = int(np.ceil(frame.row_limits[1]))
    # Rows of one height get a line each, so that none is thicker than the next.
    height = min(bottom - top, _MOST_IMAGE_ROWS) if frame.layout.is_even else _UNEVEN_IMAGE_ROWS
    if not draw_cells(frame, boxes, top, bottom, height):
        show_message(frame.main, "No events")
    frame.main.set_title(_title(analysis))
    frame.finish()
    return []


def _title(analysis: Analysis) -> str:
    cells = activity(analysis)
    parts = [
        f"Darkest from {cells.full:,} events of a node in a slice",
        repr(time_slices(analysis)),
    ]
    if cells.left_out:
        parts.append(f"{cells.left_out:,} quieter nodes left out")
    if analysis.settings.node_sample_rate < 1:
        parts.append(f"rows are a {analysis.settings.node_sample_rate:.0%} sample of the nodes")
    return "; ".join(parts)


VIEW = View(
    title="Activity",
    help=(
        "Each row is a node, and a cell is filled where it has events in that slice, darker for "
        "more; who met whom is not shown. Gaps are absences, and on an uneven axis the strip "
        "below tells how long each slice is."
    ),
    models=("ordering", "slicing"),
    payloads={
        "_rows": rows_payload,
        "_axis": axis_payload,
        "_slices": slices_payload,
        "_activity": activity_payload,
    },
    draw=draw,
    figure_size=(10, 5.5),
)
