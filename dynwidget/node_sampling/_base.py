"""What every node sampler shares."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._core import Array, check_rate, pair_keys, read_only, short_repr
from ..embedding import Embedder, Embedding, Node2Vec, _embedding_of
from ..errors import InputError
from ..model import Model
from ..network import Network, _check_network

EmbeddingLike: TypeAlias = Embedding | Embedder | Callable[[], Embedding] | None


class Choice(NamedTuple):
    """Node codes; the edges kept, as pairs of codes, if not all among them; their disks' radii."""

    nodes: Array
    edges: Array | None = None
    radii: Array | None = None


@dataclass(frozen=True, eq=False, repr=False)
class NodeSample:
    """Some of a network's nodes."""

    _whole: Network
    _choice: Choice

    @property
    def nodes(self) -> list[Any]:
        """The kept ids, in the order in which they were chosen."""
        return self._whole._data.ids_of(self._choice.nodes)

    @cached_property
    def mask(self) -> Array:
        """For each row of `net.nodes`, whether it is kept."""
        return read_only(self._whole._data.node_mask(self._choice.nodes))

    @property
    def radii(self) -> Array | None:
        """The radius of each kept node's Poisson disk, in the units of `embedding.xy`."""
        return None if self._choice.radii is None else read_only(self._choice.radii)

    @cached_property
    def network(self) -> Network:
        """The kept nodes and the events among them; for some baselines, only on the edges met."""
        whole, table = self._whole, self._whole._data.events
        part = whole._with_events(self._keeps(table.source, table.target)).subnetwork(self.nodes)
        return replace(
            part, notes=(*whole.notes, f"Sampled: {len(self):,} of {whole.n_nodes:,} nodes.")
        )

    def __len__(self) -> int:
        return len(self._choice.nodes)

    def __repr__(self) -> str:
        return f"Sample of {len(self):,} of {self._whole.n_nodes:,} nodes"

    def _keeps(self, first: Array, second: Array) -> Array:
        """Whether each of these pairs is in the sample."""
        among, edges = self.mask[first] & self.mask[second], self._choice.edges
        return (
            among
            if edges is None
            else among & np.isin(pair_keys(first, second), pair_keys(*edges.T))
        )


@dataclass(frozen=True)
class NodeSampler(Model):
    """Base of the node samplers. Your own overrides `choose`."""

    def choose(self, net: Network, count: int) -> Iterable[Hashable]:
        """The ids of exactly `count` nodes."""
        raise NotImplementedError(f"{type(self).__name__} must define choose(net, count).")

    def apply(self, net: Network, rate: float, *, embedding: EmbeddingLike = None) -> NodeSample:
        """Keep exactly `round(rate * net.n_nodes)` nodes, which may be none.

        `embedding` is used by ContextAware alone, and is `Node2Vec()` by default.
        """
        count = round(check_rate(rate) * _check_network(net).n_nodes)
        if count in (0, net.n_nodes):
            return NodeSample(net, Choice(np.arange(count)))
        return NodeSample(net, self._choose(net, count, lambda: resolved(net, embedding)))

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        codes = net._data.codes_of(self.choose(net, count))
        if len(codes) != count or len(set(codes)) != count:
            raise InputError(f"{type(self).__name__}.choose must give {count:,} different nodes.")
        return Choice(codes)


def resolved(net: Network, embedding: EmbeddingLike) -> Embedding:
    if embedding is None or isinstance(embedding, Embedder):
        return _embedding_of(net, embedding or Node2Vec())
    found = embedding() if callable(embedding) else embedding
    if not isinstance(found, Embedding) or len(found.vectors) != net.n_nodes:
        raise InputError(
            f"embedding must be an embedding of this network's {net.n_nodes:,} nodes, not {short_repr(found)}."
        )
    return found
