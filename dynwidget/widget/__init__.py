"""The Jupyter widget."""

from ._explorer import Explorer
from ._load import load

__all__ = ["Explorer", "load"]
