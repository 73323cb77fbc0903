"""Choosing the loader for whatever the user passed."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError
from ._bytes import contents
from ._frames import from_frame
from ._nodes import UNNAMED_INDEX
from ._options import Options
from ._raw import RawTable
from ._text import read_text


def load_events(data: Any, options: Options) -> RawTable:
    if isinstance(data, str | os.PathLike):
        return load_file(data, options)
    if (table := from_frame(data)) is not None:
        return table
    raise InputError(f"Cannot read a {type(data).__name__}. Give a path or a data frame.")


def load_nodes(data: Any, options: Options) -> RawTable:
    if isinstance(data, str | os.PathLike):
        return load_file(data, options)
    if isinstance(data, Mapping):
        data = pd.DataFrame(data)
    if isinstance(data, pd.Series):
        data = data.to_frame()
    if (table := from_frame(data, "the node table")) is None:
        raise InputError(f"nodes must be a path or a data frame, not a {type(data).__name__}.")
    if isinstance(data, pd.DataFrame) and data.index.names == [None]:
        table.frame[UNNAMED_INDEX] = data.index
    return table


def load_file(path: Any, options: Options) -> RawTable:
    file = Path(path).expanduser()
    return read_text(contents(file, options.limits), file.name, options)
