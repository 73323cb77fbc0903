"""The node sample beside the original: scores, histograms and communities."""

from ...view import View
from .figure import draw
from .payloads import comparison_payload

VIEW = View(
    title="Comparison",
    help=(
        "The radar scores the node sample on eight metrics, with the best at the rim, beside "
        "the baseline of keeping the highest betweenness. Each circle is a community, filled by "
        "its kept share, and a dotted link is one that the sample lost."
    ),
    models=("node_sampling", "embedding"),
    payloads={"_comparison": comparison_payload},
    draw=draw,
    figure_size=(12, 3.6),
    shows_groups=False,
)
