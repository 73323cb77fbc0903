"""Cells that hold several nodes, such as the recipients of a mail."""

import re
from typing import Any, Literal

import numpy as np
import pandas as pd

from ._options import Limits
from ._raw import RawTable, Roles

# How Python, and so pandas, writes a list of texts into a cell.
_WRITTEN_LIST = re.compile(r"""\[(\s*('[^']*'|"[^"]*"|\d+)\s*,?)*+\s*\]""")
_FIRST_CELLS = 1000


def split_ends(
    table: RawTable, roles: Roles, separator: str | Literal[False] | None, limits: Limits
) -> None:
    """Give each pair of a row's sources and targets a row of its own."""
    if separator is False:
        return
    lists = {}
    for column in (roles["source"], roles["target"]):
        if separator or _has_lists(table.frame[column]):
            cells = table.unparsed(column).astype(object)
            lists[column] = pd.Series([_ids_in(cell, separator) for cell in cells], cells.index)
    if not lists or len(table.frame) == 0:
        return
    sizes = np.prod([each.map(len).to_numpy(float) for each in lists.values()], axis=0)
    limits._check_derived_events(int(sizes.sum()))
    frame = table.frame.copy(deep=False)
    for column, each in lists.items():
        frame[column] = each.array
    for column in lists:
        frame = frame.explode(column)
    table.reshape(frame, changed=list(lists))

    weight = ", each with the whole weight" if "weight" in roles else ""
    sentence = f"Split {{}} with several nodes at an end into an event for each{weight}."
    table.tally(sentence, "row", (sizes > 1).sum())


def _is_list(cell: Any) -> bool:
    # A tuple can be an id, as in a grid.
    return isinstance(cell, list | set | np.ndarray)


def _has_lists(cells: pd.Series) -> bool:
    if isinstance(cells.dtype, pd.ArrowDtype):
        return any(map(_is_list, cells.head(_FIRST_CELLS).tolist()))
    if cells.dtype != object or pd.api.types.infer_dtype(cells) == "string":
        return False
    return any(map(_is_list, cells))


def _ids_in(cell: Any, separator: str | None) -> list[Any]:
    """Return a cell's ids. A cell without any gives one blank, so that its row is not lost."""
    if _is_list(cell):
        ids = sorted(cell, key=str) if isinstance(cell, set) else list(cell)
    elif not isinstance(cell, str) or not separator:
        ids = [cell]
    elif _WRITTEN_LIST.fullmatch(cell):
        ids = ["".join(each) for each in re.findall(r"""'([^']*)'|"([^"]*)"|(\d+)""", cell)]
    elif '"' in cell:
        # The comma in "Doe, Jane" <jane@x.org> separates nothing.
        ids = re.findall(
            rf'(?:"[^"]*"|(?!{re.escape(separator)}).)+|{re.escape(separator)}', cell, re.S
        )
        ids = [piece for piece in ids if piece != separator]
    else:
        ids = cell.split(separator)
    return [node for node in ids if not isinstance(node, str) or node.strip()] or [None]
