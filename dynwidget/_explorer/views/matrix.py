"""The adjacency matrix, of nodes or of groups. The browser adds up its cells by itself."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba, to_rgba_array

from ..._core import Array
from ...metrics import _mixing_counts
from ...network import Network
from ..cache import Analysis
from ..drawing.heat import heat_opacity
from ..drawing.sheet import Sheet
from ..drawing.style import ACCENT, FAINT, INK, inches_of, shortened, show_message
from ..payloads.rows import rows_payload
from ..steps.baseline import rates
from ..steps.filtering import baseline_network, shown_network
from ..steps.groups import node_groups
from ..steps.rows import node_rows, row_layout
from ..steps.selection import selected_event_mask, selected_node_mask
from ..style import CHANGE_COLORS, LEAST_HEAT_OPACITY, NEGATIVE_COLOR, UNSELECTED_OPACITY
from ..view import Legend, View

_CELLS_PER_INCH = 40
_LABELS_PER_INCH = 8
_NUMBERS_PER_INCH = 2.6


class Constants:
    """How dark the cells of the matrix are."""

    # This share of the cells with events is fully dark, where the cells are of nodes.
    FULL_SHARE = 0.03
    # A cell with a number in it is at most this dark, so that the number can be read.
    MOST_OPACITY_UNDER_TEXT = 0.5


class _Lines(NamedTuple):
    """The rows of the matrix, which are also its columns. Nodes without one have `count`."""

    of_node: Array
    count: int  # type: ignore[assignment]


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the cells as an image, with their numbers if there is room."""
    axes = figure.add_subplot()
    inches = 0.8 * min(inches_of(figure))
    lines = _lines_of(analysis, int(inches * _CELLS_PER_INCH))
    net = shown_network(analysis)
    baseline = baseline_network(analysis)
    is_marked = _marked_cells(analysis, lines)
    now = _shown_cells(analysis, net, lines, is_marked)
    before = None if baseline is None else _shown_cells(analysis, baseline, lines, is_marked)
    is_filled = now > 0 if before is None else now + before > 0
    if not is_filled.any():
        axes.set_axis_off()
        show_message(axes, "No events")
        return []

    values = now if before is None else rates(analysis).difference(now, before)
    rgba, legend = _hues(analysis, lines, is_marked, now, before)
    has_numbers = lines.count <= inches * _NUMBERS_PER_INCH
    sizes = np.abs(values[is_filled])
    least = sizes[sizes > 0].min() if sizes.any() else 1
    full = sizes.max() if has_numbers else np.quantile(sizes, 1 - Constants.FULL_SHARE)
    rgba[..., 3] = is_filled * heat_opacity(np.abs(values).clip(least), least, full)
    if has_numbers:
        rgba[..., 3] *= Constants.MOST_OPACITY_UNDER_TEXT
        _write_numbers(axes, values, is_filled, signed=before is not None)
    elif before is None:
        palest = to_hex(1 - LEAST_HEAT_OPACITY * (1 - np.array(to_rgb(INK))))
        legend += [(f"{least:,.0f}", palest), (f"{max(full, 2 * least):,.0f} or more", INK)]
    if is_marked is not None:
        rgba[..., 3] *= np.where(is_marked, 1, UNSELECTED_OPACITY)
    axes.imshow(rgba, interpolation="nearest")
    _label(axes, analysis, lines, most_labels=int(inches * _LABELS_PER_INCH))
    title = "Events" if before is None else f"Change in {rates(analysis).unit}"
    axes.set_title(f"{title}; rows send, columns receive" if net.directed else title)
    return legend


def _is_of_groups(analysis: Analysis) -> bool:
    return analysis.settings.matrix_rows == "groups"


