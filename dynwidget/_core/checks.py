"""Checks of arguments, and the wording that their messages share."""

import difflib
import functools
import importlib
import inspect
import numbers
from collections.abc import Callable, Iterable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ..errors import Error, InputError, KeywordError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def python_scalar(value: Any) -> Any:
    """Return a numpy number or string as the Python one, so that it prints as the user wrote it."""
    return value.item() if isinstance(value, np.number | np.str_ | np.bool_) else value


def short_repr(value: Any, width: int = 60) -> str:
    """Return a value as code, cut to fit in a message."""
    text = repr(python_scalar(value))
    return text if len(text) <= width else text[: width - 1] + "…"


def format_list(values: Iterable[Any], most: int = 12) -> str:
    """Return the first values, and how many more there are: "'a', 'b' and 3 more"."""
    items = list(values)
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(short_repr(item) for item in items[:most]) + rest


def format_count(count: int, noun: str, plural: str | None = None) -> str:
    """Return a number with its noun: "1 node" or "1,200 nodes"."""
    if count != 1:
        noun = plural or f"{noun}s"
    return f"{count:,} {noun}"


def unknown_name_message(kind: str, value: Any, known: Iterable[Any]) -> str:
    """Return the message for a name that is not among the known ones, with the nearest of those."""
    names = list(known)
    sentences = [f"Unknown {kind} {short_repr(value)}."]
    if nearest := difflib.get_close_matches(str(value), [str(name) for name in names], n=1):
        sentences.append(f"Did you mean {nearest[0]!r}?")
    if names:
        sentences.append(f"Choose from {format_list(names, 30)}.")
    else:
        sentences.append("There are none to choose from.")
    return " ".join(sentences)


def check_choice(kind: str, value: Any, known: Iterable[Any]) -> None:
    """Raise unless a value is one of the known ones. The type counts, so 1 is not True."""
    names = list(known)
    if not any(isinstance(python_scalar(value), type(name)) and value == name for name in names):
        raise InputError(unknown_name_message(kind, value, names))


def check_keywords(owner: str, given: Iterable[str], known: Iterable[str]) -> None:
    """Raise at the first keyword that `owner` does not take."""
    names = list(known)
    for keyword in given:
        if keyword not in names:
            raise KeywordError(unknown_name_message(f"{owner} keyword", keyword, names))


def suggests_keywords(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a mistyped keyword an InputError that suggests the right one."""
    known = [name for name in inspect.signature(function).parameters if name != "self"]

    @functools.wraps(function)
    def checked(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        check_keywords(function.__name__, keywords, known)
        return function(*args, **keywords)

    return checked


def is_number(value: Any) -> bool:
    """Return whether a value is a real number. Booleans and numpy's durations are not."""
    return isinstance(value, numbers.Real) and not isinstance(value, bool | np.timedelta64)


def is_integer(value: Any) -> bool:
    """Return whether a value is a number of an integer type."""
    return is_number(value) and isinstance(value, numbers.Integral)


def check_rate(value: Any, name: str = "rate") -> float:
    """Return the value as a float, if it is a number from 0 to 1."""
    if not is_number(value) or not 0 <= value <= 1:
        raise InputError(f"{name} must be a number from 0 to 1, not {short_repr(value)}.")
    return float(value)


def check_count(value: Any, name: str, least: int = 1, most: int | None = None) -> int:
    """Return the value as an int, if it is a whole number from `least` to `most`."""
    if not is_integer(value) or value < least:
        raise InputError(
            f"{name} must be a whole number of at least {least}, not {short_repr(value)}."
        )
    if most is not None and value > most:
        raise InputError(f"{name} must be at most {most:,}, not {short_repr(value)}.")
    return int(value)


def import_optional(module: str, *, extra: str) -> Any:
    """Import a module that comes with one of our extras, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.split(".")[0]
        raise Error(
            f"This needs {package}. Run: pip install {package} (dynwidget's '{extra}' extra)."
        ) from None
