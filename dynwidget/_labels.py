"""Sorting names the way people do."""

import re
from typing import Any

from ._checks import is_number

_DIGITS = re.compile(r"([0-9]{1,100})")


def natural_key(value: Any) -> tuple[Any, ...]:
    """Numbers by value, then text without regard to case and with '2' before '10'."""
    if type(value) is not str and is_number(value):
        return (0, value)
    parts: list[Any] = _DIGITS.split(str(value).casefold())
    parts[1::2] = map(int, parts[1::2])
    return (1, parts, str(value))