def _lines_of(analysis: Analysis, most_lines: int) -> _Lines:
    """Return a line for each group or row. Rows that are too many share lines, by their heights."""
    if _is_of_groups(analysis):
        groups = node_groups(analysis)
        return _Lines(groups.of_node, len(groups.names))
    rows = node_rows(analysis)
    is_selected = selected_node_mask(analysis)
    if analysis.settings.matrix_rows == "selected" and is_selected is not None:
        has_line = is_selected & (rows >= 0)
        count = int(has_line.sum())
        ranks = np.searchsorted(np.sort(rows[has_line]), rows)
        n_lines = min(count, most_lines)
        return _Lines(np.where(has_line, ranks * n_lines // max(count, 1), n_lines), n_lines)
    n_rows = int((rows >= 0).sum())
    if n_rows <= most_lines:
        return _Lines(np.where(rows >= 0, rows, n_rows), n_rows)
    levels = row_layout(analysis).without_bands().level(rows + 0.5)
    shared_lines = (levels / n_rows * most_lines).astype(int)
    return _Lines(np.where(rows >= 0, shared_lines, most_lines), most_lines)


def _marked_cells(analysis: Analysis, lines: _Lines) -> Array | None:
    """Return which cells hold events of the selected nodes, or None if none are selected."""
    if not analysis.settings.selected_nodes:
        return None
    networks = (shown_network(analysis), baseline_network(analysis))
    parts = [_selected_part(analysis, net) for net in networks if net]
    return np.sum([_cells_of(part, lines) for part in parts], axis=0) > 0


def _shown_cells(
    analysis: Analysis, net: Network, lines: _Lines, is_marked: Array | None, weighted: bool = False
) -> Array:
    """Return the totals. A marked cell that selected nodes share with others has their own."""
    totals = _cells_of(net, lines, weighted)
    if is_marked is None or _is_of_groups(analysis):
        return totals
    return np.where(is_marked, _cells_of(_selected_part(analysis, net), lines, weighted), totals)


def _cells_of(net: Network, lines: _Lines, weighted: bool = False) -> Array:
    amounts = net._data.events.weight if weighted else None
    return _mixing_counts(net, lines.of_node, lines.count + 1, amounts)[:-1, :-1]


def _selected_part(analysis: Analysis, net: Network) -> Network:
    return net._with_events(selected_event_mask(analysis, net))


def _hues(
    analysis: Analysis, lines: _Lines, is_marked: Array | None, now: Array, before: Array | None
) -> tuple[Array, Legend]:
    """Return RGBA for each cell, by its change or its sign, and the keys to those colours."""
    if before is not None:
        colors = to_rgba_array(list(CHANGE_COLORS.values()))
        return colors[rates(analysis).changes(now, before)], list(CHANGE_COLORS.items())
    rgba = np.tile(to_rgba(INK), (*now.shape, 1))
    net = shown_network(analysis)
    weights = net._data.events.weight
    if not analysis.settings.show_sign or weights is None or not (weights < 0).any():
        return rgba, []
    rgba[_shown_cells(analysis, net, lines, is_marked, weighted=True) < 0] = to_rgba(NEGATIVE_COLOR)
    return rgba, [("negative in total", NEGATIVE_COLOR)]


def _write_numbers(axes: Axes, values: Array, is_filled: Array, *, signed: bool) -> None:
    sign = "+" if signed else ""
    for row, column in np.argwhere(is_filled):
        value = values[row, column]
        text = f"{value:{sign},.0f}" if 100 <= abs(value) < 1e15 else f"{value:{sign}.3g}"
        axes.text(column, row, text if value else "0", ha="center", va="center", size=7)


def _label(axes: Axes, analysis: Analysis, lines: _Lines, most_labels: int) -> None:
    """Name every line if there is room, and otherwise the selected nodes and the large blocks."""
    groups = node_groups(analysis)
    labels = analysis.net._data.labels
    nodes = np.flatnonzero(lines.of_node < lines.count)
    is_selected = selected_node_mask(analysis)
    selected = nodes[:0] if is_selected is None else nodes[is_selected[nodes]]
    candidates = [(lines.of_node[node], labels[node], ACCENT) for node in selected]
    if _is_of_groups(analysis):
        candidates = [(line, name, INK) for line, name in enumerate(groups.names)]
    elif len(nodes) <= most_labels or not groups.title:
        candidates += [(lines.of_node[node], labels[node], INK) for node in nodes]
    else:
        for group, name in enumerate(groups.names):
            own_lines = lines.of_node[nodes[groups.of_node[nodes] == group]]
            is_block = len(own_lines) and np.ptp(own_lines) <= len(np.unique(own_lines))
            if is_block and np.ptp(own_lines) >= lines.count / most_labels:
                candidates.append((np.ptp(own_lines) / 2 + own_lines.min(), name, INK))
                for draw_line in (axes.axhline, axes.axvline):
                    draw_line(own_lines.max() + 0.5, color=FAINT, linewidth=0.5)
    placed: list[tuple[float, str, str]] = []
    for line, name, color in candidates:
        if all(abs(line - other[0]) >= lines.count / most_labels for other in placed):
            placed.append((line, shortened(name), color))
    places = [line for line, _, _ in placed]
    names = [name for _, name, _ in placed]
    axes.set_yticks(places, names, size=7)
    axes.set_xticks(places, names, size=7, rotation=90)
    axes.tick_params(length=0)
    for tick_labels in (axes.get_xticklabels(), axes.get_yticklabels()):
        for tick_label, (_, _, color) in zip(tick_labels, placed, strict=True):
            tick_label.set_color(color)


VIEW = View(
    title="Matrix",
    help=(
        "A cell holds the events between its row and its column in the selected time, darker for "
        "more; with direction, rows send and columns receive. Nodes thinner than a cell share one. "
        "Click a cell or a label to select, Ctrl-scroll to zoom, and drag to pan."
    ),
    models=("ordering",),
    payloads={"_rows": rows_payload},
    draw=draw,
    figure_size=(5.5, 5.5),
    shows_groups=False,
    constants=Constants,
)
