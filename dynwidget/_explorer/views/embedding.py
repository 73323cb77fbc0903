"""The scatterplot of the node embedding."""

from matplotlib.figure import FigureBase

from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis, step
from ..drawing.plane import add_plane, draw_circles, draw_nodes
from ..drawing.style import FAINT, MUTED
from ..payloads.plane import PointsPayload, node_sizes_payload, pack_points
from ..steps.node_sample import node_sample
from ..steps.places import node_embedding
from ..view import Legend, View


@step
def embedding_payload(analysis: Analysis) -> PointsPayload:
    """Pack the nodes' points."""
    return pack_points(node_embedding(analysis), analysis.settings.embedding)


def draw(figure: FigureBase, analysis: Analysis) -> Legend:
    """Draw the nodes' points, and the node sample's disks if they are asked for."""
    settings = analysis.settings
    embedding = node_embedding(analysis)
    sample = node_sample(analysis)
    axes = add_plane(figure)
    draw_nodes(axes, embedding.xy, analysis)
    if settings.show_disks and sample is not None and sample.radii is not None:
        centers = embedding.xy[sample._choice.nodes]
        draw_circles(
            axes, centers, sample.radii, facecolors="none", edgecolors=MUTED, linewidths=0.3
        )
    model_name = type(settings.embedding).__name__
    projection = _PROJECTION_NAMES[embedding._method]
    axes.set_title(f"{model_name}, by {projection}; area follows {settings.node_size}")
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
