"""Networks as networkx graphs."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..network import Network

if TYPE_CHECKING:
    import networkx as nx


def aggregated_graph(net: Network, *, one_slice: bool = False) -> "nx.Graph":
    """One edge for each pair. A slice leaves out the nodes that have no events in it."""
    import networkx as nx

    table = net._data.events
    source, target = table.source, table.target
    if not net.directed:
        source, target = np.minimum(source, target), np.maximum(source, target)
    count = np.ones(len(table), np.int64) if table.count is None else table.count
    weight = count if table.weight is None else table.weight
    totals = pd.DataFrame({"count": count, "weight": weight}).groupby([source, target]).sum()
    graph = nx.DiGraph() if net.directed else nx.Graph()
    graph.add_nodes_from(
        row_records(
            net._data.nodes[net._data.events_per_node > 0] if one_slice else net._data.nodes
        )
    )
    ends = (net._data.ids_of(totals.index.get_level_values(level)) for level in (0, 1))
    graph.add_edges_from(zip(*ends, totals.to_dict("records"), strict=True))
    return graph


def event_graph(net: Network) -> "nx.MultiGraph":
    import networkx as nx

    graph = nx.MultiDiGraph() if net.directed else nx.MultiGraph()
    graph.add_nodes_from(row_records(net._data.nodes))
    events = net.events.drop(columns="time") if net.static else net.events
    graph.add_edges_from(
        (row.pop("source"), row.pop("target"), row) for _, row in row_records(events)
    )
    return graph


def row_records(frame: pd.DataFrame) -> list[tuple[Any, dict[Any, Any]]]:
    """Each row's label, with its cells that are not missing."""
    rows: list[dict[Any, Any]] = [{} for _ in range(len(frame))]
    for name, column in frame.items():
        for row, value, present in zip(rows, column.tolist(), column.notna(), strict=True):
            if present:
                row[name] = value
    return list(zip(frame.index.tolist(), rows, strict=True))
