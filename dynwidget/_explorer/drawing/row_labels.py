"""The labels beside the rows of a figure."""

from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._core import Array
from ..steps.groups import node_groups
from ..steps.rows import leading_nodes, node_activity
from ..steps.selection import selected_node_mask
from ..style import LABELLED_BUSIEST, MOST_LEADING_LABELS
from .style import ACCENT, INK, MUTED, POINTS_PER_INCH, RULE, shortened

if TYPE_CHECKING:
    from .frame import Frame

_POINTS_PER_LABEL = 7.5
# So many nodes are enough to fill the room.
_MOST_CANDIDATES = 300
_NODE_STYLE = {"fontsize": 6.5, "color": MUTED}
_SELECTED_STYLE = {"fontsize": 6.5, "color": ACCENT}
_BLOCK_STYLE = {"fontsize": 7, "color": INK, "fontweight": "bold"}


class _Label(NamedTuple):
    """A label, and how many labels' heights it must be from those that were placed before it."""

    level: float
    text: str
    style: dict[str, Any]
    clearance: float = 1.0


def label_rows(frame: "Frame", nodes: Array) -> None:
    """Name the nodes in view, which come from the top down, or as many as there is room for."""
    groups = node_groups(frame.analysis)
    top, bottom = frame.row_limits
    label_height = (bottom - top) * _POINTS_PER_LABEL / (frame.height * POINTS_PER_INCH)
    heights = frame.layout.level(frame.rows[nodes] + 1) - frame.layout.level(frame.rows[nodes])
    frame.main.tick_params(axis="y", length=0, pad=9 if groups.title else 3)
    if frame.analysis.settings.labels == "busiest":
        _separate_blocks(frame, nodes, label_height)
    if heights.min(initial=np.inf) >= label_height:
        _name_nodes(frame, nodes)
    elif frame.analysis.settings.labels == "busiest":
        _name_by_priority(frame, nodes, label_height)
    elif groups.title:
        runs = _group_runs(frame, nodes, least_height=max(2, label_height))
        names = [shortened(groups.names[group]) for group, _, _ in runs]
        frame.main.set_yticks([(start + stop) / 2 for _, start, stop in runs], names)
    else:
        _name_nodes(frame, nodes[:: int(np.ceil(2 * label_height / heights.mean()))])


def _name_nodes(frame: "Frame", nodes: Array) -> None:
    names = [shortened(frame.analysis.net._data.labels[node]) for node in nodes]
    frame.main.set_yticks(frame.middles[nodes], names, **_NODE_STYLE)


def _name_by_priority(frame: "Frame", nodes: Array, label_height: float) -> None:
    """Name the selected nodes, then the blocks, then the busiest nodes, each where there is room."""
    analysis = frame.analysis
    groups = node_groups(analysis)
    labels = analysis.net._data.labels
    busiest = nodes[np.argsort(-node_activity(analysis)[nodes], kind="stable")]
    if len(leading := leading_nodes(analysis)):
        busiest = busiest[np.isin(busiest, leading)]
    is_selected = selected_node_mask(analysis)
    candidates = []
    if len(analysis.settings.focus) <= MOST_LEADING_LABELS:
        for node in np.intersect1d(
            analysis.net._data.known_codes_of(analysis.settings.focus), nodes
        ):
            candidates.append(_Label(frame.middles[node], labels[node], _SELECTED_STYLE))
    if is_selected is not None:
        for node in busiest[is_selected[busiest]][:_MOST_CANDIDATES]:
            candidates.append(_Label(frame.middles[node], labels[node], _SELECTED_STYLE))
    runs = _group_runs(frame, nodes, label_height) if groups.title else []
    blocks = [
        _Label((top + end) / 2, groups.names[group], _BLOCK_STYLE) for group, top, end in runs
    ]
    # A large selection is a group, whose members should not push out the blocks' names.
    candidates = (
        candidates + blocks if len(candidates) <= MOST_LEADING_LABELS else blocks + candidates
    )
    for node in busiest[: _MOST_CANDIDATES if len(leading) else LABELLED_BUSIEST]:
        candidates.append(_Label(frame.middles[node], labels[node], _NODE_STYLE, clearance=1.2))

    placed: list[_Label] = []
    for label in candidates:
        if all(
            abs(label.level - other.level) >= label.clearance * label_height for other in placed
        ):
            placed.append(label)
    frame.main.set_yticks(
        [label.level for label in placed], [shortened(label.text) for label in placed]
    )
    for tick_label, label in zip(frame.main.get_yticklabels(), placed, strict=True):
        tick_label.set(**label.style)


def _separate_blocks(frame: "Frame", nodes: Array, label_height: float) -> None:
    """Rule a line under each block that is tall enough, if the rows are in blocks."""
    group_of_row = node_groups(frame.analysis).of_node[nodes]
    if np.count_nonzero(np.diff(group_of_row)) >= len(np.unique(group_of_row)):
        return
    for _, _, stop in _group_runs(frame, nodes, label_height / 2):
        if stop < frame.row_limits[1]:
            frame.main.axhline(stop, color=RULE, linewidth=0.4, zorder=-1)


def _group_runs(
    frame: "Frame", nodes: Array, least_height: float
) -> list[tuple[int, float, float]]:
    """Return the group, and the top and bottom level, of each tall stretch that one group fills."""
    # Rows in order of arrival form no blocks.
    nodes = nodes[frame.rows[nodes] >= len(leading_nodes(frame.analysis))]
    if len(nodes) == 0:
        return []
    group_of_row = node_groups(frame.analysis).of_node[nodes]
    # One row of another group does not end a stretch.
    smoothed = group_of_row.copy()
    lone_rows = np.flatnonzero(smoothed[:-2] == smoothed[2:]) + 1
    smoothed[lone_rows] = group_of_row[lone_rows - 1]
    run_edges = np.flatnonzero(np.diff(smoothed, prepend=-1, append=-1))
    levels = frame.layout.level(frame.rows[nodes[0]] + run_edges)
    return [
        (int(smoothed[first]), start, stop)
        for first, (start, stop) in zip(run_edges, pairwise(levels), strict=False)
        if stop - start >= least_height
    ]
