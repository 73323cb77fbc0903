"""`dw.read`: load a table, find its columns, build the network."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

from .._core import check_choice, records_call, suggests_keywords
from ..errors import InputError
from ..network import Network
from ._build import build, check_times
from ._nodes import NodeTable, node_table, renamed
from ._options import Limits, Options, TimeUnit
from ._raw import RawTable
from ._snapshots import combine
from ._sources import is_path, load_nodes, load_table, snapshots_in
from ._write import nodes_beside
from .infer.roles import Unclear, find_roles
from .infer.timesets import expand_timesets, join_date_and_time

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
    """Read a network. Printing it shows what was inferred; what is unclear raises an error.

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
    """
    check_choice("value of directed", directed, (None, False, True))
    check_choice("value of static", static, (False, True))
    if source is False or target is False or (static and (time, end) != (None, None)):
        raise InputError("An event needs both ends, and a static network has no time or end.")
    given = {"source": source, "target": target, "time": time, "end": end, "weight": weight}
    if static or time is False:
        given |= {"time": False, "end": False}
    names = tuple(key.casefold() for key in given.values() if isinstance(key, str))
    options = Options(
        missing,
        time_unit,
        time_format,
        sep,
        header,
        encoding,
        decimal,
        sheet,
        limits or Limits(),
        names,
    )
    table, roles = _load(data, given, options)
    if nodes is None and is_path(data) and (beside := nodes_beside(Path(data))).is_file():
        nodes = beside
        table.notes.append(f"The nodes are from {beside.name}.")

    def nodes_for(met: Callable[[], list[Any]]) -> NodeTable | None:
        if nodes is None:
            own = table.nodes
            return (
                None
                if own is None
                else NodeTable(
                    own.index.tolist(), own.reset_index(drop=True), table.origin, table.textual
                )
            )
        listed = load_nodes(
            nodes, replace(options, sep=None, header=None, sheet=None, names=(), of_nodes=True)
        )
        if node_columns is not None:
            listed = renamed(listed, node_columns)
        elif not listed.named and len(listed.frame.columns) > 1:
            listed.notes.append(
                f"{listed.origin} has no header; name its columns with node_columns=."
            )
        table.notes += listed.notes
        return node_table(listed, node_id, met(), decimal)

    _take_gephi_direction(table, roles)
    if directed is None and table.directed:
        table.notes.append("Directed, as the data declares; directed=False overrides that.")
    return build(
        table, roles, options, nodes_for, bool(table.directed if directed is None else directed)
    )


def _load(data: Any, given: dict[str, Any], options: Options) -> tuple[RawTable, dict[str, Any]]:
    snapshots = snapshots_in(data)
    if snapshots is None:
        table = load_table(data, replace(options, parse_dates=not options.time_format))
        return table, _roles_in(table, given, options)
    parts = []
    for time, part in snapshots:
        table = load_table(part, options)
        table.timeless = True
        # An empty graph has no attributes for the given columns to be found among.
        empty = len(table.frame) == 0 and bool(table.roles)
        parts.append((time, table, table.roles if empty else _roles_in(table, given, options)))
    table, roles = combine(parts)
    return table, {role: name for role, name in roles.items() if given[role] is not False}


def _roles_in(table: RawTable, given: dict[str, Any], options: Options) -> dict[str, Any]:
    if table.complete:
        given = {
            role: False if key is None and role not in table.roles else key
            for role, key in given.items()
        }
    try:
        roles = find_roles(table, given)
    except Unclear as unclear:
        # Times that cannot be read would stop the corrected call too, so they are named as well.
        try:
            check_times(table, unclear.roles, options)
        except InputError as fault:
            raise InputError(f"{unclear}\nAlso, {fault}") from None
        raise InputError(str(unclear)) from None
    if "time" in roles:
        expand_timesets(table, roles)
        if given["time"] is None:
            join_date_and_time(table, roles)
    return roles


def _take_gephi_direction(table: RawTable, roles: dict[str, Any]) -> None:
    """Gephi's tables, and ours, say Directed or Undirected in a column called Type."""
    for column in table.frame.columns:
        cells = table.frame[column]
        if (
            str(column).casefold() in ("type", "direction")
            and column not in roles.values()
            and not table.complete
        ):
            kinds = (
                {str(cell).strip().casefold() for cell in cells.unique()}
                if len(cells) and isinstance(cells.iloc[0], str)
                else {""}
            )
            if kinds <= {"directed", "undirected"} or (len(cells) == 0 and column == "direction"):
                table.directed = kinds != {"undirected"}
                if len(kinds) == 1:
                    table.frame = table.frame.drop(columns=column)
