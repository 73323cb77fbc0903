"""Telling titles and a header from data, in the first rows of a text or a sheet."""

import re
from collections import Counter

from .._options import Options
from .names import is_usual_name

NUMBER = re.compile(r"[-+−]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?")
_DATE = re.compile(
    r"\d{1,4}[-/.]\d{1,2}([-/.]\d{1,4}.*)?|\d{1,2}:\d\d.*|.*\d.*\b\d{4}\b.*|[<\[].*\d.*"
)
_MOST_TITLE_ROWS = 12

Row = list[str]


def is_value(cell: str) -> bool:
    """Return whether a cell looks like a number or a date, and so not like a column's name."""
    return bool(NUMBER.fullmatch(cell) or _DATE.fullmatch(cell[:60]))


def count_title_rows(rows: list[Row], width: int, options: Options) -> int:
    """Return how many rows of title stand above a table that is `width` cells wide."""
    for top, cells in enumerate(rows[:_MOST_TITLE_ROWS]):
        body = rows[top + 1 :]
        filled = sum(map(bool, cells))
        is_wide_enough = len(cells) <= width + 1 and filled >= max(min(2, width), width * 0.6)
        if is_wide_enough and is_header(cells, body, options):
            next_is_better = body and _count_usual(body[0]) > max(1, _count_usual(cells))
            if not next_is_better:
                return top
        elif len(cells) == width and filled == width:
            # Without a header, only lines of prose are taken for a title.
            return top if all(_is_prose(title, rows[top:]) for title in rows[:top]) else 0
    return 0


def is_header(first: Row, body: list[Row], options: Options) -> bool:
    """Return whether the first row names the columns of the body."""
    if options.header is not None:
        return options.header
    names_given = sum(cell.casefold() in options.column_names for cell in first)
    if names_given >= min(2, len(options.column_names) or 2):
        return True

    columns = [_filled_cells(body, position) for position in range(len(first))]
    holds_values = list(map(_holds_values, columns))
    above_values = [cell for cell, holds in zip(first, holds_values, strict=True) if holds]
    if any(map(is_value, above_values if body else first)):
        return False

    usual = _count_usual(first)
    in_body = {cell for cells in columns for cell in cells}
    # A name that also occurs below is probably a node.
    recurring = sum(cell in in_body for cell in first)
    if recurring:
        return usual >= max(2, recurring + 1) or (usual > 0 and any(holds_values))
    starts_with_usual_word = is_usual_name(first[0]) and len(first[0]) > 1
    return usual >= min(2, len(first)) or starts_with_usual_word or any(above_values)


def _count_usual(cells: Row) -> int:
    return sum(map(is_usual_name, cells))


def _filled_cells(rows: list[Row], position: int) -> list[str]:
    return [row[position] for row in rows if position < len(row) and row[position]]


def _holds_values(cells: list[str]) -> bool:
    values = sum(count for cell, count in Counter(cells).items() if is_value(cell))
    return values > len(cells) / 2


def _is_prose(cells: Row, body: list[Row]) -> bool:
    """Return whether a short row is a title, and not a row of data with cells missing."""
    filled = list(filter(None, cells))
    has_several_words = " " in " ".join(filled)
    recurs_below = any(cell in filled for row in body for cell in row)
    has_gap = len(cells) > 1 and cells[1] != "" and "" in cells
    return has_several_words and not (recurs_below or has_gap or NUMBER.fullmatch(cells[0]))
