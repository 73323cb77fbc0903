"""The steps that put nodes, or slices, in a plane."""

from .._arrays import Array
from ..embedding import Embedding
from ..embedding._base import checked_rows, embedding_of
from ..graph._adjacency import adjacency
from ..graph._layout import force_layout
from ._engine import Analysis, step
from ._slices import slices


@step
def embedding(analysis: Analysis) -> Embedding:
    return embedding_of(analysis.net, analysis.settings.embedding)


@step
def layout(analysis: Analysis) -> Array:
    """Of the whole network, so that nodes keep their places whatever is brushed or sampled."""
    return force_layout(adjacency(analysis.net), analysis.settings.layout_seed)


@step
def snapshots(analysis: Analysis) -> Embedding:
    model, cut = analysis.settings.snapshots, slices(analysis)
    return checked_rows(model, model.apply(cut), len(cut), "slices")
