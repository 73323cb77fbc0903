"""GraphFlow: the nodes' ranks over time, as streams."""

from ...payloads.timeline import slices_payload
from ...view import View
from .constants import Constants
from .figure import draw
from .payloads import diagrams_payload, flow_payload, image_payload

VIEW = View(
    title="Flow",
    help=(
        "Nodes are ranked from the top in each slice, and a stream is a group of them that "
        "moves together; smoothing hides single nodes, and faint means absent. Click a stream "
        "to follow a node, and click the energy curves, whose peaks are the largest changes, to "
        "open slices."
    ),
    models=("slicing", "flow"),
    payloads={
        "_slices": slices_payload,
        "_flow": flow_payload,
        "_flow_image": image_payload,
        "_flow_diagrams": diagrams_payload,
    },
    draw=draw,
    figure_size=(10, 5.5),
    shows_groups=False,
    constants=Constants,
)
