"""Argument checks, and the wording they share."""

import difflib
import functools
import inspect
import numbers
from collections.abc import Callable, Iterable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ..errors import InputError, _KeywordError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def python_scalar(value: Any) -> Any:
    """A numpy number or string as the Python one, so that it prints as the user wrote it."""
    return value.item() if isinstance(value, np.number | np.str_ | np.bool_) else value


def short_repr(value: Any, width: int = 60) -> str:
    text = repr(python_scalar(value))
    return text if len(text) <= width else text[: width - 1] + "…"


def format_list(values: Iterable[Any], most: int = 12) -> str:
    items = list(values)
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(short_repr(item) for item in items[:most]) + rest


def format_count(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def unknown_name_message(kind: str, value: Any, known: Iterable[Any]) -> str:
    """The message for a name that is not among the known ones."""
    names = list(known)
    close = difflib.get_close_matches(str(value), [str(name) for name in names], n=1)
    guess = f" Did you mean {close[0]!r}?" if close else ""
    choices = (
        f"Choose from {format_list(names, 30)}." if names else "There are none to choose from."
    )
    return f"Unknown {kind} {short_repr(value)}.{guess} {choices}"


def check_choice(kind: str, value: Any, known: Iterable[Any]) -> None:
    names = list(known)
    if not any(isinstance(python_scalar(value), type(name)) and value == name for name in names):
        raise InputError(unknown_name_message(kind, value, names))


def check_keywords(owner: str, given: Iterable[str], known: Iterable[str]) -> None:
    names = list(known)
    for keyword in given:
        if keyword not in names:
            raise _KeywordError(unknown_name_message(f"{owner} keyword", keyword, names))


def suggests_keywords(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a mistyped keyword an InputError that suggests the right one."""
    known = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def checked(*args: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        check_keywords(function.__name__, keywords, known)
        return function(*args, **keywords)

    return checked


def is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool | np.timedelta64)


def is_integer(value: Any) -> bool:
    return is_number(value) and isinstance(value, numbers.Integral)


def check_rate(value: Any, name: str = "rate") -> float:
    if not is_number(value) or not 0 <= value <= 1:
        raise InputError(f"{name} must be a number from 0 to 1, not {short_repr(value)}.")
    return float(value)


def check_count(value: Any, name: str, least: int = 1) -> int:
    if not is_integer(value) or value < least:
        raise InputError(
            f"{name} must be a whole number of at least {least}, not {short_repr(value)}."
        )
    return int(value)
