"""The scatterplot of the node embedding."""

from matplotlib.figure import FigureBase

from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis
from ..drawing.plane import circles, draw_nodes, plane
from ..drawing.style import FAINT, MUTED
from ..steps.node_sample import node_sample
from ..steps.places import embedding


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found, axes, settings = embedding(analysis), plane(figure), analysis.settings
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
