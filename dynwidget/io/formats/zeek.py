"""Reading Zeek's logs, whose column names are in a comment."""

import re
from dataclasses import replace

import pandas as pd

from .._options import Options
from .._raw import RawTable
from ..infer.encoding import to_utf8
from .text import read_text

# Zeek quotes nothing, so a quotation mark that starts a cell is part of it.
_CELL_WITH_QUOTE = re.compile(rb'(?<![^\t\n])"[^\t\r\n]*')


def read_zeek(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in a Zeek log, or in several that were joined end to end."""
    data, _ = to_utf8(data, file_name, options.encoding)
    data = _CELL_WITH_QUOTE.sub(lambda cell: b'"' + cell[0].replace(b'"', b'""') + b'"', data)
    data = re.sub(rb"(?m)^#fields\t", b"", data, count=1)
    # The other comments become blank lines, so that line numbers still hold.
    data = re.sub(rb"(?m)^#[^\r\n]*", b"", data)
    table = read_text(data, file_name, replace(options, sep="\t", header=True, encoding=None))
    for name, cells in table.frame.items():
        if cells.dtype.kind == "O" and (is_unset := cells.isin(["-", "(empty)"])).any():
            table.frame[name] = pd.Series(cells, dtype=object).mask(is_unset)
    return table
