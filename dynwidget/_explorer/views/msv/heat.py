"""The events' ends as heat on their rows."""

from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_rgba_array

from ...._core import Array, positions_in_runs
from ....metrics import _counts_of
from ...cache import Analysis
from ...drawing.frame import Frame
from ...drawing.heat import Cells, draw_cells, heat_opacity
from ...drawing.style import HALO, RULE, node_colors
from ...steps.event_groups import event_groups
from ...steps.events import (
    drawable_events,
    end_totals,
    has_own_weights,
    is_filtering,
    source_detail,
)
from ...steps.filtering import sum_of_passing
from ...steps.groups import node_groups
from ...steps.placement import drawn_slot, end_positions, event_centers, total_positions
from ...steps.sampling import kept_events
from ...steps.selection import selected_node_mask
from ...style import UNSELECTED_OPACITY
from .columns import Columns, columns_in_view, fill_bars, sum_by_column
from .constants import Constants

_COLUMNS_PER_INCH = 42
_LINES_PER_INCH = 96


class HeatScale(NamedTuple):
    """The amounts of the palest and the darkest cells, and the length of axis that a cell covers."""

    least: float
    full: float
    cell_length: float


class _Ends(NamedTuple):
    """Ends of events. A key is a node or a band, and `group` numbers the colours of the events."""

    position: Array
    until: Array
    key: Array
    amount: Array
    group: Array | None


def shades_by_weight(analysis: Analysis) -> bool:
    """Return whether weights are added up, which takes the wish and weights of the events' own."""
    return analysis.settings.shade == "weight" and has_own_weights(analysis)


def event_amounts(analysis: Analysis) -> Array:
    """Return what each drawable event adds: the events that it stands for, or their weight's size."""
    drawable = drawable_events(analysis)
    events = drawable.network._data.events
    if drawable.sliced and is_filtering(analysis):
        members = source_detail(analysis).network._data.events
        if shades_by_weight(analysis) and members.weight is not None:
            return np.abs(sum_of_passing(analysis, members.weight))
        return sum_of_passing(analysis, _counts_of(members))
    counts = np.ones(len(events)) if events.count is None else events.count.astype(np.float64)
    if not shades_by_weight(analysis) or events.weight is None:
        return counts
    # Slicing has already added up the weights of the events that it merged.
    return np.abs(events.weight) * (counts if drawable.partial and not drawable.sliced else 1)


def draw_heat(frame: Frame) -> HeatScale | None:
    """Draw the heat, and return its scale, or None if nothing is in view."""
    ends, slot = _ends_to_draw(frame.analysis)
    columns = columns_in_view(
        frame,
        np.unique(ends.position),
        slot,
        most=frame.width * _COLUMNS_PER_INCH,
        with_empty=bool((ends.until > ends.position).any()),
        round_dates=True,
    )
    top, bottom = frame.row_limits
    height = max(int(frame.height * _LINES_PER_INCH), 1)
    line_height = (bottom - top) / height
    has_band_events = _draw_bands(frame, ends, columns)
    # The bands' keys come after the nodes', and have no cells.
    rows = np.append(frame.rows, np.full(len(frame.layout.bands), -1))
    # Rows that start on the same line of the image share its cells.
    first_line = np.floor((frame.layout.level(rows) - top) / line_height).clip(0).astype(int)
    past_line = np.floor((frame.layout.level(rows + 1) - top) / line_height + 1e-6).astype(int)
    is_in_view = (rows >= 0) & (first_line < height) & (frame.layout.level(rows + 1) > top)
    ends, column = _in_columns(ends, columns, is_in_view[ends.key] & (ends.amount > 0))
    if len(column) == 0:
        return HeatScale(1, 2, columns.length) if has_band_events else None

    cell_keys, cell_of_end = np.unique(column * height + first_line[ends.key], return_inverse=True)
    amounts = np.bincount(cell_of_end, ends.amount)
    least = float(amounts.min())
    full = float(np.quantile(amounts, 1 - Constants.FULL_SHARE, method="lower"))
    cell_column, cell_line = np.divmod(cell_keys, height)
    cell_past = np.zeros(len(cell_keys), int)
    np.maximum.at(cell_past, cell_of_end, past_line[ends.key])
    rgba = _cell_colors(frame, ends, cell_of_end, len(cell_keys))
    rgba[:, 3] *= heat_opacity(amounts, least, full)
    cells = Cells(
        left=columns.starts[cell_column],
        right=columns.starts[cell_column] + columns.length,
        top=top + cell_line * line_height,
        bottom=top + np.maximum(cell_past, cell_line + 1) * line_height,
        rgba=rgba,
    )
    draw_cells(frame, cells, top, bottom, height)
    return HeatScale(least, max(full, 2 * least), columns.length)


