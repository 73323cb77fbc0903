"""The network aggregated over time, as a sparse graph, and the algorithms on it."""

from .adjacency import (
    adjacency_matrix,
    connected_components_of,
    csr_arrays,
    edges_of,
    induced_subgraph,
    members_by_label,
    symmetric_matrix,
    weight_sizes,
)
from .coarsen import contract_groups
from .communities import communities_of, louvain, louvain_in_parts
from .layout import box_tree, circle_layout, force_layout
from .modularity import has_weak_communities, modularity
from .paths import clustering_coefficients, path_statistics, path_statistics_of, triangle_counts
from .spectral import smooth_vectors
from .to_networkx import aggregated_graph, event_graph, row_records

__all__ = [
    "adjacency_matrix",
    "aggregated_graph",
    "box_tree",
    "circle_layout",
    "clustering_coefficients",
    "communities_of",
    "connected_components_of",
    "contract_groups",
    "csr_arrays",
    "edges_of",
    "event_graph",
    "force_layout",
    "has_weak_communities",
    "induced_subgraph",
    "louvain",
    "louvain_in_parts",
    "members_by_label",
    "modularity",
    "path_statistics",
    "path_statistics_of",
    "row_records",
    "smooth_vectors",
    "symmetric_matrix",
    "triangle_counts",
    "weight_sizes",
]
