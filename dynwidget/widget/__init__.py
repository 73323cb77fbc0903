"""The Jupyter widget."""

from ._explorer import Explorer

__all__ = ["Explorer"]
