"""The Massive Sequence View: a row for each node, and a line, or two spots of heat, for each event."""

from ...payloads.rows import axis_payload, rows_payload
from ...view import View
from .constants import Constants
from .figure import draw
from .payloads import end_totals_payload, event_groups_payload, lines_payload, ranking_payload

VIEW = View(
    title="Sequence",
    help=(
        "Each row is a node, and each event is a line between two rows at its time: coloured "
        "within a group, grey between groups, darker where lines pile up. Where lines would be "
        "haze, each event's two ends are heat on their rows instead; zoom in, hover or select a "
        "node for its lines. Drag to select time, drag on the labels to select rows, "
        "Shift-drag to pan, Ctrl-scroll to zoom."
    ),
    models=("spreading", "ordering", "slicing", "sampling"),
    payloads={
        "_rows": rows_payload,
        "_axis": axis_payload,
        "_lines": lines_payload,
        "_end_totals": end_totals_payload,
        "_ranking": ranking_payload,
        "_event_groups": event_groups_payload,
    },
    draw=draw,
    figure_size=(10, 5.5),
    constants=Constants,
)
