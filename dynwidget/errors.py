"""The errors and the warning that dynwidget raises."""

__all__ = [
    "DataWarning",
    "DownloadError",
    "EngineError",
    "Error",
    "InputError",
    "KeywordError",
    "MissingFileError",
]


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
        >>> pd.DataFrame({"source": ["a"], "target": ["b"], "time": [1]}).to_parquet("day.parquet")
        >>> log = dw.scan("day.parquet")
        >>> import os
        >>> os.remove("day.parquet")
        >>> log.collect()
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


class MissingFileError(InputError, FileNotFoundError):
    """An input error that `except FileNotFoundError` catches too.

    Example:
        >>> dw.read("absent.csv")
        Traceback (most recent call last):
        dynwidget.errors.MissingFileError: There is no file 'absent.csv' ...
    """


class KeywordError(InputError, TypeError):
    """An input error for a keyword that a function lacks. `except TypeError` catches it too.

    Example:
        >>> dw.read("log.csv", tme="when")
        Traceback (most recent call last):
        dynwidget.errors.KeywordError: ... Did you mean 'time'? ...
    """
