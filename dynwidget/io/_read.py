"""`dw.read`: load a table, find its columns' roles, and build the network."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

import pandas as pd

from .._core import check_choice, is_path, records_call, suggests_keywords
from ..errors import InputError
from ..network import Network
from ._build import build_network
from ._columns import ColumnReader
from ._nodes import NodeTable, to_node_table, with_column_names
from ._options import Limits, Options, TimeUnit
from ._raw import RawTable, Roles
from ._snapshots import Part, join_parts
from ._sources import load_node_table, load_table, snapshots_in
from .formats.csv_writer import node_table_path
from .infer.roles import UnclearRoles, find_roles
from .infer.timesets import expand_several_times, join_date_and_time

Column: TypeAlias = str | int | Literal[False] | None


@suggests_keywords
@records_call
def read(
    data: Any,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    time: Column = None,
    end: Column = None,
    weight: Column = None,
    nodes: Any = None,
    node_id: str | int | None = None,
    node_columns: Sequence[str] | None = None,
    directed: bool | None = None,
    static: bool = False,
    time_unit: TimeUnit | None = None,
    time_format: str | None = None,
    missing: Literal["raise", "drop"] = "raise",
    sep: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | int | None = None,
    limits: Limits | None = None,
) -> Network:
    """Read a network. What is unclear raises an error that suggests a call.

    Args:
        data: A path, a data frame, a graph, a list of rows, or snapshots of any of these: a list,
            whose times are 0, 1, 2, or a dictionary by time.
        source, target, time, end, weight: Columns, by name or position. Those left out are
            inferred; False says that there is none.
        nodes: A node table: a path, a data frame, a dictionary of attributes by id, or a list of ids.
        node_id: The node table's id column, if not the one that holds the events' ids.
        node_columns: Names for the columns of a node table without a header.
        directed: By default False, unless the data declares a direction.
        static: Ignore any times.
        time_unit: Read numbers as dates, counted in this unit from 1970 UTC.
        time_format: The layout of dates, as for `strptime`.
        missing: "drop" leaves out incomplete rows, and reports how many.
        sep, header, encoding, decimal: For text whose layout is misjudged.
        sheet: An Excel sheet, by name or position.
        limits: Other size limits than `Limits()`.

    Returns:
        The network. Printing it shows what was inferred.

    Example:
        >>> log = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "when": [10, 30]})
        >>> dw.read(log, directed=True)
        Network: 3 nodes, 2 events, directed
          Time: 10 to 30, in steps of 20
          Columns inferred: source='from', target='to', time='when'.
    """
    check_choice("value of directed", directed, (None, False, True))
    check_choice("value of static", static, (False, True))
    if source is False or target is False or (static and (time, end) != (None, None)):
        raise InputError("An event needs both ends, and a static network has no time or end.")
    given = {"source": source, "target": target, "time": time, "end": end, "weight": weight}
    if static or time is False:
        given |= {"time": False, "end": False}
    options = Options(
        missing=missing,
        time_unit=time_unit,
        time_format=time_format,
        sep=sep,
        header=header,
        encoding=encoding,
        decimal=decimal,
        sheet=sheet,
        limits=limits or Limits(),
        column_names=tuple(key.casefold() for key in given.values() if isinstance(key, str)),
    )
    table, roles = _load_events(data, given, options)
    if nodes is None and is_path(data) and node_table_path(Path(data)).is_file():
        nodes = node_table_path(Path(data))
        table.notes.append(f"The nodes are from {nodes.name}.")

    def load_nodes(event_ids: list[Any]) -> NodeTable | None:
        if nodes is None:
            return _nodes_within(table)
        node_table = _load_given_nodes(nodes, node_columns, options)
        table.notes += node_table.notes
        return to_node_table(node_table, node_id, event_ids, decimal)

    _take_direction_from_column(table, roles)
    if directed is None:
        directed = bool(table.directed)
        if directed:
            table.notes.append("Directed, as the data declares; directed=False overrides that.")
    return build_network(table, roles, options, load_nodes, bool(directed))


def _load_events(data: Any, given: dict[str, Any], options: Options) -> tuple[RawTable, Roles]:
    snapshots = snapshots_in(data)
    if snapshots is None:
        table = load_table(data, replace(options, parse_dates=not options.time_format))
        return table, _settle_roles(table, given, options)
    parts = []
    for time, snapshot in snapshots:
        table = load_table(snapshot, options)
        table.timeless = True
        # An empty graph has no attributes for the given columns to be found among.
        is_empty_graph = len(table.frame) == 0 and bool(table.roles)
        roles = table.roles if is_empty_graph else _settle_roles(table, given, options)
        parts.append(Part(time, table, roles))
    table, roles = join_parts(parts)
    return table, {role: column for role, column in roles.items() if given[role] is not False}


def _settle_roles(table: RawTable, given: dict[str, Any], options: Options) -> Roles:
    """Find the roles, and reshape the table so that each row has one time in one cell."""
    if table.complete:
        undeclared = [
            role for role, key in given.items() if key is None and role not in table.roles
        ]
        given = given | dict.fromkeys(undeclared, False)
    try:
        roles = find_roles(table, given)
    except UnclearRoles as unclear:
        # Times that cannot be read would stop the corrected call too, so they are named as well.
        try:
            ColumnReader(table, unclear.roles, options).times()
        except InputError as fault:
            raise InputError(f"{unclear}\nAlso, {fault}") from None
        raise InputError(str(unclear)) from None
    if "time" in roles:
        expand_several_times(table, roles)
        if given["time"] is None:
            join_date_and_time(table, roles)
    return roles


def _nodes_within(table: RawTable) -> NodeTable | None:
    """Return the node table that came with the events, as a graph's does."""
    if table.nodes is None:
        return None
    attributes = table.nodes.reset_index(drop=True)
    return NodeTable(table.nodes.index.tolist(), attributes, table.origin, table.textual)


def _load_given_nodes(nodes: Any, names: Sequence[str] | None, options: Options) -> RawTable:
    # What the caller said of the events' layout does not hold for another file.
    options = replace(
        options, sep=None, header=None, sheet=None, column_names=(), is_node_table=True
    )
    table = load_node_table(nodes, options)
    if names is not None:
        return with_column_names(table, names)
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
