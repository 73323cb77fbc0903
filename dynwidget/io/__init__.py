"""Reading networks from files, frames and other libraries' graphs, and writing them."""

from ._correlations import from_correlations
from ._differences import _differences_between as _differences_between
from ._groups import from_groups
from ._options import Limits
from ._read import read
from ._write import _write_network as _write_network
from .formats.csv_writer import _events_as_csv as _events_as_csv

__all__ = ["Limits", "from_correlations", "from_groups", "read"]
