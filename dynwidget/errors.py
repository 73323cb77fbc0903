"""The exception family."""

__all__ = ["DataWarning", "DownloadError", "EngineError", "Error", "InputError"]


class Error(Exception):
    """Base of every error that dynwidget raises on purpose."""


class InputError(Error, ValueError):
    """Data or an argument cannot be used. The message names the cause and the remedy."""


class DownloadError(Error):
    """A data set could not be fetched, or is not the expected file."""


class EngineError(Error):
    """The engine behind a scan failed. The message quotes it."""


class DataWarning(UserWarning):
    """Rows were dropped, or something about the data had to be assumed."""


class _MissingFileError(InputError, FileNotFoundError):
    """An input error that `except FileNotFoundError` catches too."""


class _KeywordError(InputError, TypeError):
    """An input error that `except TypeError` catches too."""
