"""A seeded force layout.

The forces are those of ForceAtlas2 (Jacomy et al. 2014): edges pull in proportion to their length,
and well connected nodes repel more, which gives hubs room. It is solved from a coarse copy of the
graph up to the full one (Hu 2005), which untangles it.
"""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, report_progress
from .adjacency import connected_components_of, csr_arrays
from .coarsen import contract_groups, heavy_neighbor_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_GOLDEN_ANGLE = np.pi * (3 - 5**0.5)
_NODE_STEPS = 2_500_000
_STEPS_AT_A_TIME = 20


def force_layout(graph: "csr_array", seed: int = 0) -> Array:
    """Components are laid out on their own and packed round the largest."""
    rng, xy = np.random.default_rng(seed), np.zeros((graph.shape[0], 2))
    parts = connected_components_of(graph)
    for nodes in parts:
        if len(nodes) == 2:
            xy[nodes, 0] = -0.5, 0.5
        elif len(nodes) > 2:
            part = graph[nodes][:, nodes]
            part.data = part.data / part.data.mean()
            xy[nodes] = (
                _upright(_solved(part, np.diff(part.indptr) + 1.0, rng)) * np.sqrt(len(nodes)) * 0.7
            )
    radii = np.array([np.hypot(*xy[nodes].T).max() + 0.6 for nodes in parts])
    for nodes, centre in zip(parts, _rings(radii), strict=True):
        xy[nodes] += centre
    return xy


def _solved(graph: "csr_array", mass: Array, rng: np.random.Generator) -> Array:
    from .forces import relax

    size = graph.shape[0]
    if size <= 20:
        xy = rng.standard_normal((size, 2)) * np.sqrt(mass.sum())
    else:
        group = heavy_neighbor_groups(graph, rng)
        coarse_mass = np.bincount(group, mass)
        xy = _solved(contract_groups(graph, group), coarse_mass, rng)[group]
        xy += rng.standard_normal((size, 2)) * np.sqrt(coarse_mass)[group, None]
    spread = float(np.sqrt(xy.var(axis=0).sum() + mass.sum()))
    steps = np.geomspace(0.06 * spread, 0.001 * spread, int(np.clip(_NODE_STEPS / size, 60, 400)))
    arrays = csr_arrays(graph)
    for first in range(0, len(steps), _STEPS_AT_A_TIME):
        report_progress("Laying out the graph", first / len(steps) if size > 2000 else None)
        relax(*arrays, mass, xy, steps[first : first + _STEPS_AT_A_TIME])
    return xy


def _upright(xy: Array) -> Array:
    """Centred, with the long side lying flat, inside the unit circle."""
    xy = xy - xy.mean(axis=0)
    angle = np.arctan2(2 * (xy[:, 0] * xy[:, 1]).mean(), xy[:, 0].var() - xy[:, 1].var()) / 2
    turned = (xy[:, 0] + 1j * xy[:, 1]) * np.exp(-1j * angle)
    xy = np.column_stack([turned.real, turned.imag])
    xy -= (xy.min(axis=0) + xy.max(axis=0)) / 2
    return xy / max(np.hypot(*xy.T).max(), 1e-12)


def _rings(radii: Array) -> Array:
    """Centres for circles that do not overlap: the first in the middle, the rest in rings."""
    centres = np.zeros((len(radii), 2))
    order = np.argsort(-radii[1:], kind="stable") + 1
    inner, done = (radii[0] if len(radii) else 0.0), 0
    while done < len(order):
        thickest = radii[order[done]]
        middle = inner + thickest
        angles = 2 * np.arcsin(radii[order[done:]] / middle)
        count = max(1, int(np.searchsorted(np.cumsum(angles), 2 * np.pi)))
        turned = np.cumsum(angles[:count]) - angles[:count] / 2 + done * _GOLDEN_ANGLE * (done > 0)
        centres[order[done : done + count]] = middle * np.column_stack(
            [np.cos(turned), np.sin(turned)]
        )
        inner, done = middle + thickest, done + count
    return centres


def circle_layout(graph: "csr_array", radii: Array, seed: int = 0) -> Array:
    """Centres for circles of these radii that are near their neighbours and do not overlap."""
    from .forces import separate

    xy = force_layout(graph, seed)
    if len(xy) < 2:
        return xy
    # Evening out the distances from the middle keeps the directions and leaves no empty tracts.
    xy -= np.median(xy, axis=0)
    outward = np.argsort(np.hypot(*xy.T), kind="stable")
    distance = np.empty(len(xy))
    distance[outward] = np.sqrt(np.cumsum(radii[outward] ** 2) - radii[outward] ** 2 / 2) * 1.35
    angle = np.arctan2(xy[:, 1], xy[:, 0]) + 1e-3 * np.arange(len(xy)) / len(xy)
    xy = np.column_stack([np.cos(angle) * 1.3, np.sin(angle) / 1.3]) * distance[:, None]
    while separate(xy, radii.astype(np.float64), 40):
        xy *= 1.03
    return xy
