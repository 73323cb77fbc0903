"""Delimited text."""

import io
import re
import warnings
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from .._checks import counted, listing
from ..errors import DataWarning, InputError
from ._bytes import as_utf8
from ._layout import COMMENT_MARKS, WHITESPACE, Layout, find_layout, is_comment, is_value, split
from ._names import COARSE_TIME, TIME_TIERS, named
from ._options import Options
from ._raw import RawTable, unique_names

_HEAD_BYTES = 2**17
_SCAN_BYTES = 2**20
_CHUNK_ROWS = 500_000
# Below this, loading compiled code takes longer than it saves.
_COMPILED_FROM_BYTES = 30_000_000
# From pandas 3.1 on, floats are exact without asking.
_EXACT_FLOATS = {"float_precision": "round_trip"} if pd.__version__.startswith("3.0.") else {}
_INTEGER = re.compile(r"0|-?[1-9]\d{0,18}")
_FLOAT = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?")


def read_text(data: bytes, name: str, options: Options) -> RawTable:
    data, guessed = as_utf8(data, name, options.encoding)
    if re.match(rb"[^\r\n]*\r", data):
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    check_line_length(data, name, options.limits.field_length)
    layout = find_layout(_head(data), name, options)
    if (
        layout.width == 1
        and b'"' in data
        and layout.rows
        and all(re.search(r"[,;\t|]", row[0]) for row in [layout.names or [","], *layout.rows[-5:]])
    ):
        # Each row is quoted whole: a spreadsheet saved it after failing to split it.
        rows = dict(split(data.decode().split("\n"), layout.sep))
        lines = ["".join(rows.get(line, ())) for line in range(max(rows) + 1)]
        data = "\n".join(lines).encode()
        layout = find_layout(_head(data), name, options)
    text = _Text(_without_comments(data, layout), name, layout)
    table = RawTable(
        text.frame(),
        name,
        named=layout.names is not None,
        textual=True,
        locate=text.locate,
        as_written=text.as_written,
        comments=layout.comments,
    )
    if b"'" in data and re.search(rb"'[=+\-@\t\r]", data):
        _unguard(table)
    if text.shifted:
        table.notes.append(
            "The header is one name short, and was taken to leave out the first column."
        )
    if layout.titles:
        above = counted(len(layout.titles), "line")
        table.notes.append(f"Skipped {above} above the table: {listing(layout.titles, 3)}.")
    if guessed:
        note = f"{name} is not UTF-8 and was read as Windows-1252. If accents look wrong, give encoding=."
        table.notes.append(note)
        warnings.warn(note, DataWarning, stacklevel=2)
    return table


def _unguard(table: RawTable) -> None:
    """Exports put an apostrophe before text that a spreadsheet would take for a formula."""
    changed = False

    def restored(cell: Any) -> Any:
        nonlocal changed
        if isinstance(cell, str) and re.match(r"'+[=+\-@\t\r]", cell):
            changed = True
            return cell[1:]
        return cell

    for name, column in table.frame.items():
        if column.dtype.kind == "O":
            table.frame[name] = column.astype(object).map(restored).astype(object)
    table.frame.columns = unique_names([restored(name) for name in table.frame.columns])
    if changed:
        table.notes.append(
            "Removed the apostrophes that guard cells such as '=1+1 from spreadsheets."
        )


def _has_row_names(layout: Layout) -> bool:
    """Whether a header that is one name short leaves out the first column, as R writes it."""
    names, rows = layout.names or [], [row for row in layout.rows if len(row) == layout.width]
    if not rows or len(names) != layout.width - 1 or not any(row[-1] for row in rows):
        return False
    if len(rows) >= 5 and [row[0] for row in rows] == [str(n + 1) for n in range(len(rows))]:
        return True
    times = [names.index(name) for name in named(names, chain(COARSE_TIME, *TIME_TIERS))]
    return any(
        all(is_value(row[at + 1]) for row in rows) and not all(is_value(row[at]) for row in rows)
        for at in times
    )


