"""What every node sampler shares."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._core import Array, Model, check_rate, pair_keys, read_only, short_repr
from ..embedding import Embedder, Embedding, Node2Vec, _embedding_of
from ..errors import InputError
from ..network import Network, _check_network

# Most samplers need no embedding, so it is computed only when one asks.
LazyEmbedding: TypeAlias = Callable[[], Embedding]
EmbeddingLike: TypeAlias = Embedding | Embedder | LazyEmbedding | None


class Choice(NamedTuple):
    """What a sampler has chosen.

    Attributes:
        nodes: The codes of the kept nodes.
        edges: The kept edges as pairs of codes, or None for all among the kept nodes.
        radii: The radius of each kept node's disk, if it has one.
    """

    nodes: Array
    edges: Array | None = None
    radii: Array | None = None


@dataclass(frozen=True, eq=False, repr=False)
class NodeSample:
    """Some of a network's nodes.

    Example:
        >>> path = dw.read([("a", "b"), ("b", "c"), ("c", "d")])
        >>> sample = dw.node_sampling.TopBetweenness().apply(path, 0.5)
        >>> sample.nodes, sample.network.n_events
        (['b', 'c'], 1)
    """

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
        whole = self._whole
        events = whole._data.events
        part = whole._with_events(self._keeps(events.source, events.target)).subnetwork(self.nodes)
        note = f"Sampled: {len(self):,} of {whole.n_nodes:,} nodes."
        return replace(part, notes=(*whole.notes, note))

    def __len__(self) -> int:
        return len(self._choice.nodes)

    def __repr__(self) -> str:
        return f"Sample of {len(self):,} of {self._whole.n_nodes:,} nodes"

    def _keeps(self, first: Array, second: Array) -> Array:
        """Return whether each of these pairs of codes is in the sample."""
        has_both_ends = self.mask[first] & self.mask[second]
        if self._choice.edges is None:
            return has_both_ends
        return has_both_ends & np.isin(pair_keys(first, second), pair_keys(*self._choice.edges.T))


@dataclass(frozen=True)
class NodeSampler(Model):
    """Base of the node samplers. Your own overrides `choose`.

    Example:
        >>> class First(dw.node_sampling.NodeSampler):
        ...     def choose(self, net, count):
        ...         return net.nodes.index[:count]
        >>> First().apply(dw.read([("a", "b"), ("c", "d")]), 0.5).nodes
        ['a', 'b']
    """

    def choose(self, net: Network, count: int) -> Iterable[Hashable]:
        """Return the ids of exactly `count` nodes."""
        raise NotImplementedError(f"{type(self).__name__} must define choose(net, count).")

    def apply(self, net: Network, rate: float, *, embedding: EmbeddingLike = None) -> NodeSample:
        """Return a sample of exactly `round(rate * net.n_nodes)` nodes, which may be none.

        `embedding` is used by ContextAware alone, and is `Node2Vec()` by default.
        """
        count = round(check_rate(rate) * _check_network(net).n_nodes)
        if count in (0, net.n_nodes):
            return NodeSample(net, Choice(np.arange(count)))
        return NodeSample(net, self._choose(net, count, lambda: resolve_embedding(net, embedding)))

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        """Call `choose`. A sampler that also picks edges or has disks overrides this instead."""
        codes = net._data.codes_of(self.choose(net, count))
        if len(codes) != count or len(set(codes)) != count:
            raise InputError(f"{type(self).__name__}.choose must give {count:,} different nodes.")
        return Choice(codes)


def resolve_embedding(net: Network, embedding: EmbeddingLike) -> Embedding:
    """Return the embedding that an argument stands for."""
    if embedding is None or isinstance(embedding, Embedder):
        return _embedding_of(net, embedding or Node2Vec())
    result = embedding() if callable(embedding) else embedding
    if not isinstance(result, Embedding) or len(result.vectors) != net.n_nodes:
        raise InputError(
            f"embedding must be an embedding of this network's {net.n_nodes:,} nodes, "
            f"not {short_repr(result)}."
        )
    return result
