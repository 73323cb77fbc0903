"""The communities as circles, and how much of each the node sample keeps."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...._core import Array
from ...._graph import (
    adjacency_matrix,
    circle_layout,
    communities_of,
    connected_components_of,
    contract_groups,
    edges_of,
    induced_subgraph,
)
from ...cache import Analysis, step
from ...steps.groups import node_groups
from ...steps.node_sample import network_in_scope, sample_in_scope

MOST_SUPERNODES = 150
# The room round each circle, as a share of the largest radius.
_PADDING = 0.3
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


@dataclass(frozen=True, eq=False)
class Supernodes:
    """The largest communities as circles. `of_node` is -1 in the others, which number `left_out`."""

    of_node: Array
    xy: Array
    radius: Array
    left_out: int


@step
def supernodes(analysis: Analysis) -> Supernodes:
    """Find the communities and lay them out. They stay in place while the sample changes."""
    net = network_in_scope(analysis)
    # Communities are numbered from the largest down.
    community = communities_of(net)
    n_communities = int(community.max(initial=-1)) + 1
    n_drawn = min(n_communities, MOST_SUPERNODES)
    of_node = np.full(analysis.net.n_nodes, -1, np.int32)
    of_node[_codes_in_scope(analysis)] = np.where(community < n_drawn, community, -1)

    graph = induced_subgraph(contract_groups(adjacency_matrix(net), community), np.arange(n_drawn))
    graph.data[:] = 1
    radius = np.sqrt(np.bincount(community)[:n_drawn])
    xy = circle_layout(graph, radius + _PADDING * radius.max(initial=0))
    return Supernodes(of_node, xy, radius, n_communities - n_drawn)


@dataclass(frozen=True, eq=False)
class Aggregation:
    """What the node sample keeps of the supernodes.

    Attributes:
        size: Each supernode's number of nodes.
        kept: How many of them the sample keeps.
        group: Its commonest group.
        links: The pairs of supernodes that an edge joins.
        kept_links: Whether the sample keeps an edge of each link.
    """

    size: Array
    kept: Array
    group: Array
    links: Array
    kept_links: Array


@step
def aggregation(analysis: Analysis) -> Aggregation:
    """Count the nodes and the edges of each supernode that the sample keeps."""
    sample = sample_in_scope(analysis)
    groups = node_groups(analysis)
    codes = _codes_in_scope(analysis)
    n_supernodes = len(supernodes(analysis).radius)
    supernode = supernodes(analysis).of_node[codes]
    is_drawn = supernode >= 0
    group_counts = np.zeros((n_supernodes, max(len(groups.names), 1)))
    np.add.at(group_counts, (supernode[is_drawn], groups.of_node[codes][is_drawn]), 1)

    first, second = edges_of(network_in_scope(analysis))
    ends = np.sort(np.column_stack([supernode[first], supernode[second]]), axis=1)
    is_link = (ends[:, 0] >= 0) & (ends[:, 0] != ends[:, 1])
    links, link_of_edge = np.unique(ends[is_link], axis=0, return_inverse=True)
    is_edge_kept = sample._keeps(first, second)[is_link]
    return Aggregation(
        size=group_counts.sum(axis=1),
        kept=np.bincount(supernode[is_drawn & sample.mask], minlength=n_supernodes),
        group=group_counts.argmax(axis=1),
        links=links,
        kept_links=np.bincount(link_of_edge.ravel(), is_edge_kept, len(links)) > 0,
    )


@dataclass(frozen=True, eq=False)
class Pieces:
    """The kept nodes of each supernode, split by the sample's own components.

    Attributes:
        supernode, size, xy: Of each piece. A supernode's largest is in its middle, and the others round it.
        links: The pairs of pieces that a kept edge joins.
        n_components: The number of the sample's components.
    """

    supernode: Array
    size: Array
    xy: Array
    links: Array
    n_components: int


@step
def pieces(analysis: Analysis) -> Pieces:
    """Split the kept nodes, so that a shattered sample looks shattered."""
    sample = sample_in_scope(analysis)
    circles = supernodes(analysis)
    supernode = circles.of_node[_codes_in_scope(analysis)].astype(np.int64)
    components = connected_components_of(adjacency_matrix(sample.network))
    component = np.zeros(len(supernode), np.int64)
    kept_codes = np.flatnonzero(sample.mask)
    for number, members in enumerate(components if analysis.settings.show_components else ()):
        component[kept_codes[members]] = number
    is_drawn = sample.mask & (supernode >= 0)
    keys, piece_of_drawn, size = np.unique(
        (supernode * len(supernode) + component)[is_drawn], return_inverse=True, return_counts=True
    )
    piece = np.full(len(supernode), -1)
    piece[is_drawn] = piece_of_drawn
    first, second = edges_of(network_in_scope(analysis))
    ends = np.sort(np.column_stack([piece[first], piece[second]])[sample._keeps(first, second)])
    links = np.unique(ends[(ends[:, 0] >= 0) & (ends[:, 0] != ends[:, 1])], axis=0)
    of_piece = keys // max(len(supernode), 1)
    xy = circles.xy[of_piece] + _offsets(of_piece, size, circles.radius[of_piece])
    return Pieces(of_piece, size, xy, links, len(components))


def _offsets(supernode: Array, size: Array, room: Array) -> Array:
    """Return each piece's place in its circle: a sunflower's spiral, from the largest outwards."""
    table = pd.DataFrame({"supernode": supernode, "size": size})
    by_size = table.sort_values("size", ascending=False, kind="stable").groupby("supernode")["size"]
    turn, count, largest = (
        column.sort_index().to_numpy()
        for column in (by_size.cumcount(), by_size.transform("size"), by_size.transform("max"))
    )
    inner = np.sqrt(largest) + np.sqrt(size)
    outer = np.maximum(room - np.sqrt(size), inner)
    distance = np.sqrt(inner**2 + (outer**2 - inner**2) * turn / count) * (turn > 0)
    angle = _GOLDEN_ANGLE * turn
    return distance[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def _codes_in_scope(analysis: Analysis) -> Array:
    """Return the code in the whole network of each node that the sample is taken from."""
    return analysis.net._data.codes_of(network_in_scope(analysis)._data.nodes.index)
