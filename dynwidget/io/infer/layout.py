"""Working out, from its first lines, how a delimited text is laid out."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass

from ...errors import InputError
from .._options import Options
from .names import is_usual

WHITESPACE = " "
COMMENT_MARKS = ("#", "%", "//")
_SEPARATORS = ("\t", ";", ",", "|")
_NUMBER = re.compile(r"[-+−]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?")
_DATE = re.compile(
    r"\d{1,4}[-/.]\d{1,2}([-/.]\d{1,4}.*)?|\d{1,2}:\d\d.*|.*\d.*\b\d{4}\b.*|[<\[].*\d.*"
)


@dataclass
class Layout:
    """`skip` lines come before the first row of data; `rows` are the first rows, split."""

    sep: str
    skip: int
    width: int
    names: list[str] | None
    rows: list[list[str]]
    comments: list[str]
    titles: list[str]


def split(lines: list[str], sep: str) -> list[tuple[int, list[str]]]:
    """The rows that are not blank, each with the number of the line that it starts on."""
    if sep == WHITESPACE:
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=sep, skipinitialspace=True)
    rows, start = [], 0
    try:
        for cells in reader:
            if any(stripped := list(map(str.strip, cells))):
                rows.append((start, stripped))
            start = reader.line_num
    except csv.Error:
        pass  # The full parse names the fault; the rows so far still show the layout.
    return rows


def find_layout(lines: list[str], name: str, options: Options) -> Layout:
    sep = options.sep and (WHITESPACE if options.sep in (" ", r"\s+") else options.sep)
    if sep is not None and (len(sep) != 1 or not sep.isascii() or sep in '\r\n"'):
        raise InputError(f"sep must be one character, such as ',' or ' ', not {options.sep!r}.")
    if lines and (declared := re.fullmatch(r'"?sep=([ -~\t])"?\W*', lines[0])):
        sep, lines = sep or declared[1], ["", *lines[1:]]
    sep = sep or _find_separator(
        [line for line in lines if not line.startswith(COMMENT_MARKS)] or lines
    )
    # If every line starts like a comment, the first column may be hashtags.
    numbered = split(plain := _uncommented(lines, sep, 0), sep)
    width = _usual_width([cells for _, cells in numbered or split(lines, sep)])[0]
    if (with_hashtags := _uncommented(lines, sep, width)) != plain:
        numbered = split(with_hashtags, sep)
    if not numbered:
        raise InputError(f"{name} holds no rows.")
    comments = [line for line in lines[: numbered[0][0]] if line.strip()]
    width = width or len(numbered[0][1])
    top = titles_end([cells for _, cells in numbered], width, options)
    titles = [" ".join(filter(None, cells)) for _, cells in numbered[:top]]
    first, body = numbered[top][1], [cells for _, cells in numbered[top + 1 :]]
    if is_header(first, body, options):
        skip = numbered[top + 1][0] if body else len(lines)
        return Layout(sep, skip, max(width, len(first)), first, body, comments, titles)
    names = None if options.header is False else _commented_names(comments, sep, width)
    rows = [first, *body]
    return Layout(sep, numbered[top][0], max(width, len(first)), names, rows, comments, titles)


def is_comment(line: str, sep: str, width: int) -> bool:
    """'# note' is a comment, but '#tag,bob,5' is a row whose first node is a hashtag."""
    if not line.startswith(COMMENT_MARKS):
        return False
    cells = next(iter(split([line], sep)), (0, []))[1]
    return len(cells) != width or not re.match(r"(#|%|//)[^\s#%,;]", line) or not all(cells)


def _uncommented(lines: list[str], sep: str, width: int) -> list[str]:
    kept, quoted = [], False
    for line in lines:
        comment = not quoted and is_comment(line, sep, width)
        kept.append("" if comment else line)
        quoted ^= not comment and line.count('"') % 2 == 1
    return kept


def _usual_width(rows: list[list[str]]) -> tuple[int, float]:
    """The commonest number of cells, and the share of rows that have it."""
    if not rows:
        return 0, 0.0
    widths = Counter(map(len, rows))
    width = max(widths, key=lambda cells: (widths[cells], cells))
    return width, widths[width] / len(rows)


def _find_separator(lines: list[str]) -> str:
    # A separator inside quotation marks says nothing about the layout.
    lines = re.sub(r'(?<![^\s,;|])"(?:[^"]|"")*+"', "q", "\n".join(lines[:500])).split("\n")
    fits = {sep: _usual_width([cells for _, cells in split(lines, sep)]) for sep in _SEPARATORS}
    usable = [sep for sep in _SEPARATORS if fits[sep][0] > 1]
    spaced = [cells for _, cells in split(lines, WHITESPACE)]
    if not usable:
        return WHITESPACE if _usual_width(spaced)[0] > 1 else ","
    # Commas turn up inside cells, and tabs hardly ever do.
    best = max(usable, key=lambda sep: (round(fits[sep][1], 1), sep == "\t", fits[sep][0]))
    width, share = _usual_width(spaced)
    body = [line for line in lines[1:] if line.strip()]
    if best == "\t" and all(_NUMBER.fullmatch(cell) for cells in spaced[1:] for cell in cells):
        ragged = any("\t\t" in line or line[0] == "\t" for line in body)
        return WHITESPACE if width > fits[best][0] and not ragged else best
    only_decimal = body and not any(re.search(r"(?<!\d),|,(?!\d+(\s|$))", line) for line in body)
    if best == "," and only_decimal and width > fits[best][0] and share >= fits[best][1]:
        return WHITESPACE
    return best


def titles_end(rows: list[list[str]], width: int, options: Options) -> int:
    """How many rows of title stand above the table."""
    for top, cells in enumerate(rows[:12]):
        filled = sum(map(bool, cells))
        roomy = len(cells) <= width + 1 and filled >= max(min(2, width), width * 0.6)
        if roomy and is_header(cells, rows[top + 1 :], options):
            later = rows[top + 1 : top + 2]
            if not (later and sum(map(is_usual, later[0])) > max(1, sum(map(is_usual, cells)))):
                return top
        elif len(cells) == width and filled == width:
            # Without a header, only lines of prose are taken for a title.
            return top if all(_is_prose(title, rows[top:]) for title in rows[:top]) else 0
    return 0


def _is_prose(cells: list[str], body: list[list[str]]) -> bool:
    seen = {cell for row in body for cell in row}
    return " " in " ".join(filter(None, cells)) and not (
        seen & set(filter(None, cells))
        or _NUMBER.fullmatch(cells[0])
        or (len(cells) > 1 and cells[1] and "" in cells)
    )


def is_value(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _DATE.fullmatch(cell[:60]))


def _count_values(cells: list[str]) -> int:
    return sum(count for cell, count in Counter(cells).items() if is_value(cell))


def is_header(first: list[str], body: list[list[str]], options: Options) -> bool:
    if options.header is not None:
        return options.header
    if sum(cell.casefold() in options.names for cell in first) >= min(2, len(options.names) or 2):
        return True
    columns = [[row[at] for row in body if at < len(row) and row[at]] for at in range(len(first))]
    valued = [bool(cells) and _count_values(cells) > len(cells) / 2 for cells in columns]
    if any(is_value(cell) for cell, typed in zip(first, valued, strict=True) if typed or not body):
        return False
    usual = sum(map(is_usual, first))
    seen = {cell for cells in columns for cell in cells}
    recurring = sum(cell in seen for cell in first)
    if recurring:
        return usual >= max(2, recurring + 1) or (usual > 0 and any(valued))
    return (
        usual >= min(2, len(first))
        or (is_usual(first[0]) and len(first[0]) > 1)
        or any(cell and typed for cell, typed in zip(first, valued, strict=True))
    )


def _commented_names(comments: list[str], sep: str, width: int) -> list[str] | None:
    """SNAP and numpy put the header in the last comment."""
    for _, cells in split([line.lstrip("#%/ ") for line in comments[-1:]], sep):
        if len(cells) == width and sum(map(is_usual, cells)) >= 2:
            return cells
    return None