def _head(data: bytes) -> list[str]:
    start = re.match(rb"(?:[#%][^\n]*\n|\s)*+", data)
    cut = data.find(b"\n", (start.end() if start else 0) + _HEAD_BYTES)
    return data[: cut if cut >= 0 else None].decode().split("\n")


def check_line_length(data: bytes, name: str, limit: int) -> None:
    start = 0
    while start + limit < len(data):
        newline = data.rfind(b"\n", start, start + limit + 1)
        if newline < 0:
            line = data.count(b"\n", 0, start) + 1
            raise InputError(
                f"{name}, line {line:,}: longer than {limit:,} characters. If that is right, "
                "raise the limit with limits=dw.Limits(field_length=...)."
            )
        start = newline + 1


def _without_comments(data: bytes, layout: Layout) -> bytes:
    """Comments among the rows become blank lines, so that line numbers still hold."""
    start = _offset_of_line(data, layout.skip)
    if all(data.find(mark[0].encode(), start) < 0 for mark in COMMENT_MARKS):
        return data
    pieces, kept_from, counted_to, quotes = [], 0, start, 0
    for match in re.compile(rb"\n((?:#|%|//)[^\n]*)").finditer(data, max(start - 1, 0)):
        quotes += data.count(b'"', counted_to, match.start(1))
        counted_to = match.start(1)
        if quotes % 2 == 0 and is_comment(match[1].decode(), layout.sep, layout.width):
            pieces.append(data[kept_from : match.start(1)])
            kept_from = counted_to = match.end()
    return b"".join([*pieces, data[kept_from:]]) if pieces else data


def _offset_of_line(data: bytes, line: int) -> int:
    offset = 0
    for _ in range(line):
        offset = data.find(b"\n", offset) + 1 or len(data)
    return offset


