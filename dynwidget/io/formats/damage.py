"""Turning a library's failure at a damaged file into our own error."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import Error, InputError


@contextmanager
def reporting_damage(file_name: str, format_name: str) -> Iterator[None]:
    """Raise an InputError for whatever a parser raises in this block, and silence its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Error:
        raise
    except Exception as error:  # Parsers raise all sorts of things at a damaged file.
        raise InputError(f"{file_name} is not a readable {format_name} file: {error}") from None
