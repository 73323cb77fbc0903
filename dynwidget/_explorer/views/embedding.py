"""The scatterplot of the node embedding."""

from matplotlib.figure import FigureBase

from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis, step
from ..drawing.plane import circles, draw_nodes, plane
from ..drawing.style import FAINT, MUTED
from ..payloads.plane import PointsPayload, node_sizes_payload, pack_points
from ..steps.node_sample import node_sample
from ..steps.places import node_embedding
from ..view import View


@step
def embedding_payload(analysis: Analysis) -> PointsPayload:
    """Pack the nodes' points."""
    return pack_points(node_embedding(analysis), analysis.settings.embedding)


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found, axes, settings = node_embedding(analysis), plane(figure), analysis.settings
    sample = node_sample(analysis)
    draw_nodes(axes, found.xy, analysis)
    if sample is not None and sample.radii is not None and settings.show_disks:
        circles(
            axes,
            found.xy[sample._choice.nodes],
            sample.radii,
            facecolors="none",
            edgecolors=MUTED,
            linewidths=0.3,
        )
    axes.set_title(
        f"{type(settings.embedding).__name__}, by {_PROJECTION_NAMES[found._method]}; area follows {settings.node_size}"
    )
    return [] if sample is None else [("dropped", FAINT)]


VIEW = View(
    title="Embedding",
    help=(
        "Each point is a node, near those that it is tied to and sized by its events in the "
        "selected time; distances between clusters mean little. Draw round points to select "
        "them, Shift-click to add one, Ctrl-scroll to zoom."
    ),
    models=("embedding", "node_sampling"),
    payloads={"_embedding": embedding_payload, "_node_sizes": node_sizes_payload},
    draw=draw,
    figure_size=(5.5, 5.5),
)
