"""The errors and the warning that dynwidget raises."""

__all__ = ["DataWarning", "DownloadError", "EngineError", "Error", "InputError"]


class Error(Exception):
    """Base of every error that dynwidget raises on purpose.

    Example:
        >>> try:
        ...     dw.read("absent.csv")
        ... except dw.Error as error:
        ...     print(error)
        There is no file 'absent.csv' ...
    """


class InputError(Error, ValueError):
    """Data or an argument cannot be used. The message names the cause and the remedy.

    Example:
        >>> dw.slicing.Uniform(count=0)
        Traceback (most recent call last):
        dynwidget.errors.InputError: Uniform: count must be a whole number at least 1 ...
    """


class DownloadError(Error):
    """A data set could not be fetched, or is not the expected file.

    Example:
        >>> def school():
        ...     try:
        ...         return dw.datasets.primary_school()
        ...     except dw.DownloadError:
        ...         return dw.datasets.synthetic_school()
    """


class EngineError(Error):
    """The engine behind a scan failed. The message quotes it.

    Example:
        >>> _ = open("cut.parquet", "wb", buffering=0).write(b"PAR1")
        >>> dw.scan("cut.parquet")
        Traceback (most recent call last):
        dynwidget.errors.EngineError: The query failed: ...
    """


class DataWarning(UserWarning):
    """Rows were dropped, or something about the data had to be assumed.

    Example:
        >>> import warnings
        >>> log = {"source": ["a", None], "target": ["b", "c"], "time": [1, 2]}
        >>> with warnings.catch_warnings(action="ignore", category=dw.DataWarning):
        ...     dw.read(log, missing="drop").n_events
        1
    """


class _MissingFileError(InputError, FileNotFoundError):
    """An input error that `except FileNotFoundError` catches too."""


class _KeywordError(InputError, TypeError):
    """An input error that `except TypeError` catches too."""
