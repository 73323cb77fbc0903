"""Context-aware sampling."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, inverse_permutation, report_progress, seed_param
from .._graph import adjacency_matrix, connected_components_of, csr_arrays, path_statistics_of
from ..embedding import Embedding
from ..model import param
from ..network import Network
from ._base import Choice, NodeSampler

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_GRID = 256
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
    """

    alpha: float = param(
        0.5, "The weight of density in a disk's size.", above=0, max=1, slider=(0.05, 1)
    )
    beta: float | None = param(
        None, "The weight of betweenness; 1 - alpha if not given.", min=0, max=1
    )
    connected: bool = param(True, "Keep each component's sample in one piece.")
    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        xy, rng = embedding().xy, np.random.default_rng(self.seed)
        beta = 1 - self.alpha if self.beta is None else self.beta
        betweenness = path_statistics_of(net).betweenness if beta else np.zeros(net.n_nodes)
        report_progress("Sampling the nodes")
        size = 1 / (self.alpha * density(xy) + beta * betweenness / max(betweenness.max(), 1e-300))
        precedence = inverse_permutation(
            np.lexsort((rng.random(net.n_nodes), -betweenness.round(14)))
        )
        graph = adjacency_matrix(net)
        parts = connected_components_of(graph) if self.connected else [np.arange(net.n_nodes)]
        nodes, radii = [], []
        for members, share in zip(
            parts, _shares([len(part) for part in parts], count), strict=True
        ):
            if share:
                # Sorted along x, so that a disk's candidates are one stretch of the nodes.
                own = members[np.argsort(xy[members, 0], kind="stable")]
                grow = self._grower(graph[own][:, own], xy[own], precedence[own], spatial=not beta)
                chosen, scale = _meeting(
                    grow, size[own], share, float(np.ptp(xy, axis=0).sum()) or 1.0
                )
                nodes.append(own[chosen])
                radii.append(scale * size[own[chosen]])
        return Choice(np.concatenate(nodes), None, np.concatenate(radii))

    def _grower(
        self, graph: "csr_array", xy: Array, precedence: Array, *, spatial: bool
    ) -> Callable[[Array], Array]:
        """A function from every node's radius to the nodes kept, in order."""
        from . import _disks

        x, y = xy.T.copy()
        order = np.argsort(precedence)
        if self.connected:
            starts, neighbors, _ = csr_arrays(graph)
            order, parent = _disks.best_first(starts, neighbors, order, inverse_permutation(order))
            return lambda radii: _disks.grow_connected(
                x, y, radii, order, parent, starts, neighbors
            )
        return lambda radii: _disks.scatter(
            x, y, radii, order, spatial, np.array([self.seed], np.uint64)
        )


def _meeting(
    grow: Callable[[Array], Array], size: Array, count: int, extent: float
) -> tuple[Array, float]:
    """Search for the scale of the disks that keeps `count` nodes. Any excess is cut from the end."""
    low, high = 1e-7 * extent / size.max(), 2 * extent / size.min()
    best, best_scale = grow(0 * size), 0.0
    for step in range(_HALVINGS + len(_NUDGES)):
        scale = (low * high) ** 0.5 * (1 if step < _HALVINGS else _NUDGES[step - _HALVINGS])
        chosen = grow(scale * size)
        if count <= len(chosen) <= len(best):
            best, best_scale = chosen, scale
        if len(chosen) == count:
            break
        if step < _HALVINGS:
            low, high = (scale, high) if len(chosen) > count else (low, scale)
    return best[:count], best_scale


def _shares(sizes: list[int], count: int) -> Array:
    """`count` split in proportion to the sizes, by largest remainder."""
    shares, remainders = np.divmod(np.array(sizes) * count, sum(sizes))
    shares[np.argsort(-remainders, kind="stable")[: count - shares.sum()]] += 1
    return shares


def density(xy: Array) -> Array:
    """A Gaussian kernel density at each point, with Scott's bandwidth, as a share of the highest."""
    from scipy.ndimage import gaussian_filter

    extent = np.ptp(xy, axis=0).max()
    if extent == 0:
        return np.ones(len(xy))
    cells = tuple(np.rint((xy - xy.min(axis=0)) / extent * (_GRID - 1)).astype(np.intp).T)
    counts = np.zeros((_GRID, _GRID))
    np.add.at(counts, cells, 1)
    bandwidth = np.sqrt(xy.var(axis=0).mean()) * len(xy) ** (-1 / 6) / extent * (_GRID - 1)
    found = gaussian_filter(counts, bandwidth, mode="constant")[cells]
    return np.maximum(found / found.max(), _LEAST_DENSITY)
