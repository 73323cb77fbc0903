"""From the rows of a delimited text, whose layout is known, to columns."""

import io
import re
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from .._plain import ISO_TIME, Opener, plain_columns
from .._raw import unique_names
from ..infer.layout import WHITESPACE, Layout, is_value
from ..infer.names import COARSE_TIME, TIME_TIERS, named

_SCAN_BYTES = 2**20
_CHUNK_ROWS = 500_000
_SAMPLE_ROWS = 1000
# Below this, what compiled code saves is not worth compiling it.
COMPILED_FROM_BYTES = 10_000_000
# From pandas 3.1 on, floats are exact without asking.
_EXACT_FLOATS = {"float_precision": "round_trip"} if pd.__version__.startswith("3.0.") else {}
_INTEGER = re.compile(r"0|-?[1-9]\d{0,18}")
_FLOAT = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?")


class Rows:
    """The rows of one text. Plain numbers are parsed at once; every other cell stays as written."""

    def __init__(self, data: bytes, name: str, layout: Layout, with_dates: bool) -> None:
        self.data, self.name, self.layout, self.with_dates = data, name, layout, with_dates
        self.start = offset_of_line(data, layout.skip)
        given = layout.names or []
        # Separators that trail some rows make cells that are not columns.
        self.cells = max(
            [layout.width, *(len(row) for row in layout.rows if not any(row[layout.width :]))]
        )
        blanks = [""] * (self.cells - len(given))
        self.shifted = _has_row_names(layout)
        self.names = unique_names(["", *given, *blanks[1:]] if self.shifted else given + blanks)

    def frame(self) -> pd.DataFrame:
        large = len(self.data) >= COMPILED_FROM_BYTES
        plain = self.plain(lambda: io.BytesIO(self.data), self.start) if large else None
        return self.framed(plain or self._general(self._kinds()))

    def framed(self, columns: dict[int, Any]) -> pd.DataFrame:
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

    def plain(self, opener: Opener, start: int) -> dict[int, Any] | None:
        """The columns of a stream that begins as this text does, if the compiled reader takes it."""
        rows = self.layout.rows[:_SAMPLE_ROWS]
        if self.cells < 2 or {len(row) for row in rows} != {self.cells}:
            return None
        kinds = self._kinds()
        samples = list(
            zip(*(row for row in self.layout.rows if len(row) == self.cells), strict=True)
        )
        for place, cells in enumerate(samples):
            if self.with_dates and all(map(ISO_TIME.fullmatch, cells)):
                kinds[place] = "M"
            elif kinds[place] == "f" and not re.search("[.eE]", "".join(cells)):
                return None  # -0 among integers
        return plain_columns(opener, start, self.layout.sep, kinds, samples)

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

    def _kinds(self) -> list[str]:
        return [self._kind(place) for place in range(self.cells)]

    def _kind(self, place: int) -> str:
        cells = [row[place] for row in self.layout.rows[:_SAMPLE_ROWS] if place < len(row)]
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


def offset_of_line(data: bytes, line: int) -> int:
    offset = 0
    for _ in range(line):
        offset = data.find(b"\n", offset) + 1 or len(data)
    return offset
