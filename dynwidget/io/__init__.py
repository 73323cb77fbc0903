"""Files, frames and other libraries' graphs, in and out."""

from ._correlations import from_correlations
from ._groups import from_groups
from ._options import Limits
from ._read import read
from ._write import _write_network as _write_network
from .infer.cells import _id_index as _id_index

__all__ = ["Limits", "from_correlations", "from_groups", "read"]
