"""What every event sampler shares: a ranking, cut at a rate."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._core import Array, check_rate, inverse_permutation, read_only
from ..errors import InputError
from ..model import Model
from ..network import Network, _check_network
from ..ordering import _OrderLike


@dataclass(frozen=True, eq=False, repr=False)
class Sample:
    """Some of a network's events.

    Attributes:
        mask: For each row of `net.events`, whether it is kept.
        rank: For each row, its place in the sampler's order of preference; 0 is kept first.
    """

    mask: Array
    rank: Array
    _whole: Network

    @cached_property
    def network(self) -> Network:
        """The kept events, with all the nodes."""
        note = f"Sampled: {len(self):,} of {len(self.mask):,} events."
        return replace(self._whole._with_events(self.mask), notes=(*self._whole.notes, note))

    @property
    def rate(self) -> float:
        return len(self) / len(self.mask) if len(self.mask) else 1.0

    def __len__(self) -> int:
        return int(self.mask.sum())

    def __repr__(self) -> str:
        return f"Sample of {len(self):,} of {len(self.mask):,} events"


@dataclass(frozen=True)
class Sampler(Model):
    """Base of the event samplers. Your own overrides `priority`."""

    def priority(self, net: Network, order: _OrderLike) -> Array:
        """A number for each row of `net.events`. Higher ones are kept first."""
        raise NotImplementedError(f"{type(self).__name__} must define priority(net, order).")

    def apply(self, net: Network, rate: float | None = None, *, order: _OrderLike = None) -> Sample:
        """Keep exactly `round(rate * net.n_events)` events. A lower rate keeps a subset of them.

        `order` is the row order that the sample is meant for, `MinLength()` by default.
        """
        count = round(check_rate(rate) * _check_network(net).n_events)
        return self._cut(net, self.priority(net, order), count)

    def _cut(self, net: Network, priority: Array, count: int) -> Sample:
        values = np.asarray(priority, np.float64)
        if values.shape != (net.n_events,) or np.isnan(values).any():
            raise InputError(
                f"{type(self).__name__}.priority must give one number, not NaN, for each of the "
                f"{net.n_events:,} events; it gave an array of shape {values.shape}."
            )
        rank = inverse_permutation(np.argsort(-values, kind="stable"))
        return Sample(read_only(rank < count), read_only(rank), net)
