"""Node samplers side by side, as in Table 2 of Zhou et al. 2020."""

import dataclasses
import functools
from collections.abc import Iterable, Mapping

import pandas as pd

from .._core import check_count, name_models, report_progress, reseeded_copies
from ..metrics import structure
from ..network import Network
from . import _baselines
from ._base import EmbeddingLike, NodeSampler, resolved
from ._context_aware import ContextAware

_ALL = (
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
    """`dw.metrics.structure` of the original and, as means over the repeats, of each sampler.

    Each repeat adds one to the sampler's seed. All repeats share one embedding.
    """
    models, repeats = name_models(samplers or _ALL, NodeSampler), check_count(repeats, "repeats")
    shared = functools.cache(lambda: resolved(net, embedding))
    runs = [("Original", structure(net))]
    for place, (name, model) in enumerate(models.items()):
        for seeded in reseeded_copies(model, repeats):
            report_progress("Comparing samplers", place / len(models))
            runs.append((name, structure(net, seeded.apply(net, rate, embedding=shared))))
    table = pd.DataFrame(
        [dataclasses.asdict(found) for _, found in runs],
        pd.Index([name for name, _ in runs], name="sampler"),
        dtype=float,
    )
    return table.groupby("sampler", sort=False).mean().astype({"estimated": bool})
