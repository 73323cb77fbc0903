"""Warnings that point at the user's own line."""

import inspect
import warnings

from ..errors import DataWarning

# Their frames stand between the user's call and ours.
_PASSED_OVER = ("dynwidget", "contextlib", "functools", "traitlets")


def warn_user(message: str) -> None:
    """Give a DataWarning from the innermost call that is not the package's own."""
    frame = inspect.currentframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _PASSED_OVER:
        frame = frame.f_back
        level += 1
    warnings.warn(message, DataWarning, stacklevel=level)
