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
from ._build import build_network
from ._nodes import NodeTable, to_node_table, with_column_names
from ._raw import MIRROR, RawTable, Roles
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
        parse_dates = not request.options.time_format
        table = _load(
            data, replace(request, options=replace(request.options, parse_dates=parse_dates))
        )
        roles = _settled(table, request)
    else:
        table, roles = _join_snapshots(data, snapshots, request)
    if request.nodes is None and not table.complete and is_path(data):
        nodes_path = node_table_path(Path(data))
        if nodes_path.is_file():
            request = replace(request, nodes=nodes_path)
            table.notes.append(f"The nodes are from {nodes_path.name}.")
    try:
        net = _build(table, roles, request)
    except InputError as error:
        raise InputError("\nAlso, ".join([str(error), *table.doubts])) from None
    if table.textual and not table.is_graph:
        check_far_times(table, net)
    if not table.exact_ids:
        _check_ids(table, roles, request, net.nodes.index)
    return replace(net, notes=table.all_notes()), table.doubts


def _load(data: Any, request: Request) -> RawTable:
    table = load_table(data, request.options)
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


def _settled(table: RawTable, request: Request) -> Roles:
    untouched = table.head(len(table.frame))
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
    for time, snapshot in snapshots:
        table = _load(snapshot, request)
        table.timeless = True
        table.argument = written[1:-1] if written and len(snapshots) <= 3 else "data"
        # An empty graph has no attributes for the given columns to be found among.
        is_empty_graph = len(table.frame) == 0 and bool(table.roles)
        parts.append(Part(time, table, table.roles if is_empty_graph else _settled(table, request)))
    table, roles = join_parts(parts, request.options)
    return table, {role: name for role, name in roles.items() if request.columns[role] is not False}


def _is_square_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.shape == (len(value), len(value))


def _build(table: RawTable, roles: Roles, request: Request) -> Network:
    def load_nodes(event_ids: list[Any]) -> NodeTable | None:
        if request.nodes is None:
            return _nodes_within(table)
        node_table = _load_given_nodes(request)
        table.notes += node_table.notes
        table.doubts += node_table.doubts
        return to_node_table(node_table, request.node_id, event_ids, request.options.decimal)

    _take_direction_from_column(table, roles)
    directed = request.directed
    if directed is None:
        directed = bool(table.directed)
        if directed:
            table.notes.append("Directed, as the data declares; directed=False overrides that.")
    if MIRROR in table.frame:
        frame = table.frame if directed else table.frame[~table.frame[MIRROR].eq(True)]
        table.reshape(frame.drop(columns=MIRROR))
    merge_twins = bool(request.merge_twins)
    return build_network(
        table, roles, request.options, load_nodes, directed=bool(directed), merge_twins=merge_twins
    )


def _check_ids(table: RawTable, roles: Roles, request: Request, index: pd.Index) -> None:
    if index.dtype.kind in "iuf" or table.is_graph:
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


def _take_direction_from_column(table: RawTable, roles: Roles) -> None:
    """Use a column called Type that says Directed or Undirected, as Gephi's and ours do."""
    if table.complete:
        return
    for column in table.frame.columns:
        if str(column).casefold() not in ("type", "direction") or column in roles.values():
            continue
        words = _distinct_words(table.frame[column])
        # We write a directed network without events as a header that ends in "direction".
        if len(table.frame) == 0 and column == "direction":
            words = {"directed"}
        if words and words <= {"directed", "undirected"}:
            table.directed = "directed" in words
            if len(words) == 1:
                table.frame = table.frame.drop(columns=column)


def _distinct_words(cells: pd.Series) -> set[str]:
    if len(cells) == 0 or not isinstance(cells.iloc[0], str):
        return set()
    return {str(cell).strip().casefold() for cell in cells.unique()}
