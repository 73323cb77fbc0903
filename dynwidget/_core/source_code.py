"""Writing values and calls as the Python that makes them."""

import datetime as dt
import math
import os
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields, is_dataclass, replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from .checks import python_scalar
from .fields import Field, fields_of
from .model import Model
from .zones import zone_key

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
# Returns a variable's name for a value that cannot be written out.
_StandIn = Callable[[Any], str]

# Larger data is not written into code.
_MOST_ITEMS = 600


class NoSourceError(Exception):
    """A value cannot be written as Python."""


def public_name(entry: Any) -> str | None:
    """Return 'ordering.MinLength' for one of our classes or functions, and None for anyone else's."""
    package, *subpackages = entry.__module__.split(".")
    if package != "dynwidget":
        return None
    is_at_top_level = subpackages[0] in ("annotation", "io", "scans")
    return entry.__name__ if is_at_top_level else f"{subpackages[0]}.{entry.__name__}"


def source_of(value: Any, stand_in: _StandIn | None = None) -> str:
    """Return the Python for a value. One that has none goes to `stand_in`, or else raises."""
    value = python_scalar(value)
    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if value is None or type(value) in (bool, int, float, str, range):
        return repr(value)
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    if isinstance(value, dt.date | np.datetime64):
        return _source_of_date(pd.Timestamp(value))
    if isinstance(value, dt.timedelta | np.timedelta64):
        return f"pd.Timedelta({str(pd.Timedelta(value))!r})"
    if type(value) in (list, tuple) or isinstance(value, Mapping):
        return _source_of_collection(value, stand_in)
    if isinstance(value, Model) and (stand_in or public_name(type(value))):
        return _source_of_model(value, stand_in)
    if is_dataclass(value) and stand_in and public_name(type(value)):
        return _source_of_record(value, stand_in)
    if stand_in is None:
        raise NoSourceError
    if isinstance(value, np.ndarray) and value.size <= _MOST_ITEMS:
        return source_of(value.tolist(), stand_in)
    if isinstance(value, pd.DataFrame) and value.size <= _MOST_ITEMS:
        rows = zip(value.index.tolist(), value.to_numpy().tolist(), strict=True)
        return source_of(dict(rows), stand_in)
    return stand_in(value)


def call_of(function: str | None, *args: Any, **keywords: Any) -> str | None:
    """Return a call as code, or None if the function or an argument is unknown, or is long."""
    is_long = any(isinstance(arg, list | tuple | dict) and len(arg) > _MOST_ITEMS for arg in args)
    if function is None or is_long:
        return None
    try:
        arguments = [source_of(arg) for arg in args]
        arguments += [f"{name}={source_of(value)}" for name, value in keywords.items()]
    except NoSourceError:
        return None
    return f"{function}({', '.join(arguments)})"


def records_call(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make the network or scan that a function returns remember the call that made it."""

    @wraps(function)
    def recording(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> Any:
        result: Any = function(*args, **keywords)
        return replace(result, _call=call_of(f"dw.{public_name(function)}", *args, **keywords))

    return recording


def _source_of_date(moment: pd.Timestamp) -> str:
    # The text has the offset, which tells apart the hours that a change of clocks repeats.
    code = f"pd.Timestamp({str(moment)!r})"
    zone = zone_key(moment.tz)
    return f"{code}.tz_convert({zone!r})" if isinstance(zone, str) else code


def _source_of_collection(collection: Any, stand_in: _StandIn | None) -> str:
    if isinstance(collection, Mapping):
        entries = [
            f"{source_of(key, stand_in)}: {source_of(value, stand_in)}"
            for key, value in collection.items()
        ]
        return "{" + ", ".join(entries) + "}"
    items = ", ".join(source_of(item, stand_in) for item in collection)
    if isinstance(collection, list):
        return f"[{items}]"
    return f"({items},)" if len(collection) == 1 else f"({items})"


def _source_of_model(model: Model, stand_in: _StandIn | None) -> str:
    """Return the call that makes a model, with the fields that differ from their defaults."""
    arguments = [
        f"{field.name}={source_of(getattr(model, field.name), stand_in)}"
        for field in fields_of(type(model))
        if not _is_default(getattr(model, field.name), field)
    ]
    name = public_name(type(model))
    function = f"dw.{name}" if name else source_of(type(model), stand_in)
    return f"{function}({', '.join(arguments)})"


def _source_of_record(record: Any, stand_in: _StandIn) -> str:
    """Return the call that makes one of our dataclasses. Only its optional fields are named."""
    arguments = []
    for field in fields(record):
        value = getattr(record, field.name)
        if field.default is MISSING:
            arguments.append(source_of(value, stand_in))
        elif value != field.default:
            arguments.append(f"{field.name}={source_of(value, stand_in)}")
    return f"dw.{public_name(type(record))}({', '.join(arguments)})"


def _is_default(value: Any, field: Field) -> bool:
    if field.default is MISSING or isinstance(value, np.ndarray | pd.DataFrame):
        return False
    return bool(value == field.default)
