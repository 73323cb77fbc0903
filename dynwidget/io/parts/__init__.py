"""Reading a log that comes in parts with `read`'s own steps: files, blocks of a file, or batches.

This package is not public. Scans and streams take from it all that they know of a user's data.
"""

from .._columns import LONGEST_SPAN, check_span, dropped_rows_note
from .._direction import take_direction, words_in_type_columns
from .._node_ids import NodeIds
from .._options import TimeUnit
from .._raw import ROLES, RawTable, Roles
from .._read import Column, Columns
from .._reading import check_ids, load, read_network
from .._request import Request, request_from
from .._rows import read_rows
from .._sources import snapshots_in
from ..formats.frames import from_frame
from ..formats.parquet import columns_of_arrow, is_own, table_of_arrow
from ..infer.cells import is_worth_dropping
from ..infer.ids import id_examples, to_ids, unify_id_types
from ..infer.open_ends import OPEN_ENDS_NOTE, Extent
from ..infer.times import EARLIEST_SECOND, LATEST_SECOND, SECONDS_IN
from .clocks import common_clock
from .columns import read_cells, united_columns
from .files import LogFile, list_files
from .reader import LateEnds, PartReader, Piece, blank_end_column
from .tables import (
    Section,
    duckdb_batches,
    fits_one_block,
    parquet_file,
    sections_of_file,
    sections_of_frame,
)
from .whole import Whole, empty_network

__all__ = [
    "EARLIEST_SECOND",
    "LATEST_SECOND",
    "LONGEST_SPAN",
    "OPEN_ENDS_NOTE",
    "ROLES",
    "SECONDS_IN",
    "Column",
    "Columns",
    "Extent",
    "LateEnds",
    "LogFile",
    "NodeIds",
    "PartReader",
    "Piece",
    "RawTable",
    "Request",
    "Roles",
    "Section",
    "TimeUnit",
    "Whole",
    "blank_end_column",
    "check_ids",
    "check_span",
    "columns_of_arrow",
    "common_clock",
    "dropped_rows_note",
    "duckdb_batches",
    "empty_network",
    "fits_one_block",
    "from_frame",
    "id_examples",
    "is_own",
    "is_worth_dropping",
    "list_files",
    "load",
    "parquet_file",
    "read_cells",
    "read_network",
    "read_rows",
    "request_from",
    "sections_of_file",
    "sections_of_frame",
    "snapshots_in",
    "table_of_arrow",
    "take_direction",
    "to_ids",
    "unify_id_types",
    "united_columns",
    "words_in_type_columns",
]
