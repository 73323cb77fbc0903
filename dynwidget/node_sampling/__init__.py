"""Node samplers: a smaller graph that stands for a large one."""

from ._base import NodeSample, NodeSampler
from ._baselines import (
    InducedEdge,
    InducedWalk,
    RandomEdge,
    RandomJump,
    RandomNode,
    RandomWalk,
    TopBetweenness,
)
from ._compare import _ALL_SAMPLERS as _ALL_SAMPLERS
from ._compare import compare
from ._context_aware import ContextAware

__all__ = [
    "ContextAware",
    "InducedEdge",
    "InducedWalk",
    "NodeSample",
    "NodeSampler",
    "RandomEdge",
    "RandomJump",
    "RandomNode",
    "RandomWalk",
    "TopBetweenness",
    "compare",
]
