"""Text formats that declare things in their comments: Matrix Market, KONECT and SNAP."""

import re

import pandas as pd

from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from .text import read_text

_BANNER = re.compile(rb"(?i)(?:\xef\xbb\xbf)?%+\s*MatrixMarket([^\r\n]*)")
_SIZE_LINE = re.compile(rb"(?m)^[ \t]*(\d{1,18})[ \t]+(\d{1,18})[ \t]+(\d{1,18})[ \t]*\r?$")


def is_matrix_market(data: bytes, name: str) -> bool:
    return bool(_BANNER.match(data) or re.search(r"(?i)\.mtx(\.\w+)?$", name))


def read_delimited(data: bytes, name: str, options: Options) -> RawTable:
    if not is_matrix_market(data, name):
        return as_declared(read_text(data, name, options))
    banner = _BANNER.match(data)
    kind = banner[1].decode("latin-1").lower() if banner else "symmetric"
    return _matrix_market(data, name, kind, options)


def as_declared(table: RawTable) -> RawTable:
    konect = re.match(r"%\s*(asym|sym|bip)\b", next(iter(table.comments), ""))
    if konect and not table.named and len(table.frame.columns) >= 2:
        table.roles = dict(
            zip(("source", "target", "weight", "time"), table.frame.columns, strict=False)
        )
        table.directed, table.timeless = konect[1] == "asym", "time" not in table.roles
        if konect[1] == "bip":
            _separate_sides(table, "left", "right")
    elif any(re.match(r"(?i)#\s*directed\b", line) for line in table.comments):
        table.directed = True
    return table


def _matrix_market(data: bytes, name: str, kind: str, options: Options) -> RawTable:
    if "array" in kind or "complex" in kind:
        raise InputError(f"{name} is a dense or complex matrix. Save it in real coordinate format.")
    first = re.search(rb"(?m)^[ \t]*\d", data)
    size = first and _SIZE_LINE.match(data, first.start())
    if not size:
        raise InputError(f"{name} lacks Matrix Market's line of rows, columns and entries.")
    rows, columns, entries = map(int, size.groups())
    if max(rows, columns) > options.limits.declared_nodes:
        raise InputError(
            f"{name} declares {max(rows, columns):,} nodes. If that is right, raise the limit "
            "with limits=dw.Limits(declared_nodes=...)."
        )
    if entries:
        table = read_text(data[: size.start()] + data[size.end() :], name, options)
    else:
        table = RawTable(pd.DataFrame(columns=["source", "target"]), name)
    if len(table.frame) != entries or len(table.frame.columns) < 2:
        raise InputError(
            f"{name} declares {entries:,} entries but holds {len(table.frame):,} rows."
        )
    table.roles = dict(zip(("source", "target", "weight"), table.frame.columns, strict=False))
    table.timeless, table.directed = True, "general" in kind and rows == columns
    if rows == columns:
        table.nodes = pd.DataFrame(index=range(1, rows + 1))
    else:
        _separate_sides(table, "row", "column")
    return table


def _separate_sides(table: RawTable, *sides: str) -> None:
    """Each side of a bipartite file numbers its nodes from 1."""
    for role, side in zip(("source", "target"), sides, strict=True):
        table.frame[table.roles[role]] = f"{side} " + table.exact(table.roles[role]).astype("str")
    table.notes.append(
        f"The network is bipartite: its nodes are '{sides[0]} 1', '{sides[1]} 1' and so on."
    )
