"""A seeded force layout.

The forces are those of ForceAtlas2 (Jacomy et al. 2014): edges pull in proportion to their length,
and well connected nodes repel more, which gives hubs room. It is solved from a coarse copy of the
graph up to the full one (Hu 2005), which untangles it.
"""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, report_progress
from .adjacency import connected_components_of, csr_arrays, induced_subgraph
from .coarsen import contract_groups, heavy_neighbor_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_GOLDEN_ANGLE = np.pi * (3 - 5**0.5)
_COARSEST_SIZE = 20
# The nodes times the steps that one level may take.
_NODE_STEPS = 2_500_000
# The same for the ends of edges. A dense graph settles in fewer steps.
_EDGE_STEPS = 100_000_000
_STEPS_AT_A_TIME = 20
_NEGLIGIBLE = 1e-6


def force_layout(graph: "csr_array", seed: int = 0) -> Array:
    """Return x and y for each node. Components are laid out alone, and packed round the largest."""
    rng = np.random.default_rng(seed)
    xy = np.zeros((graph.shape[0], 2))
    components = connected_components_of(graph)
    for nodes in components:
        if len(nodes) == 2:
            xy[nodes, 0] = [-0.5, 0.5]
        elif len(nodes) > 2:
            component = induced_subgraph(graph, nodes)
            component.data = component.data / component.data.mean()
            mass = np.diff(component.indptr) + 1.0
            xy[nodes] = _normalised(_solve(component, mass, rng)) * np.sqrt(len(nodes)) * 0.7
    radii = np.array([np.hypot(*xy[nodes].T).max() + 0.6 for nodes in components])
    for nodes, centre in zip(components, _pack_in_rings(radii), strict=True):
        xy[nodes] += centre
    return xy


def circle_layout(graph: "csr_array", radii: Array, seed: int = 0) -> Array:
    """Return centres for circles of these radii that are near their neighbours and do not overlap."""
    from .forces import separate

    xy = force_layout(graph, seed)
    if len(xy) < 2:
        return xy
    # Evening out the distances from the middle keeps the directions and leaves no empty tracts.
    xy -= np.median(xy, axis=0)
    # Distances that differ only by rounding errors are ties.
    outward = np.argsort(np.round(np.hypot(*xy.T) / _NEGLIGIBLE), kind="stable")
    areas = radii[outward] ** 2
    distance = np.empty(len(xy))
    distance[outward] = np.sqrt(np.cumsum(areas) - areas / 2) * 1.35
    angle = np.arctan2(xy[:, 1], xy[:, 0]) + 1e-3 * np.arange(len(xy)) / len(xy)
    xy = np.column_stack([np.cos(angle) * 1.3, np.sin(angle) / 1.3]) * distance[:, None]
    while separate(xy, radii.astype(np.float64), 40):
        xy *= 1.03
    return xy


def box_tree(xy: Array) -> tuple[Array, Array]:
    """Return the points in the order of a tree of boxes round them, and those as `forces.CELL`."""
    from .forces import CELL, build_tree

    order = np.arange(len(xy))
    cells = np.empty(2 * len(xy), CELL)
    count = build_tree(xy, np.ones(len(xy)), order, cells)
    return order, cells[:count]


def _solve(graph: "csr_array", mass: Array, rng: np.random.Generator) -> Array:
    """Lay out a connected graph, starting from the layout of a coarser copy."""
    report_progress("Laying out the graph")
    from .forces import relax

    size = graph.shape[0]
    if size <= _COARSEST_SIZE:
        xy = rng.standard_normal((size, 2)) * np.sqrt(mass.sum())
    else:
        groups = heavy_neighbor_groups(graph, rng)
        group_mass = np.bincount(groups, mass)
        xy = _solve(contract_groups(graph, groups), group_mass, rng)[groups]
        xy += rng.standard_normal((size, 2)) * np.sqrt(group_mass)[groups, None]
    spread = float(np.sqrt(xy.var(axis=0).sum() + mass.sum()))
    step_count = int(np.clip(min(_NODE_STEPS / size, _EDGE_STEPS / max(graph.nnz, 1)), 60, 400))
    steps = np.geomspace(0.06 * spread, 0.001 * spread, step_count)
    arrays = csr_arrays(graph)
    for first in range(0, step_count, _STEPS_AT_A_TIME):
        report_progress("Laying out the graph", first / step_count if size > 2000 else None)
        relax(*arrays, mass, xy, steps[first : first + _STEPS_AT_A_TIME])
    return xy


def _normalised(xy: Array) -> Array:
    """Return the points centred, with their long side lying flat, inside the unit circle."""
    xy = xy - xy.mean(axis=0)
    x, y = xy.T
    stretch = x.var() - y.var() + 2j * (x * y).mean()
    # A ring or a clique has no long side. Rounding errors would turn it, differently on each processor.
    has_long_side = abs(stretch) > _NEGLIGIBLE * (x.var() + y.var())
    main_axis_angle = np.angle(stretch) / 2 if has_long_side else 0.0
    turned = (x + 1j * y) * np.exp(-1j * main_axis_angle)
    xy = np.column_stack([turned.real, turned.imag])
    xy -= (xy.min(axis=0) + xy.max(axis=0)) / 2
    return xy / max(np.hypot(*xy.T).max(), 1e-12)


def _pack_in_rings(radii: Array) -> Array:
    """Return centres for circles that do not overlap: the first in the middle, the rest in rings."""
    centres = np.zeros((len(radii), 2))
    largest_first = np.argsort(-radii[1:], kind="stable") + 1
    inner_radius = radii[0] if len(radii) else 0.0
    placed = 0
    while placed < len(largest_first):
        remaining = largest_first[placed:]
        half_thickness = radii[remaining[0]]
        ring_radius = inner_radius + half_thickness
        # The angle that each circle takes up on this ring decides how many fit.
        arcs = 2 * np.arcsin(radii[remaining] / ring_radius)
        count = max(1, int(np.searchsorted(np.cumsum(arcs), 2 * np.pi)))
        angles = np.cumsum(arcs[:count]) - arcs[:count] / 2 + placed * _GOLDEN_ANGLE
        centres[remaining[:count]] = ring_radius * np.column_stack([np.cos(angles), np.sin(angles)])
        inner_radius = ring_radius + half_thickness
        placed += count
    return centres
