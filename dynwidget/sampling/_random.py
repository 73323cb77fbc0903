"""The baseline sampler."""

from dataclasses import dataclass

import numpy as np

from .._core import Array, seed_param
from ..network import Network
from ..ordering import _OrderLike
from ._base import Sampler


@dataclass(frozen=True)
class Random(Sampler):
    """Every event is equally likely to be kept, so that pairs stay in proportion.

    Example:
        >>> net = dw.read({"source": list("abcd"), "target": list("bcda"), "time": [1, 2, 3, 4]})
        >>> dw.sampling.Random(seed=1).apply(net, 0.75)
        Sample of 3 of 4 events
    """

    seed: int = seed_param()

    def priority(self, net: Network, order: _OrderLike = None) -> Array:
        return np.random.default_rng(self.seed).random(net.n_events)
