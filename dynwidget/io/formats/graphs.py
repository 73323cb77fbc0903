"""What the formats that list nodes and edges share."""

from typing import Any

import numpy as np
import pandas as pd

from ..._core import format_count, id_index
from .._raw import RawTable, frame_of
from ..infer.names import columns_named

Attributes = dict[Any, Any]


def edge_row(source: Any, target: Any, attributes: Attributes) -> Attributes:
    """Return an edge as a row. An attribute called source or target becomes source_2 or target_2."""
    ends = {"source": source, "target": target}
    return ends | {f"{key}_2" if key in ends else key: value for key, value in attributes.items()}


def graph_table(
    edges: list[Attributes],
    nodes: dict[Any, Attributes],
    origin: str,
    directions: set[bool],
    *,
    textual: bool = False,
) -> RawTable:
    """Return a graph as a table.

    Args:
        edges: A row for each edge.
        nodes: The attributes of each node, by id.
        origin: What to call the graph in a message.
        directions: True if some edge is directed, and False if some edge is not.
        textual: Whether the ids were text in a file, and may stand for numbers.
    """
    frame = frame_of(edges) if edges else pd.DataFrame(columns=["source", "target"], dtype=object)
    for end in ("source", "target"):
        frame[end] = pd.Series([edge[end] for edge in edges], dtype=object)
    table = RawTable(
        frame,
        origin,
        textual=textual,
        locate=lambda row: f"edge {edges[row]['source']!r} to {edges[row]['target']!r}",
        roles={"source": "source", "target": "target"},
        nodes=frame_of(list(nodes.values())).set_axis(id_index(list(nodes))),
        directed=True in directions,
        is_graph=True,
        exact_ids=not textual,
    )
    if len(directions) > 1:
        table.notes.append("Some edges are directed and some are not; all are read as directed.")
    return table


def ids_from_labels(
    nodes: dict[Any, Attributes], key: str = "label"
) -> tuple[dict[Any, Any], dict[Any, Attributes]]:
    """Let labels replace the numbers by which a file links its nodes, if they tell them apart.

    Returns:
        The new id of each number, and the attributes by id.
    """
    labels = [attributes.get(key) for attributes in nodes.values()]
    are_plain = all(isinstance(label, str | int) and str(label).strip() for label in labels)
    if not are_plain or len({str(label).strip() for label in labels}) < len(labels):
        return {}, nodes
    by_label = {attributes.pop(key): attributes for attributes in nodes.values()}
    return dict(zip(nodes, labels, strict=True)), by_label


def share_weights(table: RawTable, sharing: list[int]) -> None:
    """Divide each row's weight by the number of its edge's spells, so that the total holds."""
    columns = columns_named(table.frame.columns, ["weight"])
    if len(columns) != 1 or max(sharing, default=1) == 1:
        return
    cells = table.frame[columns[0]].astype(object)
    shares = pd.to_numeric(cells, errors="coerce").mask(cells.isna(), 1) / np.array(sharing)
    # A cell that is no number stays, so that it is reported.
    table.frame[columns[0]] = cells.where(shares.isna(), shares)
    edges = format_count(round(sum(1 / count for count in sharing if count > 1)), "edge")
    table.notes.append(f"The one weight of {edges} with several spells is shared among those.")
