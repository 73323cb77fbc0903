"""Working out, from its first lines, how a delimited text is laid out."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import InputError
from .._options import Options
from .cells import SPREADSHEET_ERRORS
from .header import NUMBER, Row, count_title_rows, is_header
from .names import is_usual_name

# As a separator, a space stands for any run of spaces and tabs.
WHITESPACE = " "
COMMENT_MARKS = ("#", "%", "//")
_SEPARATORS = ("\t", ";", ",", "|")
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"')
_COMMA_OUTSIDE_A_NUMBER = re.compile(r"(?<!\d),|,(?!\d+(\s|$))")


@dataclass
class Layout:
    """How a delimited text is laid out.

    Attributes:
        sep: The separator.
        lines_above: The number of lines before the first row of data.
        width: The number of cells in a row.
        names: The header's cells, or None without a header.
        first_rows: The first rows of data, split into cells.
        comments: The comment lines above the table.
        titles: The other lines above the table.
    """

    sep: str
    lines_above: int
    width: int
    names: Row | None
    first_rows: list[Row]
    comments: list[str]
    titles: list[str]


class _Width(NamedTuple):
    """The commonest number of cells in some rows, and the share of rows that have it."""

    cells: int
    share: float


def find_layout(lines: list[str], file_name: str, options: Options) -> Layout:
    """Return the layout of a text that begins with these lines."""
    sep = _given_separator(options)
    # Excel's way to declare the separator.
    if lines and (declaration := re.fullmatch(r'"?sep=([ -~\t])"?\W*', lines[0])):
        sep = sep or declaration[1]
        lines = ["", *lines[1:]]
    if sep is None:
        uncommented = [line for line in lines if not line.startswith(COMMENT_MARKS)]
        sep = _find_separator(uncommented or lines)

    # The width comes from the lines that cannot be comments. It then tells a comment from a row
    # that starts with a hashtag.
    sure_rows = split_rows(_blank_comments(lines, sep, width=0), sep)
    width = _usual_width(sure_rows or split_rows(lines, sep)).cells
    row_by_line = split_rows(_blank_comments(lines, sep, width), sep)
    if not row_by_line:
        raise InputError(f"{file_name} holds no rows.")
    line_numbers = list(row_by_line)
    rows = list(row_by_line.values())
    width = width or len(rows[0])

    comments = [line for line in lines[: line_numbers[0]] if line.strip()]
    top = count_title_rows(rows, width, options)
    titles = [" ".join(filter(None, cells)) for cells in rows[:top]]
    names = None
    full_width = max(width, len(rows[top]))
    if is_header(rows[top], rows[top + 1 :], options):
        names = rows[top]
        top += 1
    elif options.header is not False:
        names = _names_in_last_comment(comments, sep, width)
    lines_above = line_numbers[top] if top < len(rows) else len(lines)
    return Layout(sep, lines_above, full_width, names, rows[top:], comments, titles)


def split_rows(lines: list[str], sep: str) -> dict[int, Row]:
    """Return the rows that are not blank, by the number from 0 of the line that each starts on."""
    if sep == WHITESPACE:
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=sep, skipinitialspace=True)
    rows = {}
    line_number = 0
    try:
        for cells in reader:
            stripped = list(map(str.strip, cells))
            if any(stripped):
                rows[line_number] = stripped
            line_number = reader.line_num
    except csv.Error:
        pass  # The full parse names the fault; the rows so far still show the layout.
    return rows


def is_comment(line: str, sep: str, width: int) -> bool:
    """Return whether a line is a comment. '# note' is, but '#tag,bob,5' is a row."""
    if not line.startswith(COMMENT_MARKS):
        return False
    cells = split_rows([line], sep).get(0, [])
    if cells and cells[0] in SPREADSHEET_ERRORS:
        return False
    starts_like_a_tag = re.match(r"(#|%|//)[^\s#%,;]", line)
    return not (starts_like_a_tag and len(cells) == width and all(cells))


def _given_separator(options: Options) -> str | None:
    sep = WHITESPACE if options.sep == r"\s+" else options.sep
    if sep is not None and (len(sep) != 1 or not sep.isascii() or sep in '\r\n"'):
        raise InputError(f"sep must be one character, such as ',' or ' ', not {options.sep!r}.")
    return sep


def _blank_comments(lines: list[str], sep: str, width: int) -> list[str]:
    """Replace comments by blank lines. A line inside a quoted cell is no comment."""
    kept = []
    is_inside_quotes = False
    for line in lines:
        if not is_inside_quotes and is_comment(line, sep, width):
            kept.append("")
            continue
        kept.append(line)
        if line.count('"') % 2 == 1:
            is_inside_quotes = not is_inside_quotes
    return kept


def _usual_width(rows: dict[int, Row]) -> _Width:
    if not rows:
        return _Width(0, 0.0)
    counts = Counter(map(len, rows.values()))
    width = max(counts, key=lambda cells: (counts[cells], cells))
    return _Width(width, counts[width] / len(rows))


def _find_separator(lines: list[str]) -> str:
    # A separator inside quotation marks says nothing about the layout.
    lines = _QUOTED_CELL.sub("q", "\n".join(lines[:500])).split("\n")
    widths = {sep: _usual_width(split_rows(lines, sep)) for sep in _SEPARATORS}
    spaced_rows = split_rows(lines, WHITESPACE)
    spaced = _usual_width(spaced_rows)
    usable = [sep for sep in _SEPARATORS if widths[sep].cells > 1]
    if not usable:
        return WHITESPACE if spaced.cells > 1 else ","

    # Commas turn up inside cells, and tabs hardly ever do.
    best = max(
        usable, key=lambda sep: (round(widths[sep].share, 1), sep == "\t", widths[sep].cells)
    )
    if spaced.cells <= widths[best].cells:
        return best
    body = [line for line in lines[1:] if line.strip()]
    if best == "\t":
        # Files of numbers often mix tabs and spaces. An empty cell shows that tabs are meant.
        spaced_body = list(spaced_rows.values())[1:]
        is_numeric = all(NUMBER.fullmatch(cell) for cells in spaced_body for cell in cells)
        has_empty_cell = any("\t\t" in line or line.startswith("\t") for line in body)
        if is_numeric and not has_empty_cell:
            return WHITESPACE
    if best == "," and body and spaced.share >= widths[best].share:
        are_decimal_commas = not any(map(_COMMA_OUTSIDE_A_NUMBER.search, body))
        if are_decimal_commas:
            return WHITESPACE
    return best


def _names_in_last_comment(comments: list[str], sep: str, width: int) -> Row | None:
    """Return the header if it is in the last comment, where SNAP and numpy put it."""
    if not comments:
        return None
    cells = split_rows([comments[-1].lstrip("#%/ ")], sep).get(0, [])
    is_header_row = len(cells) == width and sum(map(is_usual_name, cells)) >= 2
    return cells if is_header_row else None
