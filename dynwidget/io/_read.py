"""`dw.read`: its arguments."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from .._core import (
    records_call,
    suggests_keywords,
    warn_user,
)
from ..errors import InputError
from ..network import Network
from ._options import Limits, TimeUnit
from ._reading import read_network
from ._request import request_from

Column: TypeAlias = str | int | Literal[False] | None
Columns: TypeAlias = Column | Sequence[str | int]


@suggests_keywords
@records_call
def read(
    data: Any,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    time: Columns = None,
    end: Columns = None,
    duration: str | int | None = None,
    weight: Column = None,
    nodes: Any = None,
    node_id: str | int | None = None,
    node_columns: Sequence[str] | None = None,
    directed: bool | None = None,
    static: bool = False,
    split: str | Literal[False] | None = None,
    two_mode: bool | None = None,
    matrix: bool | None = None,
    merge_twins: bool | None = None,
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
    """Read a network. What is unclear raises an error, or gives a warning, that suggests a call.

    Args:
        data: A path, a data frame, a graph, a matrix, a list of rows, or snapshots of any of these:
            a list, whose times are 0, 1, 2, or a dictionary by time.
        source, target, time, end, weight: Columns, by name or position. Those left out are
            inferred; False says that there is none. `time` and `end` may be lists, such as
            `["date", "clock"]` or `["year", "month"]`.
        duration: A column of lengths, in place of `end`. With dates, its numbers count in the unit
            that its name has, or else in `time_unit`, or else in seconds.
        nodes: A node table: a path, a data frame, a dictionary of attributes by id, or a list of ids.
        node_id: The node table's id column, if not the one that holds the events' ids.
        node_columns: Names for the columns of a node table without a header.
        directed: By default False, unless the data declares a direction.
        static: Ignore any times.
        split: What separates several nodes in one cell, such as ",". False says that none does.
        two_mode: Whether the sources and the targets are two kinds of thing, as users and films are.
        matrix: Whether the data is a matrix of nodes by nodes, if that is misjudged.
        merge_twins: Whether ids that differ only in case, spacing or Unicode form are one node.
        time_unit: Read numbers as dates, counted in this unit from 1970 UTC.
        time_format: The layout of dates, as for `strptime`, or "excel" for a spreadsheet's numbers.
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
    request = request_from(locals())
    try:
        net, doubts = read_network(data, request)
    except MemoryError:
        raise InputError("The data does not fit in memory. Open it with dw.scan.") from None
    for doubt in doubts:
        warn_user(doubt)
    return net
