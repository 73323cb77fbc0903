"""The steps that put nodes in a plane."""

from ..embedding import Embedding
from ..errors import InputError
from ..model import _checked_result
from ._engine import Analysis, step


@step
def embedding(analysis: Analysis) -> Embedding:
    model, net = analysis.settings.embedding, analysis.net
    result = _checked_result(model, model.apply(net), Embedding)
    if len(result.vectors) != net.n_nodes:
        raise InputError(
            f"{type(model).__name__} gave {len(result.vectors):,} vectors for {net.n_nodes:,} nodes."
        )
    return result
