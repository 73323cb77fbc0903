"""Each community's shape, slice by slice."""

from ...payloads.timeline import slices_payload
from ...view import View
from .constants import Constants
from .figure import draw
from .payloads import patterns_payload

VIEW = View(
    title="Patterns",
    help=(
        "Each circle is a community that keeps its place, with the shape that it has now "
        "outside and the one that it had a slice ago inside. The strip shows every slice at "
        "once; click a circle or a cell to see the real graph behind its glyph."
    ),
    models=("slicing", "patterns"),
    payloads={"_slices": slices_payload, "_patterns": patterns_payload},
    draw=draw,
    figure_size=(10, 8),
    shows_groups=False,
    constants=Constants,
)
