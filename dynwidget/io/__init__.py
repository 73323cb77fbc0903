"""Files, frames and other libraries' graphs, in and out."""

from ._correlations import from_correlations
from ._groups import from_groups
from ._options import Limits
from ._read import read

__all__ = ["Limits", "from_correlations", "from_groups", "read"]
