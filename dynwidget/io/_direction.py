"""Whether a network is directed: as the caller says, or else as its data declares."""

from typing import Any

import pandas as pd

from ._raw import MIRROR, RawTable, Roles
from ._request import Request


def settle_direction(table: RawTable, request: Request) -> bool:
    """Return whether the network is directed, with a note if that was the data's choice."""
    if request.directed is not None:
        return bool(request.directed)
    if table.directed:
        table.notes.append("Directed, as the data declares; directed=False overrides that.")
    return bool(table.directed)


def drop_mirrored_rows(table: RawTable, *, directed: bool) -> None:
    """Leave one row for each edge of an undirected matrix."""
    if MIRROR in table.frame:
        frame = table.frame if directed else table.frame[~table.frame[MIRROR].eq(True)]
        table.reshape(frame.drop(columns=MIRROR))


def take_direction_from_column(table: RawTable, roles: Roles) -> None:
    """Use a column called Type that says Directed or Undirected, as Gephi's and ours do."""
    take_direction(table, words_in_type_columns(table, roles))


def take_direction(table: RawTable, words_by_column: dict[Any, set[str]]) -> list[Any]:
    """Take the direction that some columns declare. Drop and return those that say nothing else."""
    spent = []
    for column, words in words_by_column.items():
        if words and words <= {"directed", "undirected"}:
            table.directed = "directed" in words
            if len(words) == 1:
                spent.append(column)
    if spent:
        table.frame = table.frame.drop(columns=spent, errors="ignore")
    return spent


def words_in_type_columns(table: RawTable, roles: Roles) -> dict[Any, set[str]]:
    """Return what stands in each column that could declare a direction."""
    if table.complete:
        return {}
    words = {
        column: _distinct_words(table.frame[column])
        for column in table.frame.columns
        if str(column).casefold() in ("type", "direction") and column not in roles.values()
    }
    # We write a directed network without events as a header that ends in "direction".
    if len(table.frame) == 0 and "direction" in words:
        words["direction"] = {"directed"}
    return words


def _distinct_words(cells: pd.Series) -> set[str]:
    if len(cells) == 0:
        return set()
    if not isinstance(cells.iloc[0], str):
        return {""}
    return {str(cell).strip().casefold() for cell in cells.astype(object).unique()}
