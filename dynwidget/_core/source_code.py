"""Values written as the Python that makes them."""

import datetime as dt
import math
import os
from collections.abc import Callable, Mapping
from dataclasses import MISSING, replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from .checks import python_scalar
from .model import Model, fields_of

_Arguments = ParamSpec("_Arguments")
_Made = TypeVar("_Made")
_MOST_NUMBERS = 600


class NoSourceError(Exception):
    pass


def public_name(kind: Any) -> str | None:
    """'ordering.MinLength' for one of our own classes or functions, and None for anyone else's."""
    package, *inner = kind.__module__.split(".")
    if package != "dynwidget":
        return None
    return kind.__name__ if inner[0] in ("io", "scans") else f"{inner[0]}.{kind.__name__}"


def source_of(value: Any, stand_in: Callable[[Any], str] | None = None) -> str:
    """`stand_in` names a value that cannot be written out. Without it, such a value raises."""
    value = python_scalar(value)

    def inner(item: Any) -> str:
        return source_of(item, stand_in)

    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if value is None or type(value) in (bool, int, float, str, range):
        return repr(value)
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    if isinstance(value, dt.date | np.datetime64):
        return f"pd.Timestamp({str(pd.Timestamp(value))!r})"
    if isinstance(value, dt.timedelta | np.timedelta64):
        return f"pd.Timedelta({str(pd.Timedelta(value))!r})"
    if type(value) in (list, tuple):
        items = ", ".join(map(inner, value))
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{inner(key)}: {inner(item)}" for key, item in value.items()) + "}"
    if stand_in and isinstance(value, np.ndarray | pd.DataFrame) and value.size <= _MOST_NUMBERS:
        rows = np.asarray(value).tolist()
        return inner(
            rows
            if isinstance(value, np.ndarray)
            else dict(zip(value.index.tolist(), rows, strict=True))
        )
    if isinstance(value, Model) and (stand_in or public_name(type(value))):
        name = public_name(type(value))
        changed = [
            f"{field.name}={inner(getattr(value, field.name))}"
            for field in fields_of(type(value))
            if field.default is MISSING
            or not _is_default(getattr(value, field.name), field.default)
        ]
        return f"{f'dw.{name}' if name else inner(type(value))}({', '.join(changed)})"
    if stand_in is None:
        raise NoSourceError
    return stand_in(value)


def _is_default(value: Any, default: Any) -> bool:
    return not isinstance(value, np.ndarray | pd.DataFrame) and value == default


def call_of(start: str | None, *args: Any, **keywords: Any) -> str | None:
    """The call as code, or None if it or one of its arguments is unknown, or is long."""
    if start is None or any(
        isinstance(arg, list | tuple | dict) and len(arg) > _MOST_NUMBERS for arg in args
    ):
        return None
    try:
        written = [
            *map(source_of, args),
            *(f"{name}={source_of(value)}" for name, value in keywords.items()),
        ]
    except NoSourceError:
        return None
    return f"{start}({', '.join(written)})"


def records_call(function: Callable[_Arguments, _Made]) -> Callable[_Arguments, _Made]:
    """Have the network or scan that a function returns know the call that made it."""

    @wraps(function)
    def calling(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> Any:
        made: Any = function(*args, **keywords)
        return replace(made, _call=call_of(f"dw.{public_name(function)}", *args, **keywords))

    return calling
