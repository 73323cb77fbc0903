"""Building a network from a table whose roles are known."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from .._core import Array, NetworkData
from ..network import Network
from ._node_ids import NodeIds, with_kind
from ._nodes import NodeTable, join_nodes
from ._options import Options
from ._raw import RawTable, Roles
from ._rows import read_rows

# Given the ids in the events, returns the node table if there is one.
NodeLoader: TypeAlias = Callable[[list[Any]], NodeTable | None]


class SettledNodes(NamedTuple):
    """The node table, and the code of each id that the sources and the targets had, or -1."""

    nodes: pd.DataFrame
    source_codes: Array
    target_codes: Array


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
    rows = read_rows(table, roles, options)
    events = rows.events
    uses = None
    if merge_twins:
        uses = (
            np.bincount(events.source, minlength=len(rows.source_ids)),
            np.bincount(events.target, minlength=len(rows.target_ids)),
        )
    settled = settle_nodes(table, NodeIds(rows.source_ids, rows.target_ids), load_nodes, uses)
    events = replace(
        events,
        source=settled.source_codes[events.source],
        target=settled.target_codes[events.target],
    )
    return Network(
        NetworkData(events.sorted(), settled.nodes, rows.clock),
        directed=directed,
        static="time" not in roles,
        notes=table.all_notes(),
        credit=table.credit,
    )


def settle_nodes(
    table: RawTable, ids: NodeIds, load_nodes: NodeLoader, uses: tuple[Array, Array] | None
) -> SettledNodes:
    """Decide which ids are one node, and join the node table.

    Args:
        table: What is known of the source. Its rows are not used.
        ids: The distinct ids of each end.
        load_nodes: Gives the node table.
        uses: If twins are to be merged, the number of events of each of those ids.
    """
    wanted = ids.of_events()
    if table.kinds:
        wanted += with_kind(table.kinds[0], ids.sources) + with_kind(table.kinds[1], ids.targets)
    ids.listed = load_nodes(wanted)
    ids.unify_types(table)
    if uses is not None:
        ids.merge_twins(table, *uses)
    if table.kinds:
        ids.separate_kinds(table, table.kinds)
    nodes = join_nodes(ids.of_events(), ids.listed, table.notes)
    if table.kinds:
        nodes = ids.add_kind_attribute(nodes, table.kinds)
    code_by_id = {node: code for code, node in enumerate(nodes.index.tolist())}

    def codes_of(ids: list[Any]) -> Array:
        return np.array([code_by_id.get(node, -1) for node in ids], np.int32)

    return SettledNodes(nodes, codes_of(ids.sources), codes_of(ids.targets))
