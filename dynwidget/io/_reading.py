"""The steps of reading: load a table, settle its columns' roles, build the network, and check it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._core import call_of, is_path
from ..errors import InputError
from ..network import Network
from ._asking import question_with_working_calls
from ._build import NodeLoader, build_network
from ._direction import drop_mirrored_rows, settle_direction, take_direction_from_column
from ._later_parts import asking_for_same_columns, warn_of_renamed_roles
from ._nodes import NodeTable, to_node_table, with_column_names
from ._raw import RawTable, Roles
from ._request import Request
from ._settle import settle_roles
from ._snapshots import Part, join_parts
from ._sources import load_node_table, load_table, snapshots_in
from .formats.csv_own import node_table_path
from .formats.matrices import matrix_in
from .infer import id_signs
from .infer.misreads import check_far_times
from .infer.search import UnclearRoles


def read_network(data: Any, request: Request) -> tuple[Network, list[str]]:
    """Return the network, and what the user is to be warned of."""
    snapshots = snapshots_in(data)
    if snapshots is None:
        table = load(data, request.with_options(parse_dates=not request.options.time_format))
        roles = settled(table, request)
    else:
        table, roles = _join_snapshots(data, snapshots, request)
    request = with_nodes_beside(data, table, request)
    try:
        take_direction_from_column(table, roles)
        directed = settle_direction(table, request)
        drop_mirrored_rows(table, directed=directed)
        net = build_network(
            table,
            roles,
            request.options,
            node_loader(table, request),
            directed=directed,
            merge_twins=bool(request.merge_twins),
        )
    except InputError as error:
        raise InputError("\nAlso, ".join([str(error), *table.doubts])) from None
    if table.textual and not table.is_graph:
        check_far_times(table, net)
    check_ids(table, roles, request, net.nodes.index)
    return replace(net, notes=table.all_notes()), table.doubts


def with_nodes_beside(data: Any, table: RawTable, request: Request) -> Request:
    """Return the request with the node table that `Network.write` left beside a file, if any."""
    if request.nodes is not None or table.complete or not is_path(data):
        return request
    nodes_path = node_table_path(Path(data))
    if not nodes_path.is_file():
        return request
    table.notes.append(f"The nodes are from {nodes_path.name}.")
    return replace(request, nodes=nodes_path)


def load(data: Any, request: Request) -> RawTable:
    """Return the table in one source, with a row for each of a matrix's cells."""
    table = load_table(data, request.options)
    table.function = request.function
    table.as_called = request.as_written
    is_matrix = request.matrix
    names_ends = request.is_given("source") or request.is_given("target")
    if is_matrix is None and (names_ends or _is_list_of_events(data)):
        is_matrix = False
    index = data.index if isinstance(data, pd.DataFrame) else None
    return matrix_in(table, is_matrix=is_matrix, index=index)


def _is_list_of_events(data: Any) -> bool:
    """Return whether the data is like [(0, 1), (1, 0)], which nobody means as a matrix."""
    first_row = data[0] if isinstance(data, list) and data else None
    return isinstance(first_row, tuple) and len(first_row) <= 3


def settled(table: RawTable, request: Request) -> Roles:
    """Return the table's roles, or ask about them with calls that are known to work."""
    untouched = table.copy()
    try:
        return settle_roles(table, request)
    except UnclearRoles as unclear:
        raise question_with_working_calls(unclear, table, untouched, request) from None


def _join_snapshots(
    data: Any, snapshots: list[tuple[Any, Any]], request: Request
) -> tuple[RawTable, Roles]:
    if isinstance(data, np.ndarray) or all(_is_square_array(part) for _, part in snapshots):
        request = replace(request, matrix=request.matrix is not False)
    written = call_of("", data) if all(is_path(part) for _, part in snapshots[:3]) else None
    parts = []
    first_keys: dict[str, Any] = {}
    for time, snapshot in snapshots:
        table = load(snapshot, request)
        table.timeless = True
        table.argument = written[1:-1] if written and len(snapshots) <= 3 else "data"
        # An empty graph has no attributes for the given columns to be found among.
        is_empty_graph = len(table.frame) == 0 and bool(table.roles)
        if is_empty_graph:
            roles = table.roles
        else:
            roles = settled(table, asking_for_same_columns(first_keys, table, request))
            warn_of_renamed_roles(first_keys, table, roles)
        if not first_keys and len(table.frame) and not table.roles:
            first_keys = table.keys_of(roles)
        parts.append(Part(time, table, roles))
    table, roles = join_parts(parts, request.options)
    return table, {role: name for role, name in roles.items() if request.columns[role] is not False}


def _is_square_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.shape == (len(value), len(value))


def node_loader(table: RawTable, request: Request) -> NodeLoader:
    """Return what gives the node table: the caller's, or else the one that came with the events."""

    def load_nodes(event_ids: list[Any]) -> NodeTable | None:
        if request.nodes is None:
            return _nodes_within(table)
        node_table = _load_given_nodes(request)
        table.notes += node_table.notes
        table.doubts += node_table.doubts
        return to_node_table(node_table, request.node_id, event_ids, request.options.decimal)

    return load_nodes


def check_ids(table: RawTable, roles: Roles, request: Request, index: pd.Index) -> None:
    """Warn of ids that look as if they were misread."""
    if index.dtype.kind in "iuf" or table.is_graph or table.exact_ids:
        return
    ids = index.tolist()
    doubt_count = len(table.doubts)
    if request.split is None:
        id_signs.check_lists(table, ids)
    if request.merge_twins is None:
        id_signs.check_twins(table, ids)
    if len(table.doubts) == doubt_count and request.nodes is None:
        id_signs.check_stray_words(table, roles, ids)
    if len(table.doubts) == doubt_count and request.nodes is None and table.textual:
        id_signs.check_null_words(table, ids)


def _nodes_within(table: RawTable) -> NodeTable | None:
    """Return the node table that came with the events, as a graph's does."""
    if table.nodes is None:
        return None
    attributes = table.nodes.reset_index(drop=True)
    return NodeTable(table.nodes.index.tolist(), attributes, table.origin, table.textual)


def _load_given_nodes(request: Request) -> RawTable:
    # What the caller said of the events' layout does not hold for another file.
    options = replace(
        request.options, sep=None, header=None, sheet=None, column_names=(), is_node_table=True
    )
    table = load_node_table(request.nodes, options)
    if request.node_columns is not None:
        return with_column_names(table, request.node_columns)
    if not table.named and len(table.frame.columns) > 1:
        table.notes.append(f"{table.origin} has no header; name its columns with node_columns=.")
    return table