class _Text:
    """The rows of one text. Plain numbers are parsed at once; every other cell stays as written."""

    def __init__(self, data: bytes, name: str, layout: Layout) -> None:
        self.data, self.name, self.layout = data, name, layout
        self.start = _offset_of_line(data, layout.skip)
        given = layout.names or []
        # Separators that trail some rows make cells that are not columns.
        self.cells = max(
            [layout.width, *(len(row) for row in layout.rows if not any(row[layout.width :]))]
        )
        blanks = [""] * (self.cells - len(given))
        self.shifted = _has_row_names(layout)
        self.names = unique_names(["", *given, *blanks[1:]] if self.shifted else given + blanks)

    def frame(self) -> pd.DataFrame:
        kinds = [self._kind(place) for place in range(self.cells)]
        columns = self._plain(kinds) or self._general(kinds)
        frame = pd.DataFrame(
            {
                self.names[at]: pd.Series(values, dtype=values.dtype, copy=False)
                for at, values in columns.items()
            },
            copy=False,
        )
        if all(values.dtype.kind != "i" for values in columns.values()):
            frame = frame.dropna(how="all")
        unnamed = [name for name in frame.columns[:1:-1] if name not in (self.layout.names or ())]
        for name in unnamed:
            if len(frame) == 0 or frame[name].notna().any():
                break
            del frame[name]
        return frame

    def _plain(self, kinds: list[str]) -> dict[int, Any] | None:
        sep = " " if self.layout.sep == WHITESPACE else self.layout.sep
        if len(self.data) < _COMPILED_FROM_BYTES or "f" in kinds or len(sep.encode()) > 1:
            return None
        from ._plain_rows import plain_columns

        return plain_columns(self.data, self.start, sep, [kind == "O" for kind in kinds])

    def _general(self, kinds: list[str]) -> dict[int, Any]:
        if "i" in kinds and self._has_padded_number():
            kinds = [kind.replace("i", "O") for kind in kinds]
        columns = self._parse([place for place, kind in enumerate(kinds) if kind == "O"])
        allowed = {"i": "i", "f": "if", "O": "O"}
        wrong = [at for at, kind in enumerate(kinds) if columns[at].dtype.kind not in allowed[kind]]
        return columns | self._parse(wrong, only=True) if wrong else columns

    def as_written(self, column: Any) -> pd.Series:
        place = self.names.index(column)
        return pd.Series(self._parse([place], only=True)[place], dtype=object)

    def locate(self, row: int) -> str:
        """The line of a row. Counted only when a message needs it."""
        body = io.BytesIO(self.data)
        body.seek(self.start)
        blank = b" \r\n" if self.layout.sep == "\t" else b" \t\r\n"
        quoted, seen = False, -1
        for number, line in enumerate(body, self.layout.skip + 1):
            seen += not quoted and bool(line.strip(blank))
            if seen == row:
                return f"line {number:,}"
            quoted ^= line.count(b'"') % 2 == 1 and (
                quoted or bool(re.search(rb'(^|[\s,;|])"', line))
            )
        return f"row {row + 1:,}"

    def _kind(self, place: int) -> str:
        cells = [row[place] for row in self.layout.rows[:1000] if place < len(row)]
        if cells and all(map(_INTEGER.fullmatch, cells)):
            return "i"
        return "f" if cells and all(map(_FLOAT.fullmatch, cells)) else "O"

    def _has_padded_number(self) -> bool:
        """Whether any cell starts like 007, +7 or -0, which an integer would not give back."""
        data = np.frombuffer(self.data, np.uint8)
        borders = np.zeros(256, bool)
        borders[list(b' \t\n"' + self.layout.sep.encode())] = True
        for start in range(max(self.start - 1, 0), len(data), _SCAN_BYTES):
            block = data[start : start + _SCAN_BYTES + 2]
            before, first, second = block[:-2], block[1:-1], block[2:]
            suspect = (first == 48) & (second - np.uint8(48) < 10)
            suspect |= (first == 43) | ((first == 45) & (second == 48))
            if borders[before[suspect]].any():
                return True
        return False

    def _parse(self, as_text: list[int], *, only: bool = False) -> dict[int, Any]:
        places = as_text if only else range(self.cells)
        stream = io.BytesIO(self.data)
        stream.seek(self.start)
        parts: dict[int, list[Any]] = {place: [] for place in places}
        try:
            with pd.read_csv(
                stream,
                sep=r"\s+" if self.layout.sep == WHITESPACE else self.layout.sep,
                header=None,
                names=range(self.cells),
                dtype=dict.fromkeys(as_text, object),
                keep_default_na=False,
                na_values=[""],
                skipinitialspace=True,
                low_memory=False,
                chunksize=_CHUNK_ROWS,
                **_EXACT_FLOATS,
            ) as chunks:
                for chunk in chunks:
                    for place in places:
                        parts[place].append(chunk[place].to_numpy())
        except pd.errors.EmptyDataError:
            pass
        except (ValueError, OverflowError) as error:
            raise InputError(self._explain(str(error))) from None
        return {
            place: np.concatenate(parts.pop(place) or [np.zeros(0, object)]) for place in places
        }

    def _explain(self, fault: str) -> str:
        if match := re.search(r"in line (\d+), saw (\d+)", fault):
            return (
                f"{self.name}, line {int(match[1]) + self.layout.skip:,}: {match[2]} cells, where "
                f"other rows have {self.layout.width}. Put quotes round a cell that holds "
                f"{self.layout.sep!r}, or give the separator with sep=."
            )
        if match := re.search(r"inside string starting at row (\d+)", fault):
            line = int(match[1]) + self.layout.skip + 1
            return f"{self.name}, line {line:,}: a quotation mark is opened and never closed."
        return f"{self.name} cannot be read as delimited text: {fault.strip()}"
