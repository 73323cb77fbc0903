"""Building a network from a table whose roles are known."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .._core import Array, EventTable, NetworkData
from ..network import Network
from ._columns import ColumnReader
from ._node_ids import NodeIds, with_kind
from ._nodes import NodeTable, join_nodes
from ._options import Options
from ._raw import RawTable, Roles

# Given the ids in the events, returns the node table if there is one.
NodeLoader: TypeAlias = Callable[[list[Any]], NodeTable | None]


def build_network(
    table: RawTable,
    roles: Roles,
    options: Options,
    load_nodes: NodeLoader,
    *,
    directed: bool = False,
    merge_twins: bool = False,
) -> Network:
    """Return the network of a table's complete rows, in time order."""
    reader = ColumnReader(table, roles, options)
    source_ids, source_codes = reader.ids("source")
    target_ids, target_codes = reader.ids("target")
    times, ends, clock = reader.times()
    weights = reader.weights()
    rows = reader.complete_rows()
    source_codes = source_codes[rows]
    target_codes = target_codes[rows]

    ids = NodeIds(_blank_unused(source_ids, source_codes), _blank_unused(target_ids, target_codes))
    wanted = ids.of_events()
    if table.kinds:
        wanted += with_kind(table.kinds[0], ids.sources) + with_kind(table.kinds[1], ids.targets)
    ids.listed = load_nodes(wanted)
    ids.unify_types(table)
    if merge_twins:
        ids.merge_twins(table, source_codes, target_codes)
    if table.kinds:
        ids.separate_kinds(table, table.kinds)
    nodes = join_nodes(ids.of_events(), ids.listed, table.notes)
    if table.kinds:
        nodes = ids.add_kind_attribute(nodes, table.kinds)
    code_by_id = {node: code for code, node in enumerate(nodes.index.tolist())}

    def node_codes(ids: list[Any]) -> Array:
        return np.array([code_by_id.get(node, -1) for node in ids], np.int32)

    def kept_rows(values: Any) -> Any:
        if values is None:
            return None
        # Changing the caller's frame must not change the network.
        return values[rows] if table.textual else values[rows].copy()

    events = EventTable(
        source=node_codes(ids.sources)[source_codes],
        target=node_codes(ids.targets)[target_codes],
        time=kept_rows(times),
        end=kept_rows(ends),
        weight=kept_rows(weights),
        extra=reader.other_columns(rows),
        merged=table.merged and "count" in table.frame and "count" not in roles.values(),
    )
    return Network(
        NetworkData(events.sorted(), nodes, clock),
        directed=directed,
        static="time" not in roles,
        notes=table.all_notes(),
        credit=table.credit,
    )


def _blank_unused(ids: list[Any], codes: Array) -> list[Any]:
    """Return the ids with a blank for each that is in no row, so that the codes still hold."""
    is_used = np.zeros(len(ids), bool)
    is_used[codes] = True
    return [node if used else "" for node, used in zip(ids, is_used.tolist(), strict=True)]
