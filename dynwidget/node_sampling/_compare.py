"""Node samplers side by side, as in Table 2 of Zhou et al. 2020."""

import dataclasses
import functools
import itertools
from collections.abc import Iterable, Mapping

import pandas as pd

from .._core import MOST_REPEATS, check_count, name_models, report_progress, reseeded_copies
from ..embedding import Embedder, Node2Vec
from ..metrics import structure
from ..network import Network
from . import _baselines
from ._base import EmbeddingLike, NodeSampler, resolve_embedding
from ._context_aware import ContextAware

_ALL_SAMPLERS: tuple[NodeSampler, ...] = (
    ContextAware(),
    _baselines.RandomNode(),
    _baselines.RandomEdge(),
    _baselines.InducedEdge(),
    _baselines.RandomWalk(),
    _baselines.RandomJump(),
    _baselines.InducedWalk(),
    _baselines.TopBetweenness(),
)


def compare(
    net: Network,
    rate: float = 0.1,
    repeats: int = 10,
    *,
    samplers: Iterable[NodeSampler] | Mapping[str, NodeSampler] | None = None,
    embedding: EmbeddingLike = None,
) -> pd.DataFrame:
    """Measure node samplers, by default all eight, with `dw.metrics.structure`.

    Each repeat adds one to the sampler's seed, and to that of the embedding's model, which decides
    nearly all of a ContextAware sample. Give a computed `embedding` for all repeats to share it.

    Returns:
        A row for the original, and one for each sampler with its means over the repeats.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> table = dw.node_sampling.compare(net, samplers=[dw.node_sampling.RandomWalk()])
        >>> table["cc"].to_dict()
        {'Original': 1.0, 'RandomWalk': 1.0}
    """
    models = name_models(samplers or _ALL_SAMPLERS, NodeSampler)
    repeats = check_count(repeats, "repeats", most=MOST_REPEATS)
    embedder = Node2Vec() if embedding is None else embedding
    embedders = reseeded_copies(embedder, repeats) if isinstance(embedder, Embedder) else [embedder]
    # Each is computed when a sampler first asks for it.
    embeddings = [
        functools.cache(functools.partial(resolve_embedding, net, each)) for each in embedders
    ]
    names = ["Original"]
    measures = [structure(net)]
    for done, (name, model) in enumerate(models.items()):
        for seeded, lazy in zip(reseeded_copies(model, repeats), itertools.cycle(embeddings)):
            report_progress("Comparing samplers", done / len(models))
            names.append(name)
            measures.append(structure(net, seeded.apply(net, rate, embedding=lazy)))
    rows = [dataclasses.asdict(each) for each in measures]
    table = pd.DataFrame(rows, pd.Index(names, name="sampler"), dtype=float)
    return table.groupby("sampler", sort=False).mean().astype({"estimated": bool})
