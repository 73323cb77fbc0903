"""Converting networks to networkx graphs."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._core import summable
from ..network import Network

if TYPE_CHECKING:
    import networkx as nx


def aggregated_graph(net: Network, *, active_only: bool = False) -> "nx.Graph":
    """Return a graph with an edge for each pair. `active_only` leaves out nodes without events."""
    import networkx as nx

    data = net._data
    events = data.events
    ends = [events.source, events.target]
    if not net.directed:
        ends = [np.minimum(*ends), np.maximum(*ends)]
    count = np.ones(len(events), np.int64) if events.count is None else events.count
    weight = count if events.weight is None else summable(events.weight)
    totals = pd.DataFrame({"count": count, "weight": weight}).groupby(ends).sum()
    sources = data.ids_of(totals.index.get_level_values(0))
    targets = data.ids_of(totals.index.get_level_values(1))
    nodes = data.nodes[data.events_per_node > 0] if active_only else data.nodes

    graph = nx.DiGraph() if net.directed else nx.Graph()
    graph.add_nodes_from(row_records(nodes))
    graph.add_edges_from(zip(sources, targets, totals.to_dict("records"), strict=True))
    return graph


def event_graph(net: Network) -> "nx.MultiGraph":
    """Return a multigraph with an edge for each event."""
    import networkx as nx

    events = net.events.drop(columns="time") if net.static else net.events
    graph = nx.MultiDiGraph() if net.directed else nx.MultiGraph()
    graph.add_nodes_from(row_records(net._data.nodes))
    graph.add_edges_from(
        (cells.pop("source"), cells.pop("target"), cells) for _, cells in row_records(events)
    )
    return graph


def row_records(frame: pd.DataFrame) -> list[tuple[Any, dict[Any, Any]]]:
    """Return each row's label, with its cells that are not missing."""
    rows: list[dict[Any, Any]] = [{} for _ in range(len(frame))]
    for name, column in frame.items():
        for row, value, is_present in zip(rows, column.tolist(), column.notna(), strict=True):
            if is_present:
                row[name] = value
    return list(zip(frame.index.tolist(), rows, strict=True))
