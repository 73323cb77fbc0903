"""The compiled loops that read a column of numbers or dates. Each sets `fits` if it gets to the end."""

from typing import Any

import numpy as np
from numba import njit

from ..._core import Array
from ._wide import eight_bytes

_QUOTE, _PLUS, _MINUS, _POINT, _COLON, _SPACE, _T, _E, _CAPITAL_E, _ZERO = b'"+-.: TeE0'
_EACH = np.uint64(0x0101010101010101)
_DATE_AND_TIME = len("2021-01-31 23:59:59")
# A 19-digit number times a power of ten is known to this share of itself, with room to spare.
_DOUBT = 2.0**-95


@njit(cache=True, nogil=True)
def integers(
    text: Array, starts: Array, place: int, width: int, values: Array, fits: Array
) -> None:
    """Only those that would be written back the same way: not 007, +7 or -0."""
    for row in range(len(values)):
        first, past = _cell(text, starts, row * width + place)
        digits = first + (_at(text, first) == _MINUS)
        value = _number(text, digits, past - digits)
        if value < 0 or not 0 < past - digits <= 19:
            return
        if _at(text, digits) == _ZERO and past - first > 1:
            return
        values[row] = -value if digits > first else value
    fits[0] = True


@njit(cache=True, nogil=True)
def decimals(
    text: Array,
    starts: Array,
    place: int,
    width: int,
    values: Array,
    fits: Array,
    powers: Array,
    blanks: int,
) -> None:
    """The nearest float to each, as Python would give it."""
    for row in range(len(values)):
        first, past = _cell(text, starts, row * width + place)
        if first == past and blanks:
            values[row] = np.nan
            continue
        digits = first + (_at(text, first) == _MINUS)
        at, whole, point = digits, 0, -1
        while at < past and (_is_digit(_at(text, at)) or (_at(text, at) == _POINT and point < 0)):
            if _at(text, at) == _POINT:
                point = at
            elif whole >= 9 * 10**17:
                return
            else:
                whole = 10 * whole + (_at(text, at) - _ZERO)
            at += 1
        if at == digits or point in (digits, at - 1):
            return
        exponent = 0 if point < 0 else point + 1 - at
        if at < past:
            sign = _at(text, at + 1)
            power = at + 1 + (sign in (_PLUS, _MINUS))
            size = _number(text, power, past - power)
            if _at(text, at) not in (_E, _CAPITAL_E) or size < 0 or not 0 < past - power <= 3:
                return
            exponent += -size if sign == _MINUS else size
        if abs(exponent) > len(powers) // 2:
            return
        slot = len(powers) // 2 + exponent
        value = _product(whole, powers[slot, 0], powers[slot, 1])
        if np.isnan(value):
            return
        values[row] = -value if digits > first else value
    fits[0] = True


@njit(forceinline=True)
def _product(whole: int, high: float, low: float) -> float:
    """`whole` times `high + low`, rounded once, by Dekker's exact product of two floats.

    NaN if it is too near the middle between two floats to be sure of the side.
    """
    near = float(whole)
    product = near * high
    (a, b), (c, d) = _halves(near), _halves(high)
    rest = ((a * c - product) + a * d + b * c) + b * d
    rest += near * low + float(whole - np.int64(near)) * high
    below, above = product + (rest - product * _DOUBT), product + (rest + product * _DOUBT)
    if below == above:
        return below
    # With a power that is a float itself, and no more digits than one holds, the product is right.
    return product if low == 0 and whole == np.int64(near) else np.nan


@njit(inline="always")
def _halves(value: float) -> tuple[float, float]:
    scaled = value * (2.0**27 + 1)
    upper = scaled - (scaled - value)
    return upper, value - upper


@njit(cache=True, nogil=True)
def dates(
    text: Array, starts: Array, place: int, width: int, values: Array, fits: Array, suffix: Array
) -> None:
    """Microseconds from 1970, of times like 2021-01-31 23:59:59.5 that all end in `suffix`."""
    for row in range(len(values)):
        first, past = _cell(text, starts, row * width + place)
        past -= len(suffix)
        decimals = past - first - _DATE_AND_TIME - 1
        if decimals != -1 and not (0 < decimals <= 6 and _at(text, first + 19) == _POINT):
            return
        for at in range(len(suffix)):
            if _at(text, past + at) != suffix[at]:
                return
        if not (
            _at(text, first + 4) == _at(text, first + 7) == _MINUS
            and _at(text, first + 10) in (_SPACE, _T)
            and _at(text, first + 13) == _at(text, first + 16) == _COLON
        ):
            return
        year, month = _number(text, first, 4), _number(text, first + 5, 2)
        day, hour = _number(text, first + 8, 2), _number(text, first + 11, 2)
        minute, second = _number(text, first + 14, 2), _number(text, first + 17, 2)
        fraction = _number(text, first + 20, decimals)
        if not (year > 0 and 1 <= month <= 12 and day > 0 and fraction >= 0):
            return
        days = _days_before(year, month) + day - 1
        if days >= _days_before(year, month + 1):
            return
        if not (0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < 60):
            return
        for _ in range(6 - max(decimals, 0)):
            fraction *= 10
        values[row] = (((days * 24 + hour) * 60 + minute) * 60 + second) * 10**6 + fraction
    fits[0] = True


@njit(inline="always")
def _days_before(year: int, month: int) -> int:
    """From 1970 to the start of a month, which may be the 13th. Years start in March here."""
    year, months = year - (month < 3), (month + 9) % 12
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * months + 2) // 5 - 719_468


@njit(forceinline=True)
def _cell(text: Array, starts: Array, number: int) -> tuple[Any, Any]:
    """Where it starts and stops, within any quotes."""
    first, past = np.int64(_at(starts, number)), np.int64(_at(starts, number + 1)) - 1
    if _at(text, first) == _QUOTE and past - first > 1 and _at(text, past - 1) == _QUOTE:
        return first + 1, past - 1
    return first, past


@njit(forceinline=True)
def _number(text: Array, first: int, count: int) -> Any:
    """Of up to 19 digits. Negative if it is too large, or if there is anything else among them."""
    value, faults = np.uint64(0), np.uint64(0)
    while count > 0:
        taken = (count - 1) % 8 + 1
        digits = (eight_bytes(text, first) ^ _EACH * np.uint64(_ZERO)) << np.uint64(64 - 8 * taken)
        faults |= digits | digits + _EACH * np.uint64(0x80 - 10)
        # Neighbours join into pairs, fours and then all eight.
        digits = digits * np.uint64(10 << 8 | 1) >> np.uint64(8) & np.uint64(0x00FF00FF00FF00FF)
        digits = digits * np.uint64(100 << 16 | 1) >> np.uint64(16) & np.uint64(0x0000FFFF0000FFFF)
        value = value * np.uint64(10**8) + (digits * np.uint64(10_000 << 32 | 1) >> np.uint64(32))
        first, count = first + taken, count - taken
    return -1 if faults & _EACH * np.uint64(0x80) else np.int64(value)


@njit(inline="always")
def _is_digit(byte: int) -> Any:
    return np.uint8(byte - _ZERO) < 10


@njit(inline="always")
def _at(values: Array, index: int) -> Any:
    """An unsigned index spares numba's check for a negative one."""
    return np.int64(values[np.uint64(index)])
