"""Compiled searches of an unweighted graph."""

import numpy as np

from .._core import Array, compiled


@compiled(error_model="numpy")
def search_from(
    starts: Array, neighbors: Array, leaves: Array, sources: Array, scales: Array
) -> Array:
    """Run Brandes's algorithm on a graph where each node also stands for its `leaves`.

    Returns three rows, counted over ordered pairs: the paths through each node, the total distance
    to each node, and the number of pairs at each distance.
    """
    size = len(leaves)
    totals = np.zeros((3, size + 2))
    paths_through = totals[0]
    total_distance = totals[1]
    pairs_at = totals[2]
    # Unsigned positions spare numba its check for negative ones.
    queue = np.zeros(size, np.uint32)
    depth = np.full(size, -1, np.int32)
    path_count = np.zeros(size)
    dependency = np.zeros(size)
    # The edges that lie on shortest paths, in the order found, so that going back skips the rest.
    edge_parent = np.zeros(len(neighbors), np.uint32)
    edge_child = np.zeros(len(neighbors), np.uint32)

    for turn in range(len(sources)):
        source = sources[turn]
        queue[0] = source
        depth[source] = 0
        path_count[source] = 1.0
        visited = 0
        queued = 1
        edge_count = 0
        while visited < queued:
            node = queue[visited]
            visited += 1
            for edge in range(starts[node], starts[node + 1]):
                neighbor = np.uint32(neighbors[np.uint64(edge)])
                if depth[neighbor] < 0:
                    depth[neighbor] = depth[node] + 1
                    queue[queued] = neighbor
                    queued += 1
                if depth[neighbor] > depth[node]:
                    path_count[neighbor] += path_count[node]
                    edge_parent[edge_count] = node
                    edge_child[edge_count] = neighbor
                    edge_count += 1

        for edge in range(edge_count - 1, -1, -1):
            parent = edge_parent[edge]
            child = edge_child[edge]
            share = path_count[parent] / path_count[child]
            dependency[parent] += share * (1 + leaves[child] + dependency[child])

        # A leaf at either end of a path adds one step to it.
        scale = scales[turn]
        source_leaves = leaves[source]
        for position in range(queued):
            node = queue[position]
            if position > 0:
                steps = depth[node]
                paths_through[node] += scale * (1 + source_leaves) * dependency[node]
                total_distance[node] += scale * ((1 + source_leaves) * steps + source_leaves)
                pairs_at[steps] += scale
                pairs_at[steps + 1] += scale * (source_leaves + leaves[node])
                pairs_at[steps + 2] += scale * source_leaves * leaves[node]
            depth[node] = -1
            path_count[node] = 0.0
            dependency[node] = 0.0
    return totals


@compiled()
def count_triangles(starts: Array, neighbors: Array) -> Array:
    """Return the number of triangles at each node."""
    size = len(starts) - 1
    counts = np.zeros(size)
    is_neighbor_of = np.full(size, -1, np.int64)
    # Each triangle is found once, from its best connected node, so that hubs cost little.
    rank = (starts[1:] - starts[:-1]) * size + np.arange(size)
    for first in range(size):
        for edge in range(starts[first], starts[first + 1]):
            is_neighbor_of[neighbors[edge]] = first
        for edge in range(starts[first], starts[first + 1]):
            second = neighbors[edge]
            if rank[second] >= rank[first]:
                continue
            for next_edge in range(starts[second], starts[second + 1]):
                third = neighbors[next_edge]
                if is_neighbor_of[third] == first and rank[third] < rank[second]:
                    counts[first] += 1
                    counts[second] += 1
                    counts[third] += 1
    return counts
