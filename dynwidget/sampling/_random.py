"""The baseline sampler."""

from dataclasses import dataclass

import numpy as np

from .._core.arrays import Array
from .._core.model import _seed
from ..network import Network
from ..ordering._base import OrderLike
from ._base import Sampler


@dataclass(frozen=True)
class Random(Sampler):
    """Every event is equally likely to be kept, so that pairs stay in proportion."""

    seed: int = _seed()

    def priority(self, net: Network, order: OrderLike = None) -> Array:
        return np.random.default_rng(self.seed).random(net.n_events)
