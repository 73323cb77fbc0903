"""The node sample beside the original, or the models of a family beside each other."""

from ...view import View
from .figure import draw
from .payloads import comparison_payload

VIEW = View(
    title="Comparison",
    help=(
        "The radar scores the node sample on eight metrics, with the best at the rim, beside "
        "the baseline of keeping the highest betweenness. Each circle is a community, with a "
        "disc for its kept nodes in each of the sample's components; a dotted link is one that the "
        "sample lost. The menu compares all samplers, or slicings: click a name to adopt it."
    ),
    models=("node_sampling", "embedding"),
    payloads={"_comparison": comparison_payload},
    draw=draw,
    figure_size=(12, 3.6),
    shows_groups=False,
)
