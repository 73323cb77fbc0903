"""What every event sampler shares: it ranks the events, and a rate cuts the ranking."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._core import Array, Model, check_rate, inverse_permutation, read_only
from ..errors import InputError
from ..network import Network, _check_network
from ..ordering import _OrderLike


@dataclass(frozen=True, eq=False, repr=False)
class Sample:
    """Some of a network's events.

    Attributes:
        mask: For each row of `net.events`, whether it is kept.
        rank: For each row, its place in the sampler's order of preference; 0 is kept first.

    Example:
        >>> net = dw.read({"source": list("abcd"), "target": list("bcda"), "time": [1, 2, 3, 4]})
        >>> sample = dw.sampling.Random().apply(net, 0.5)
        >>> sample, sample.network.n_events
        (Sample of 2 of 4 events, 2)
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
        """The share of the events that is kept."""
        return len(self) / len(self.mask) if len(self.mask) else 1.0

    def __len__(self) -> int:
        return int(self.mask.sum())

    def __repr__(self) -> str:
        return f"Sample of {len(self):,} of {len(self.mask):,} events"


@dataclass(frozen=True)
class Sampler(Model):
    """Base of the event samplers. Your own overrides `priority`.

    Example:
        >>> class Latest(dw.sampling.Sampler):
        ...     def priority(self, net, order):
        ...         return np.arange(net.n_events)
        >>> net = dw.read({"source": ["a", "b"], "target": ["b", "c"], "time": [1, 2]})
        >>> Latest().apply(net, 0.5).mask.tolist()
        [False, True]
    """

    def priority(self, net: Network, order: _OrderLike) -> Array:
        """Return a number for each row of `net.events`. Higher ones are kept first."""
        raise NotImplementedError(f"{type(self).__name__} must define priority(net, order).")

    def apply(self, net: Network, rate: float | None = None, *, order: _OrderLike = None) -> Sample:
        """Return a sample of exactly `round(rate * net.n_events)` events.

        A lower rate keeps a subset of them. `order` is the row order that the sample is meant for,
        `MinLength()` by default.
        """
        count = round(check_rate(rate) * _check_network(net).n_events)
        return self._keep_best(net, self.priority(net, order), count)

    def _keep_best(self, net: Network, priority: Array, count: int) -> Sample:
        priority = np.asarray(priority, np.float64)
        if priority.shape != (net.n_events,) or np.isnan(priority).any():
            raise InputError(
                f"{type(self).__name__}.priority must give one number, not NaN, for each of the "
                f"{net.n_events:,} events; it gave an array of shape {priority.shape}."
            )
        rank = inverse_permutation(np.argsort(-priority, kind="stable"))
        return Sample(read_only(rank < count), read_only(rank), net)
