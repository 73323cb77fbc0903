"""Events that keep arriving."""

from ._stream import Stream

__all__ = ["Stream"]
