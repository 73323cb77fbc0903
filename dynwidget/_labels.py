"""Sorting names the way people do."""

import re
from typing import Any

from ._checks import is_number

_DIGITS = re.compile(r"([0-9]{1,100})")


def natural_key(value: Any) -> tuple[Any, ...]:
    """Numbers by value, then text without regard to case and with '2' before '10'."""
    if is_number(value):
        return (0, value)
    parts = _DIGITS.split(str(value).casefold())
    return (1, [int(part) if place % 2 else part for place, part in enumerate(parts)], str(value))
