"""The Massive Sequence View: a row for each node, and a line for each event."""

from ...payloads.timeline import rows_payload
from ...view import View
from .constants import Constants
from .figure import draw
from .payloads import event_groups_payload, ranking_payload

VIEW = View(
    title="Sequence",
    help=(
        "Each row is a node, and each event is a line between two rows at its time: coloured "
        "within a group, grey between groups, darker where lines pile up. Drag to select time, "
        "drag on the labels to select rows, Shift-drag to pan, Ctrl-scroll to zoom."
    ),
    models=("ordering", "slicing", "sampling"),
    payloads={
        "_rows": rows_payload,
        "_ranking": ranking_payload,
        "_event_groups": event_groups_payload,
    },
    draw=draw,
    figure_size=(10, 5.5),
    constants=Constants,
)
