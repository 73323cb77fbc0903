"""Turning an engine's failures into our own error."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import EngineError, Error


@contextmanager
def in_engine() -> Iterator[None]:
    """Raise an EngineError for whatever the engine raises in this block."""
    try:
        yield
    except Error:
        raise
    except Exception as error:  # Each engine has exceptions of its own.
        # DuckDB has caught the user's interrupt, and gives its own error for it.
        if "interrupted" in str(error)[:40].lower():
            raise KeyboardInterrupt from None
        raise EngineError(
            f"The query failed: {type(error).__name__}: {str(error)[:600]}"
        ) from error
