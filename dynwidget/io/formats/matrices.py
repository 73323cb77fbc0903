"""Matrices of nodes by nodes: telling them from tables of events, and listing their entries."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._core import Array, id_index
from ...errors import InputError
from .._raw import MIRROR, BadCell, RawTable
from ..infer.header import NUMBER
from ..infer.ids import to_ids
from ..infer.names import is_nameless, is_usual_name
from ..infer.numbers import to_numbers

# A table of events is seldom wider than this, and as long only by a great coincidence.
_WIDEST_TABLE = 12
# Up to this size, a table of events may be all noughts and ones, or symmetric, by chance.
_LARGEST_TOY = 3
_TOTAL_LABELS = ("total", "totals", "grand total", "all", "sum")


class _Grid(NamedTuple):
    """The part of a table that holds a matrix's cells, and its labels if it has any."""

    cells: pd.DataFrame
    rows: list[Any] | None = None
    columns: list[Any] | None = None


def matrix_in(
    table: RawTable, *, is_matrix: bool | None, index: pd.Index | None = None
) -> RawTable:
    """Return the entries of a table that is a matrix, and any other table as it is.

    Args:
        table: The table.
        is_matrix: What the caller says, or None to judge by the table.
        index: The row labels of a data frame.
    """
    height, width = table.frame.shape
    table.could_be_matrix = is_matrix is None and _could_be_matrix(table)
    if (
        is_matrix is False
        or table.roles
        or (not is_matrix and (abs(height - width) > 1 or width < 2))
    ):
        return table
    grid = _labelled_square(table, index)
    if grid is None and is_matrix:
        grid = _any_grid(table, index)
    if grid is not None:
        return _entries_of(table, _numbers_in(table, grid.cells), grid)
    if height != width or sum(map(is_usual_name, table.frame.columns)) >= 2:
        return table

    try:
        values = _numbers_in(table, table.frame)
    except InputError:
        return table
    is_binary = bool(np.isin(values, (0, 1)).all())
    is_symmetric = bool((values == values.T).all())
    has_empty_diagonal = not values.diagonal().any()
    is_like_matrix = is_binary or (has_empty_diagonal and (is_symmetric or width > 2))
    is_clear = is_binary or is_symmetric or (has_empty_diagonal and width > 4)
    has_labels = not all(map(is_nameless, table.frame.columns)) and has_empty_diagonal
    if width > _WIDEST_TABLE or (is_clear and (width > _LARGEST_TOY or has_labels)):
        return _entries_of(table, values, _any_grid(table, None))
    if is_like_matrix:
        table.warn(
            f"{table.origin} is a square of numbers, and was read as a table with an event in each "
            f"row.\nIf it is an adjacency matrix, give matrix=True, and otherwise matrix=False:\n"
            f"    {table.call(matrix=True)}",
            about_layout=True,
        )
    return table


def from_sparse(matrix: Any) -> RawTable:
    """Return the entries of a SciPy sparse matrix."""
    entries = matrix.tocsr().tocoo()
    is_square = matrix.shape[0] == matrix.shape[1]
    is_symmetric = is_square and (entries != entries.T).nnz == 0
    is_kept = entries.data != 0
    cells = entries.row[is_kept], entries.col[is_kept], entries.data[is_kept]
    labels = [list(range(size)) for size in matrix.shape]
    table = RawTable(pd.DataFrame(), "the matrix")
    return _table_of(table, *cells, labels[0], None if is_square else labels[1], is_symmetric)


def matrices_in(array: Array) -> list[Array]:
    """Return a matrix for each time, from an array of time by nodes by nodes, or with time last."""
    readings = [
        each for each in (np.moveaxis(array, 2, 0), array) if each.shape[1] == each.shape[2]
    ]
    if len(readings) == 2:
        # In a cube, the true matrices are the ones that are symmetric, or have no self-loops.
        symmetric = [each for each in readings if (each == each.transpose(0, 2, 1)).all()]
        loopless = [each for each in readings if not each.diagonal(axis1=1, axis2=2).any()]
        readings = next((each for each in (symmetric, loopless) if len(each) == 1), [])
    if not readings:
        raise InputError(
            f"Cannot tell which axis is the time in an array of shape {array.shape}. Give a list "
            "of matrices:\n    dw.read(list(data), matrix=True)\n"
            "    dw.read(list(data.transpose(2, 0, 1)), matrix=True)"
        )
    return list(readings[0])


def _could_be_matrix(table: RawTable) -> bool:
    """Return whether a question about the columns should offer to read them as a matrix."""
    height, width = table.frame.shape
    if width <= _LARGEST_TOY or table.roles:
        return False
    cells = table.frame.iloc[:20, 1:20]
    is_binary = set(_texts_of(list(cells.to_numpy(object).ravel()))) <= {"0", "1", "nan"}
    return is_binary or (height == width and _mostly_numbers(cells))


