"""The scatterplot of the node embedding."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ..._core import Array
from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis, step
from ..drawing.plane import add_plane, draw_circles, draw_nodes, point_colors
from ..drawing.sheet import Sheet
from ..drawing.style import FAINT, MUTED
from ..drawing.trace import trace_legend
from ..payloads.plane import PointsPayload, node_sizes_payload
from ..steps.drift import drifted_places
from ..steps.filtering import events_of_nodes, shown_network
from ..steps.node_sample import node_sample
from ..steps.places import node_embedding
from ..style import LONGEST_TRAIL, MOST_TRAILS
from ..view import Legend, View
from ..wire import pack_float64

# Points beyond this share at each side are stragglers, if they would shrink the rest by this factor.
_STRAGGLER_SHARE = 0.02
_LEAST_SHRINKAGE = 1.4
# The room that stragglers keep at each side, as a share of the rest's.
_STRAGGLER_ROOM = 0.08
# Half the width of a trail, as a share of the greatest length.
_TRAIL_WIDTH = 0.04


class EmbeddingPayload(PointsPayload):
    """The nodes' points, and whether their distances mean so little that they may be stretched."""

    mayStretch: bool


@step
def embedding_payload(analysis: Analysis) -> EmbeddingPayload:
    """Pack the nodes' points."""
    xy = pack_float64(_drawn_places(analysis).ravel())
    return {"xy": xy, "caption": _caption(analysis), "mayStretch": _may_be_distorted(analysis)}


def _may_be_distorted(analysis: Analysis) -> bool:
    """Return whether to fit the points to their panel. t-SNE and UMAP keep only who is near whom."""
    keeps_only_neighbors = node_embedding(analysis)._method in ("tsne", "umap")
    settings = analysis.settings
    return keeps_only_neighbors and settings.labels == "busiest" and not settings.show_disks


@step
def _drawn_places(analysis: Analysis) -> Array:
    """Return the projection, with far stragglers pulled in to the rim where that is harmless."""
    xy = node_embedding(analysis).xy
    if len(xy) == 0 or not _may_be_distorted(analysis):
        return xy
    low, high = np.quantile(xy, [_STRAGGLER_SHARE, 1 - _STRAGGLER_SHARE], axis=0)
    size = (high - low).max()
    if size == 0 or np.ptp(xy, axis=0).max() < _LEAST_SHRINKAGE * size:
        return xy
    inside = xy.clip(low, high)
    room = _STRAGGLER_ROOM * size
    # This curve keeps the stragglers' order, and never leaves the room.
    return inside + room * (xy - inside) / (room + np.abs(xy - inside))


def _caption(analysis: Analysis) -> str:
    embedding = node_embedding(analysis)
    model_name = type(analysis.settings.embedding).__name__
    caption = f"{model_name}, by {_PROJECTION_NAMES[embedding._method]}"
    is_exact = np.array_equal(_drawn_places(analysis), embedding.xy)
    return caption if is_exact else f"{caption}; far points pulled in"


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the nodes' points, and the node sample's disks if they are asked for."""
    settings = analysis.settings
    embedding = node_embedding(analysis)
    sample = node_sample(analysis)
    axes = add_plane(figure)
    home = _drawn_places(analysis)
    drifted = drifted_places(analysis, home)
    # The view stays that of the homes, so that figures of different times compare.
    axes.update_datalim(home)
    if drifted is not None:
        _draw_trails(axes, analysis, *drifted, longest=LONGEST_TRAIL * np.ptp(home, axis=0).max())
    draw_nodes(axes, home if drifted is None else drifted[0], analysis, fades_absent=bool(drifted))
    if settings.show_disks and not drifted and sample is not None and sample.radii is not None:
        centers = embedding.xy[sample._choice.nodes]
        draw_circles(
            axes, centers, sample.radii, facecolors="none", edgecolors=MUTED, linewidths=0.3
        )
    caption = "Drawn to partners; trails from the time before" if drifted else _caption(analysis)
    axes.set_title(f"{caption}; area follows {settings.node_size}")
    return trace_legend(analysis) or ([] if sample is None else [("dropped", FAINT)])


def _draw_trails(axes: Axes, analysis: Analysis, now: Array, before: Array, longest: float) -> None:
    """Draw a wedge from each of the points that have moved furthest towards where it was."""
    steps = before - now
    lengths = np.hypot(*steps.T) * (events_of_nodes(shown_network(analysis)) > 0)
    nodes = np.argsort(-lengths, kind="stable")[: min(MOST_TRAILS, np.count_nonzero(lengths))]
    directions = steps[nodes] / lengths[nodes, None]
    tips = now[nodes] + directions * np.minimum(lengths[nodes, None], longest)
    sideways = _TRAIL_WIDTH * longest * directions[:, ::-1] * (1, -1)
    wedges = np.stack([now[nodes] + sideways, tips, now[nodes] - sideways], axis=1)
    colors = point_colors(analysis)[nodes]
    colors[:, 3] *= 0.35
    axes.add_collection(PolyCollection(list(wedges), facecolors=colors, zorder=2), autolim=False)


VIEW = View(
    title="Embedding",
    help=(
        "Each point is a node, near those that it is tied to and sized by its events in the "
        "selected time; distances between clusters mean little. To follow time, each point moves "
        "towards its partners in the brush or the current slice. Draw round points to select "
        "them, Shift-click to add one, Ctrl-scroll to zoom."
    ),
    models=("spreading", "embedding", "node_sampling"),
    payloads={"_embedding": embedding_payload, "_node_sizes": node_sizes_payload},
    draw=draw,
    figure_size=(5.5, 5.5),
    takes_colors_of_trace=True,
)