def _draw_bands(frame: Frame, ends: _Ends, columns: Columns) -> bool:
    """Draw each band's traffic as bars under its name. Return whether any has events in view."""
    layout = frame.layout
    has_events = False
    for band, name in enumerate(layout.bands):
        is_own = ends.key == len(frame.rows) + band
        counts = sum_by_column(columns, ends.position[is_own], ends.amount[is_own])
        peak = counts.max(initial=0)
        has_events = has_events or peak > 0
        top, bottom = layout.edges[len(layout.nodes) + band :][:2]
        fill_bars(frame.main, columns, 0.9 * (top - bottom) * counts / (peak or 1), RULE, bottom)
        style = {"size": 6.5, "va": "center", "path_effects": HALO, "clip_on": True}
        text = f"{name}; up to {peak:,.0f} in a bar"
        transform = frame.main.get_yaxis_transform()
        frame.main.text(0.005, (top + bottom) / 2, text, transform=transform, **style)
    return has_events


def _ends_to_draw(analysis: Analysis) -> tuple[_Ends, float]:
    """Return the ends that `ends` asks for, and the length of axis that each stands for."""
    direction = analysis.settings.ends if analysis.net.directed else "both"
    totals = end_totals(analysis)
    if totals is not None:
        position = total_positions(analysis)
        return _Ends(position, position, totals.key, getattr(totals, direction), None), totals.width

    events = drawable_events(analysis).network._data.events
    is_kept = kept_events(analysis)
    as_source = np.flatnonzero(is_kept & (direction != "received"))
    # A self-loop is one event of its node, not two.
    is_counted_twice = (events.source == events.target) & (direction == "both")
    as_target = np.flatnonzero(is_kept & (direction != "sent") & ~is_counted_twice)
    event = np.concatenate([as_source, as_target])
    centers = event_centers(analysis)
    until = end_positions(analysis)
    groups = event_groups(analysis)
    ends = _Ends(
        position=centers[event],
        until=(centers if until is None else until)[event],
        key=np.concatenate([events.source[as_source], events.target[as_target]]),
        amount=event_amounts(analysis)[event],
        group=None if groups is None else groups.of_node[event],
    )
    return ends, drawn_slot(analysis)


def _in_columns(ends: _Ends, columns: Columns, is_wanted: Array) -> tuple[_Ends, Array]:
    """Return the wanted ends, once for each column that they lie in or last into, and that column."""
    first = np.searchsorted(columns.starts + columns.length, ends.position, "right")
    past_by_start = np.searchsorted(columns.starts, ends.position, "right")
    past = np.maximum(np.searchsorted(columns.starts, ends.until), past_by_start)
    counts = (past - first).clip(0) * is_wanted
    repeated = np.repeat(np.arange(len(counts)), counts)
    taken = _Ends(*(None if values is None else values[repeated] for values in ends))  # type: ignore[arg-type]
    return taken, first[repeated] + positions_in_runs(counts)


def _cell_colors(frame: Frame, ends: _Ends, cell_of_end: Array, n_cells: int) -> Array:
    """Return RGBA for each cell: its row's colour, or that of most of its events. Unselected fade."""
    analysis = frame.analysis
    groups = event_groups(analysis)
    if ends.group is None or groups is None:
        rgba = np.zeros((n_cells, 4))
        # The tallest of the rows that share a cell is written last.
        order = np.argsort(np.diff(frame.layout.edges)[frame.rows[ends.key]], kind="stable")
        rgba[cell_of_end[order]] = node_colors(node_groups(analysis))[ends.key[order]]
    else:
        amount_by_group = np.zeros((n_cells, len(groups.colors)))
        np.add.at(amount_by_group, (cell_of_end, ends.group), ends.amount)
        rgba = to_rgba_array(groups.colors)[amount_by_group.argmax(axis=1)]
    is_selected = selected_node_mask(analysis)
    if is_selected is not None:
        rgba[np.bincount(cell_of_end, is_selected[ends.key]) == 0, 3] = UNSELECTED_OPACITY
    return rgba