def _labelled_square(table: RawTable, index: pd.Index | None) -> _Grid | None:
    """Return the grid whose rows and columns have the same labels, in any order."""
    frame = table.frame
    if len(frame) == 0:
        return None
    first_column = table.unparsed(frame.columns[0]).tolist()
    grids = []
    if index is not None and not isinstance(index, pd.RangeIndex):
        width = len(index)
        grids.append(_Grid(frame.iloc[:, :width], index.tolist(), list(frame.columns[:width])))
    if table.named:
        grids.append(_Grid(frame.iloc[:, 1:], first_column, list(frame.columns[1:])))
    else:
        first_row = frame.iloc[0].tolist()
        if len(frame) > _WIDEST_TABLE or not NUMBER.fullmatch(str(first_row[0])):
            grids.append(_Grid(frame.iloc[1:, 1:], first_column[1:], first_row[1:]))
        if pd.isna(first_row[-1]):
            # R leaves out the corner.
            grids.append(_Grid(frame.iloc[1:, 1:], first_column[1:], first_row[:-1]))
    for cells, rows, columns in grids:
        row_texts, column_texts = _texts_of(rows or []), _texts_of(columns or [])
        is_unique = len(set(row_texts)) == len(row_texts) == len(column_texts) > 1
        if is_unique and set(row_texts) == set(column_texts) and _mostly_numbers(cells):
            in_row_order = pd.Index(column_texts).get_indexer(row_texts)
            return _Grid(cells.iloc[:, in_row_order], rows)
    return None


def _any_grid(table: RawTable, index: pd.Index | None) -> _Grid:
    """Return the grid of what is known to be a matrix. Rows and columns may be different things."""
    cells = table.frame
    columns = list(cells.columns) if table.named else None
    rows = None if index is None or isinstance(index, pd.RangeIndex) else index.tolist()
    if index is not None:
        cells = cells.drop(columns=[name for name in index.names if name in cells])
        columns = list(cells.columns)
    has_label_column = not _mostly_numbers(cells.iloc[:, :1]) or (columns or [""])[0] == "column_0"
    if rows is None and has_label_column:
        rows = table.unparsed(cells.columns[0]).tolist()
        cells = cells.iloc[:, 1:]
        columns = columns and columns[1:]
    if rows is None and cells.shape[0] == cells.shape[1]:
        return _Grid(cells, columns or list(range(len(cells))))
    return _Grid(cells, rows or list(range(len(cells))), columns or list(range(cells.shape[1])))


def _texts_of(labels: list[Any]) -> list[str]:
    return [str(label).strip().removesuffix(".0") for label in labels]


def _mostly_numbers(cells: pd.DataFrame) -> bool:
    corner = cells.iloc[:20, :20].to_numpy(object).ravel()
    texts = [str(cell) for cell in corner if pd.isna(cell) is not True]
    are_numbers = [text in ("True", "False") or NUMBER.fullmatch(text) for text in texts]
    return sum(map(bool, are_numbers)) >= len(texts) / 2


def _numbers_in(table: RawTable, cells: pd.DataFrame) -> Array:
    """Return the cells as numbers, with 0 for a blank."""
    columns = []
    for name, column in cells.items():
        try:
            numbers, _ = to_numbers(column, None)
        except BadCell as bad:
            place = table.place(column.index[bad.position], name)
            raise InputError(f"{place}: this cell of the matrix {bad.problem}.") from None
        columns.append(numbers)
    return np.column_stack(columns) if columns else np.zeros((len(cells), 0))


def _entries_of(table: RawTable, values: Array, grid: _Grid) -> RawTable:
    has_totals = _has_totals(values, grid)
    if has_totals:
        values = values[:-1, :-1]
        grid = _Grid(grid.cells, (grid.rows or [])[:-1], grid.columns and grid.columns[:-1])
    rows, columns = np.nonzero(values)
    is_symmetric = grid.columns is None and bool((values == values.T).all())
    entries = rows, columns, values[rows, columns]
    matrix = _table_of(table, *entries, grid.rows or [], grid.columns, is_symmetric)
    if has_totals:
        matrix.notes.append("The last row and column are totals, and were left out.")
    return matrix


def _has_totals(values: Array, grid: _Grid) -> bool:
    if min(values.shape) < 3 or str((grid.rows or [""])[-1]).casefold() not in _TOTAL_LABELS:
        return False
    inner = values[:-1, :-1]
    sums_columns = np.allclose(values[-1, :-1], inner.sum(axis=0), rtol=0.01)
    return sums_columns and np.allclose(values[:-1, -1], inner.sum(axis=1), rtol=0.01)


def _table_of(
    source: RawTable,
    rows: Array,
    columns: Array,
    weights: Array,
    row_labels: list[Any],
    column_labels: list[Any] | None,
    is_symmetric: bool,
) -> RawTable:
    """Return a row for each entry. Without `column_labels`, the columns are the rows' nodes."""
    sources = pd.Series(row_labels, dtype=object)
    targets = sources if column_labels is None else pd.Series(column_labels, dtype=object)
    frame = pd.DataFrame({"source": sources.array[rows], "target": targets.array[columns]})
    frame[MIRROR] = is_symmetric & (rows > columns)
    if (weights != 1).any():
        frame["weight"] = weights
    table = RawTable(
        frame,
        source.origin,
        textual=source.textual,
        locate=lambda row: f"row {rows[row]:,}, column {columns[row]:,} (counted from 0)",
        roles={name: name for name in frame.columns if name != MIRROR},
        complete=True,
        timeless=True,
        is_graph=True,
        directed=column_labels is None and not is_symmetric,
        argument=source.argument,
        doubts=source.doubts,
    )
    if column_labels is None:
        table.nodes = pd.DataFrame(index=id_index(to_ids(sources)[0]))
        table.notes.append("Read as an adjacency matrix, from rows to columns; 0 is no edge.")
    else:
        table.kinds = ("row", "column")
        table.notes.append("Read as a matrix of two kinds of node, without those that have only 0.")
    return table
