"""Reading a large delimited text with Arrow, on all cores.

Every cell is read as text, and a column becomes numbers or dates only if no cell changes by it.
A text that Arrow would read differently from the general reader is left to that one, which can
also name the line of a fault.
"""

import re
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from ..._core import parallel_map
from ..infer.layout import WHITESPACE

CellType: TypeAlias = Literal["integer", "decimal", "date", "text"]

ISO_TIME = re.compile(
    r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d{1,6})?(?P<zone>Z|[-+]\d\d:\d\d|)", re.ASCII
)
_BLOCK_BYTES = 2**22


def read_regular_rows(data: bytes, start: int, sep: str, types: list[CellType]) -> list[Any] | None:
    """Return the columns of the rows from `start` on, or None if the rows are not regular.

    Args:
        data: UTF-8 text.
        start: Where the first row of data begins.
        sep: The separator.
        types: What each column's first cells suggest. One that does not fit comes as text, and
            text comes as a categorical.
    """
    is_spaced = sep == WHITESPACE
    if len(types) < 2 or (is_spaced and data.find(b"\t", start) >= 0):
        return None
    texts = _read_cells(data, start, sep, len(types))
    if texts is None or not _ends_with_cell(data, sep, texts[-1][-1].as_py() or ""):
        return None
    # Two spaces in a row are one separator, and not an empty cell.
    if is_spaced and any(text.null_count for text in texts):
        return None

    def convert(position: int) -> Any:
        text = texts[position]
        # Each column's text is freed as soon as it has been converted.
        texts[position] = None
        return _convert(text, types[position])

    columns = list(parallel_map(convert, range(len(types))))
    return None if any(column is None for column in columns) else columns


def _read_cells(data: bytes, start: int, sep: str, width: int) -> list[Any] | None:
    """Return each column as text, with null for a blank. A row of another width gives None."""
    import pyarrow as pa
    from pyarrow import csv

    names = [str(position) for position in range(width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[start:]),
            csv.ReadOptions(column_names=names, block_size=_BLOCK_BYTES),
            csv.ParseOptions(delimiter=sep, newlines_in_values=b'"' in data),
            csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    return table.columns if table.num_rows else None


def _ends_with_cell(data: bytes, sep: str, cell: str) -> bool:
    """Return whether the text ends with this cell, as it does not if a quote was left open.

    Arrow accepts such a quote, and takes the rest of the text for its cell.
    """
    quoted = '"' + cell.replace('"', '""') + '"'
    endings = (f"{sep}{cell}".encode(), f"{sep}{quoted}".encode())
    tail = data[-len(endings[1]) - 1000 :]
    return tail.rstrip(b"\r\n").endswith(endings)


def _convert(text: Any, cell_type: CellType) -> Any:
    import pyarrow as pa

    converters = {"integer": _to_integers, "decimal": _to_decimals, "date": _to_dates}
    try:
        values = converters[cell_type](text) if cell_type in converters else None
    except pa.ArrowInvalid:
        values = None
    return _to_categorical(text) if values is None else values


def _to_integers(text: Any) -> Any:
    import pyarrow.compute as pc

    if text.null_count:
        return None
    # Arrow also accepts 007, -0 and 0x1F, which must stay text. They all sort before "1".
    doubtful = text.filter(pc.less(text, "1"))
    if not doubtful.cast("int64").cast("string").equals(doubtful):
        return None
    return text.cast("int64").to_numpy()


def _to_decimals(text: Any) -> Any:
    values = text.cast("float64").to_numpy()
    # A later step decides what "nan" means, so it stays text.
    return None if np.count_nonzero(np.isnan(values)) > text.null_count else values


def _to_dates(text: Any) -> Any:
    """Return dates in the zone of their common offset, or in UTC if the offsets differ."""
    import pyarrow as pa
    import pyarrow.compute as pc

    example = ISO_TIME.fullmatch(text[0].as_py() or "")
    if example is None:
        return None
    offset = example["zone"]
    # The cast fails if only some of the cells have an offset.
    moments = text.cast(pa.timestamp("us", "UTC" if offset else None))
    dates = pd.array(moments.to_numpy(), copy=False)
    if not offset:
        return dates
    dates = dates.tz_localize("UTC")
    if pc.all(pc.ends_with(text, offset)).as_py():
        return dates.tz_convert(pd.Timestamp(example[0]).tz)
    return dates


def _to_categorical(text: Any) -> pd.Categorical | None:
    import pyarrow.compute as pc

    encoded = text.dictionary_encode().combine_chunks()
    # The general reader skips spaces after a separator, and so finds quotes behind them.
    if pc.any(pc.starts_with(encoded.dictionary, " ")).as_py():
        return None
    categories = pd.Index(encoded.dictionary.to_pylist(), dtype=object)
    return pd.Categorical.from_codes(encoded.indices.fill_null(-1).to_numpy(), categories)
