"""Text formats that declare things in their comments: Matrix Market, KONECT and SNAP."""

import re

import pandas as pd

from ..._core import as_text
from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from .text import read_text

_MATRIX_BANNER = re.compile(rb"(?i)(?:\xef\xbb\xbf)?%+\s*MatrixMarket([^\r\n]*)")
_MATRIX_NAME = re.compile(r"(?i)\.mtx(\.\w+)?$")
_MATRIX_SIZE = re.compile(rb"(?m)^[ \t]*(\d{1,18})[ \t]+(\d{1,18})[ \t]+(\d{1,18})[ \t]*\r?$")
_KONECT_BANNER = re.compile(r"%\s*(asym|sym|bip)\b")
_SNAP_DIRECTED = re.compile(r"(?i)#\s*directed\b")


def read_delimited(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in a delimited text, with whatever its comments declare."""
    if banner := _MATRIX_BANNER.match(data):
        return _read_matrix_market(data, file_name, banner[1].decode("latin-1").lower(), options)
    if _MATRIX_NAME.search(file_name):
        return _read_matrix_market(data, file_name, "symmetric", options)

    return with_declarations(read_text(data, file_name, options))


def is_matrix_market(data: bytes, file_name: str) -> bool:
    """Return whether a text that starts like this is a matrix, which is read whole."""
    return bool(_MATRIX_BANNER.match(data) or _MATRIX_NAME.search(file_name))


def with_declarations(table: RawTable) -> RawTable:
    """Give a table the roles and the direction that its comments declare, and return it."""
    konect = _KONECT_BANNER.match(table.comments[0]) if table.comments else None
    if konect and not table.named and len(table.frame.columns) >= 2:
        _declare_roles(table, "source", "target", "weight", "time")
        table.directed = konect[1] == "asym"
        table.timeless = "time" not in table.roles
        if konect[1] == "bip":
            _separate_sides(table, "left", "right")
    elif any(map(_SNAP_DIRECTED.match, table.comments)):
        table.directed = True
    return table


def _read_matrix_market(data: bytes, file_name: str, kind: str, options: Options) -> RawTable:
    if "array" in kind or "complex" in kind:
        raise InputError(
            f"{file_name} is a dense or complex matrix. Save it in real coordinate format."
        )
    first_numbers = re.search(rb"(?m)^[ \t]*\d", data)
    size_line = first_numbers and _MATRIX_SIZE.match(data, first_numbers.start())
    if not size_line:
        raise InputError(f"{file_name} lacks Matrix Market's line of rows, columns and entries.")
    rows, columns, entries = map(int, size_line.groups())
    options.limits._check_declared_nodes(max(rows, columns), file_name)

    if entries:
        table = read_text(data[: size_line.start()] + data[size_line.end() :], file_name, options)
    else:
        table = RawTable(pd.DataFrame(columns=["source", "target"]), file_name)
    if len(table.frame) != entries or len(table.frame.columns) < 2:
        raise InputError(
            f"{file_name} declares {entries:,} entries but holds {len(table.frame):,} rows."
        )
    _declare_roles(table, "source", "target", "weight")
    table.timeless = True
    table.directed = "general" in kind and rows == columns
    if rows == columns:
        table.nodes = pd.DataFrame(index=range(1, rows + 1))
    else:
        _separate_sides(table, "row", "column")
    return table


def _declare_roles(table: RawTable, *roles: str) -> None:
    """Give the first columns these roles, as far as there are columns."""
    table.roles = dict(zip(roles, table.frame.columns, strict=False))


def _separate_sides(table: RawTable, source_side: str, target_side: str) -> None:
    """Put the side's name before each id, since both sides number their nodes from 1."""
    for role, side in (("source", source_side), ("target", target_side)):
        column = table.roles[role]
        table.frame[column] = f"{side} " + as_text(table.unparsed(column))
    table.kinds = (source_side, target_side)
    table.notes.append(
        f"The network is bipartite: its nodes are '{source_side} 1', '{target_side} 1' and so on."
    )
