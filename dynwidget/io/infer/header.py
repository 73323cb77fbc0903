"""Telling titles and a header from data, in the first rows of a text or a sheet."""

import re
from collections import Counter

import pandas as pd

from ..._core import format_list
from .._options import Options
from .._raw import RawTable, Roles
from .cells import SPREADSHEET_ERRORS
from .names import NODE_WORDS, PERIOD_WORDS, TIME_WORDS, has_word, is_usual_name
from .paired_names import name_two_ends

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
    in_body = {cell for cells in columns for cell in cells}
    # A name that also occurs below is probably a node.
    recurring = sum(cell in in_body for cell in first)
    if any(map(is_value, above_values if body else first)):
        return not recurring and _names_years(first)
    if not SPREADSHEET_ERRORS.isdisjoint(first):
        return False

    usual = _count_usual(first)
    if recurring:
        return usual >= max(2, recurring + 1) or (usual > 0 and any(holds_values))
    starts_with_usual_word = is_usual_name(first[0]) and len(first[0]) > 1
    has_usual_names = usual >= min(2, len(first)) or starts_with_usual_word
    return has_usual_names or any(above_values) or name_two_ends(first)


def check_header(table: RawTable, roles: Roles) -> None:
    """Warn if a header could be an event with one odd cell, or the first event could be a header."""
    ends = [roles["source"], roles["target"]]
    columns = list(table.frame.columns)
    if len(table.frame) < 2 or any(table.frame[end].dtype.kind != "O" for end in ends):
        return
    cells = [table.first_texts(end).tolist() for end in ends]
    shapes = {_shape_of(cell) for each in cells for cell in each[1:]}
    if table.named:
        known_words = {*NODE_WORDS, *PERIOD_WORDS, *TIME_WORDS}
        is_known = any(is_usual_name(name) or has_word(name, known_words) for name in columns)
        is_like_data = {_shape_of(str(end)) for end in ends} <= shapes
        if is_known or not is_like_data or len(columns) > 3 or name_two_ends(list(map(str, ends))):
            return
        first_row, taken_for = columns, "a header"
    else:
        first_row, taken_for = table.frame.iloc[0].tolist(), "an event"
        if not all(isinstance(cell, str) and not is_value(cell) for cell in first_row):
            return
        counts = pd.concat([table.frame[end].astype(object) for end in ends]).value_counts()
        first_ends = [each[0] for each in cells]
        are_others_repeated = len(table.frame) >= 30 and (counts == 1).sum() <= 2 + len(counts) / 20
        is_unlike_data = shapes.isdisjoint(map(_shape_of, first_ends)) and len(shapes) <= 2
        if any(counts.get(end) != 1 for end in first_ends) or not (
            is_unlike_data or are_others_repeated
        ):
            return
    table.warn(
        f"The first row of {table.origin}, {format_list(first_row)}, was taken for {taken_for}, "
        "which may be wrong. Say which it is with header=True or header=False.",
        about_layout=True,
    )


def _shape_of(text: str) -> str:
    """Return the pattern of a text's letters and digits: Ann_12 gives Aa_9."""
    for characters, mark in ((r"[^\W\d_A-Z]+", "a"), ("[A-Z]+", "A"), (r"\d+", "9")):
        text = re.sub(characters, mark, text)
    return text


def _names_years(first: Row) -> bool:
    """Return whether a row is like origin, destination, 1990, 1995."""
    years = [cell for cell in first if re.fullmatch(r"(1[5-9]|20)\d\d(-\d\d)?", cell)]
    words = [cell for cell in first if not is_value(cell)]
    are_rising = len(years) > 1 and years == sorted(set(years))
    return are_rising and name_two_ends([word for word in words if len(word) > 1])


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
    has_its_time = len(filled) > 1 and any(
        is_value(cell) and _holds_values(_filled_cells(body, position))
        for position, cell in enumerate(cells)
    )
    is_like_data = recurs_below or has_gap or (has_its_time and len(cells) == len(body[0]))
    return has_several_words and not (is_like_data or NUMBER.fullmatch(cells[0]))
