"""Context-aware sampling: Poisson disks on an embedding of the nodes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from .._core import Array, inverse_permutation, param, report_progress, seed_param
from .._graph import (
    adjacency_matrix,
    connected_components_of,
    csr_arrays,
    induced_subgraph,
    path_statistics_of,
)
from ..network import Network
from ._base import Choice, LazyEmbedding, NodeSampler

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# From every node's radius to the nodes that are kept, in the order chosen.
_DiskSampler: TypeAlias = Callable[[Array], Array]

_GRID_SIZE = 256
# Without a floor, the disk of one outlier would cover whole clusters.
_LEAST_DENSITY = 0.1
_HALVINGS = 16
# The count jitters as the disks grow, so that halving alone can stop beside the one wanted.
_NUDGES = np.linspace(0.97, 1.03, 16)


@dataclass(frozen=True)
class ContextAware(NodeSampler):
    """Spreads the kept nodes over the embedding, favours bridges, and stays connected.

    Zhou et al. 2020, "Context-aware Sampling of Large Networks via Graph Representation Learning".
    Each kept node rules out the others in a disk of radius r / (alpha density + beta betweenness),
    with both scaled to [0, 1] and r found so that the rate is met. With `beta=0` and
    `connected=False` it is the paper's plain adaptive blue noise.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> sample = dw.node_sampling.ContextAware().apply(net, 0.25)
        >>> len(sample), sample.network.nodes["class"].nunique()
        (30, 6)
    """

    alpha: float = param(
        0.5, "The weight of density in a disk's size.", above=0, max=1, slider=(0.05, 1)
    )
    beta: float | None = param(
        None, "The weight of betweenness; 1 - alpha if not given.", min=0, max=1
    )
    connected: bool = param(True, "Keep each component's sample in one piece.")
    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        xy = embedding().xy
        beta = 1 - self.alpha if self.beta is None else self.beta
        betweenness = path_statistics_of(net).betweenness if beta else np.zeros(net.n_nodes)
        report_progress("Sampling the nodes")
        weighted_betweenness = beta * betweenness / max(betweenness.max(), 1e-300)
        relative_radii = 1 / (self.alpha * density(xy) + weighted_betweenness)
        tie_breaks = np.random.default_rng(self.seed).random(net.n_nodes)
        precedence = inverse_permutation(np.lexsort((tie_breaks, -betweenness.round(14))))
        extent = float(np.ptp(xy, axis=0).sum()) or 1.0

        graph = adjacency_matrix(net)
        parts = connected_components_of(graph) if self.connected else [np.arange(net.n_nodes)]
        quotas = _split_in_proportion(count, [len(part) for part in parts])
        nodes = []
        radii = []
        for part, quota in zip(parts, quotas, strict=True):
            if quota == 0:
                continue
            # Sorted along x, so that a disk's candidates are one stretch of the nodes.
            part = part[np.argsort(xy[part, 0], kind="stable")]
            sample = self._disk_sampler(
                induced_subgraph(graph, part), xy[part], precedence[part], spreads=not beta
            )
            chosen, scale = _search_scale(sample, relative_radii[part], quota, extent)
            nodes.append(part[chosen])
            radii.append(scale * relative_radii[part[chosen]])
        return Choice(np.concatenate(nodes), radii=np.concatenate(radii))

    def _disk_sampler(
        self, graph: "csr_array", xy: Array, precedence: Array, *, spreads: bool
    ) -> _DiskSampler:
        from ._disks import best_first, grow_connected, scatter

        x, y = xy.T.copy()
        order = np.argsort(precedence)
        if not self.connected:
            return lambda radii: scatter(
                x, y, radii, order, spreads, np.array([self.seed], np.uint64)
            )
        starts, neighbors, _ = csr_arrays(graph)
        order, parents = best_first(starts, neighbors, order, inverse_permutation(order))
        return lambda radii: grow_connected(x, y, radii, order, parents, starts, neighbors)


def density(xy: Array) -> Array:
    """Return a Gaussian kernel density at each point, as a share of the highest."""
    from scipy.ndimage import gaussian_filter

    extent = np.ptp(xy, axis=0).max()
    if extent == 0:
        return np.ones(len(xy))
    cells = tuple(np.rint((xy - xy.min(axis=0)) / extent * (_GRID_SIZE - 1)).astype(np.intp).T)
    counts = np.zeros((_GRID_SIZE, _GRID_SIZE))
    np.add.at(counts, cells, 1)
    scott_bandwidth = np.sqrt(xy.var(axis=0).mean()) * len(xy) ** (-1 / 6)
    smoothed = gaussian_filter(counts, scott_bandwidth / extent * (_GRID_SIZE - 1), mode="constant")
    at_points = smoothed[cells]
    return np.maximum(at_points / at_points.max(), _LEAST_DENSITY)


def _search_scale(
    sample: _DiskSampler, relative_radii: Array, count: int, extent: float
) -> tuple[Array, float]:
    """Find the scale of the disks that keeps `count` nodes. Return those nodes, and the scale.

    If no scale gives the count exactly, the least excess is cut from the end.
    """
    low = 1e-7 * extent / relative_radii.max()
    high = 2 * extent / relative_radii.min()
    best = sample(0 * relative_radii)
    best_scale = 0.0
    for step in range(_HALVINGS + len(_NUDGES)):
        is_halving = step < _HALVINGS
        scale = (low * high) ** 0.5
        if not is_halving:
            scale *= _NUDGES[step - _HALVINGS]
        chosen = sample(scale * relative_radii)
        if count <= len(chosen) <= len(best):
            best = chosen
            best_scale = scale
        if len(chosen) == count:
            break
        if is_halving and len(chosen) > count:
            low = scale
        elif is_halving:
            high = scale
    return best[:count], best_scale


def _split_in_proportion(count: int, sizes: list[int]) -> Array:
    """Split a count in proportion to the sizes, by largest remainder."""
    quotas, remainders = np.divmod(np.array(sizes) * count, sum(sizes))
    left_over = count - quotas.sum()
    quotas[np.argsort(-remainders, kind="stable")[:left_over]] += 1
    return quotas
