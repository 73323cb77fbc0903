"""Splitting the rows of a delimited text, whose layout is known, into columns."""

import io
import re
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from .._raw import unique_names
from ..infer.header import is_value
from ..infer.ids import CANONICAL_INTEGER
from ..infer.layout import WHITESPACE, Layout
from ..infer.names import ANY_TIME, columns_named
from .text_arrow import ISO_TIME, CellType, read_regular_rows

# From this size on, Arrow's reader is tried first.
LARGE_BYTES = 1_000_000
_SCAN_BYTES = 2**20
_CHUNK_ROWS = 500_000
_SAMPLE_ROWS = 1000
# From pandas 3.1 on, floats are exact without asking.
_HAS_INEXACT_FLOATS = pd.__version__.startswith(("2.", "3.0."))
EXACT_FLOATS = {"float_precision": "round_trip"} if _HAS_INEXACT_FLOATS else {}
_DECIMAL = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?")
# The kinds of numpy type that pandas may give for a column, without any cell having changed.
_FAITHFUL_KINDS = {"integer": "i", "decimal": "if", "text": "O"}


class TextRows:
    """The rows of one text. Plain numbers are parsed at once; every other cell stays as written."""

    def __init__(self, data: bytes, file_name: str, layout: Layout, lines_before: int = 0) -> None:
        self.data = data
        self.file_name = file_name
        self.layout = layout
        # `data` may be a later block of its file.
        self.first_line = lines_before + layout.lines_above + 1
        self.start = offset_of_line(data, layout.lines_above)
        # Separators that trail some rows make cells that are not columns.
        padded_rows = [row for row in layout.first_rows if not any(row[layout.width :])]
        self.width = max([layout.width, *map(len, padded_rows)])
        self.has_row_names = _has_row_names(layout)
        names = list(layout.names or [])
        if self.has_row_names:
            names.insert(0, "")
        self.names = unique_names(names + [""] * (self.width - len(names)))

    def to_frame(self, parse_dates: bool) -> pd.DataFrame:
        """Return the cells. With `parse_dates`, a large text's ISO dates may come as dates."""
        types = [self._guess_type(position) for position in range(self.width)]
        columns = None
        if len(self.data) >= LARGE_BYTES:
            arrow_types = self._with_dates(types) if parse_dates else types
            columns = read_regular_rows(self.data, self.start, self.layout.sep, arrow_types)
        if columns is None:
            columns = self._read_any_rows(types)

        series = [pd.Series(values, dtype=values.dtype, copy=False) for values in columns]
        frame = pd.DataFrame(dict(zip(self.names, series, strict=False)), copy=False)
        # A row of only separators is blank. An integer column shows that there is none.
        if all(values.dtype.kind != "i" for values in columns):
            frame = frame.dropna(how="all")
        return self._without_trailing_blanks(frame)

    def as_written(self, column: Any) -> pd.Series:
        """Return a column as text."""
        position = self.names.index(column)
        return pd.Series(self._read_with_pandas([position], [position])[position], dtype=object)

    def locate(self, row: int) -> str:
        """Return the line of a row, in words. Lines are counted only when a message needs it."""
        body = io.BytesIO(self.data)
        body.seek(self.start)
        blank = b" \r\n" if self.layout.sep == "\t" else b" \t\r\n"
        is_inside_quotes = False
        current_row = -1
        for line_number, line in enumerate(body, self.first_line):
            if not is_inside_quotes and line.strip(blank):
                current_row += 1
            if current_row == row:
                return f"line {line_number:,}"
            if line.count(b'"') % 2 == 1:
                # A mark in the middle of a cell, as in 5'11", opens nothing.
                opens_a_cell = re.search(rb'(^|[\s,;|])"', line) is not None
                is_inside_quotes = opens_a_cell and not is_inside_quotes
        return f"row {row + 1:,}"

    def _first_cells(self, position: int) -> list[str]:
        rows = self.layout.first_rows[:_SAMPLE_ROWS]
        return [row[position] for row in rows if position < len(row)]

    def _guess_type(self, position: int) -> CellType:
        cells = self._first_cells(position)
        if cells and all(map(CANONICAL_INTEGER.fullmatch, cells)):
            return "integer"
        if all(map(_DECIMAL.fullmatch, cells)) and re.search("[.eE]", "".join(cells)):
            return "decimal"
        return "text"

    def _with_dates(self, types: list[CellType]) -> list[CellType]:
        types = list(types)
        for position in range(self.width):
            cells = self._first_cells(position)
            if cells and all(map(ISO_TIME.fullmatch, cells)):
                types[position] = "date"
        return types

    def _without_trailing_blanks(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Remove the last columns while they have neither a name nor a value. Two always stay."""
        for name in reversed(frame.columns[2:]):
            if name in (self.layout.names or ()):
                continue
            if len(frame) == 0 or frame[name].notna().any():
                break
            del frame[name]
        return frame

    def _read_any_rows(self, types: list[CellType]) -> list[Any]:
        """Read with pandas, which takes short rows and stray spaces, and names a fault's line."""
        if "integer" in types and self._has_padded_number():
            types = ["text" if each == "integer" else each for each in types]
        positions = list(range(self.width))
        text_positions = [position for position in positions if types[position] == "text"]
        columns = self._read_with_pandas(positions, text_positions)
        misjudged = [
            position
            for position in positions
            if columns[position].dtype.kind not in _FAITHFUL_KINDS[types[position]]
        ]
        if misjudged:
            columns |= self._read_with_pandas(misjudged, misjudged)
        return list(columns.values())

    def _has_padded_number(self) -> bool:
        """Return whether any cell starts like 007, +7 or -0, which an integer would not give back."""
        data = np.frombuffer(self.data, np.uint8)
        comes_before_a_cell = np.zeros(256, bool)
        comes_before_a_cell[list(b' \t\n"' + self.layout.sep.encode())] = True
        for start in range(max(self.start - 1, 0), len(data), _SCAN_BYTES):
            block = data[start : start + _SCAN_BYTES + 2]
            previous = block[:-2]
            current = block[1:-1]
            following = block[2:]
            is_digit_next = (following >= ord("0")) & (following <= ord("9"))
            is_padding = (current == ord("0")) & is_digit_next
            is_padding |= current == ord("+")
            is_padding |= (current == ord("-")) & (following == ord("0"))
            if comes_before_a_cell[previous[is_padding]].any():
                return True
        return False

    def _read_with_pandas(self, positions: list[int], text_positions: list[int]) -> dict[int, Any]:
        """Return the columns at `positions`, of which those at `text_positions` stay text."""
        stream = io.BytesIO(self.data)
        stream.seek(self.start)
        pieces: dict[int, list[Any]] = {position: [] for position in positions}
        try:
            with pd.read_csv(
                stream,
                sep=r"\s+" if self.layout.sep == WHITESPACE else self.layout.sep,
                header=None,
                names=range(self.width),
                dtype=dict.fromkeys(text_positions, object),
                keep_default_na=False,
                na_values=[""],
                skipinitialspace=True,
                low_memory=False,
                chunksize=_CHUNK_ROWS,
                **EXACT_FLOATS,
            ) as chunks:
                for chunk in chunks:
                    for position in positions:
                        pieces[position].append(chunk[position].to_numpy())
        except pd.errors.EmptyDataError:
            pass
        except (ValueError, OverflowError) as error:
            raise InputError(self._explain(str(error))) from None
        no_cells = [np.zeros(0, object)]
        return {
            position: np.concatenate(pieces.pop(position) or no_cells) for position in positions
        }

    def _explain(self, fault: str) -> str:
        """Reword pandas' message, with the line counted from the top of the file."""
        if match := re.search(r"in line (\d+), saw (\d+)", fault):
            line = int(match[1]) + self.first_line - 1
            return (
                f"{self.file_name}, line {line:,}: {match[2]} cells, where other rows have "
                f"{self.layout.width}. Put quotes round a cell that holds {self.layout.sep!r}, "
                "or give the separator with sep=."
            )
        if match := re.search(r"inside string starting at row (\d+)", fault):
            line = int(match[1]) + self.first_line
            return f"{self.file_name}, line {line:,}: a quotation mark is opened and never closed."
        return f"{self.file_name} cannot be read as delimited text: {fault.strip()}"


def offset_of_line(data: bytes, line: int) -> int:
    """Return where a line, counted from 0, starts, or the text's length if it has fewer."""
    offset = 0
    for _ in range(line):
        line_break = data.find(b"\n", offset)
        if line_break < 0:
            return len(data)
        offset = line_break + 1
    return offset


def _has_row_names(layout: Layout) -> bool:
    """Return whether a header that is one name short leaves out the first column, as R's does."""
    names = layout.names or []
    rows = [row for row in layout.first_rows if len(row) == layout.width]
    if len(names) != layout.width - 1 or not any(row[-1] for row in rows):
        return False
    counting = [str(number) for number in range(1, len(rows) + 1)]
    if len(rows) >= 5 and [row[0] for row in rows] == counting:
        return True

    def holds_values(position: int) -> bool:
        return all(is_value(row[position]) for row in rows)

    # Otherwise the sign is that the times stand one column to the right of their name.
    time_positions = [names.index(name) for name in columns_named(names, ANY_TIME)]
    return any(holds_values(each + 1) and not holds_values(each) for each in time_positions)
