"""The Jupyter widget."""

from ._explorer import Explorer
from ._load import load
from ._traits import _WidgetState as _WidgetState

__all__ = ["Explorer", "load"]
