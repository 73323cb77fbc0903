"""Files, frames and other libraries' graphs, in and out."""

from ._read import read

__all__ = ["read"]
