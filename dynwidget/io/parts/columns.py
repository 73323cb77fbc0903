"""The columns without a role, over several parts."""

from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, as_text
from .._columns import ColumnReader
from .._options import Options
from .._raw import RawTable
from .._snapshots import concatenated
from ..infer.cells import means_missing


def read_cells(
    frames: list[pd.DataFrame], weight: Any, options: Options
) -> tuple[Array | None, dict[str, pd.Series]]:
    """Return the weights and the other columns in some frames, as `read` gives them."""
    table = RawTable(concatenated(frames), "the log")
    reader = ColumnReader(table, {} if weight is None else {"weight": weight}, options)
    return reader.weights(), reader.other_columns(slice(None))


def united_columns(frames: list[pd.DataFrame], *, textual: bool) -> dict[str, pd.Series]:
    """Return the rows of all the frames. If they came from text, each column gets one type."""
    if textual:
        for name in dict.fromkeys(name for frame in frames for name in frame.columns):
            columns = [frame[name] for frame in frames if name in frame]
            if len({column.dtype.kind == "O" for column in columns}) > 1:
                convert = _as_text if any(map(holds_words, columns)) else _as_numbers
                frames = [
                    frame.assign(**{name: convert(frame[name])}) if name in frame else frame
                    for frame in frames
                ]
    return dict(concatenated(frames).items())


def holds_words(column: pd.Series) -> bool:
    """Return whether a column that was read from text has a cell that is no number and no blank."""
    return column.dtype.kind == "O" and not all(map(means_missing, column.dropna().unique()))


def _as_text(column: pd.Series) -> pd.Series:
    if column.dtype.kind == "f" and (column.dropna() % 1 == 0).all() and column.hasnans:
        # Only its blanks made floats of it.
        return as_text(column.map(lambda cell: f"{cell:.0f}", na_action="ignore"))
    return as_text(column)


def _as_numbers(column: pd.Series) -> pd.Series:
    return pd.Series(np.nan, column.index) if column.dtype.kind == "O" else column
