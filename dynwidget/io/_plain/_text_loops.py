"""The compiled loops that find cells and number words.

Indexes are unsigned, which spares every access numba's check for a negative one.
"""

from typing import Any

import numpy as np
from numba import njit

from ..._core import Array
from ._wide import eight_bytes, lowest_bit, matches, prefetch

_RETURN, _NEWLINE, _QUOTE = b'\r\n"'
_ONE, _EIGHT = np.uint64(1), np.uint64(8)
_AHEAD = 12
_MIXER = np.uint64(0x9E3779B97F4A7C15)


@njit(cache=True, nogil=True)
def split(
    text: Array, sep: int, returns: int, rows: int, width: int, starts: Array, regular: Array
) -> None:
    """Fills `starts`. A line end always ends a cell, even within quotes."""
    found, quoted = _ONE, np.uint64(0)
    for at in range(0, len(text), 64):
        # Each bit becomes the parity of the quotes up to it, the earlier bytes' included.
        quoted = matches(text, at, _QUOTE) ^ quoted >> np.uint64(63)
        for shift in (1, 2, 4, 8, 16, 32):
            quoted ^= quoted << np.uint64(shift)
        ends = matches(text, at, sep) & ~quoted | matches(text, at, _NEWLINE)
        if returns:
            ends |= matches(text, at, _RETURN) & matches(text, at + 1, _NEWLINE)
        if len(text) - at < 64:
            ends &= (_ONE << np.uint64(len(text) - at)) - _ONE
        while ends:
            starts[found] = np.uint64(at + 1) + lowest_bit(ends)
            found += _ONE
            ends &= ends - _ONE
    regular[0] = np.int64(found) == rows * width + 1
    for row in range(rows * regular[0]):
        regular[0] &= text[starts[(row + 1) * width] - _ONE] == _NEWLINE
        if returns:
            regular[0] &= text[starts[(row + 1) * width - 1] - _ONE] == _RETURN


@njit(cache=True, nogil=True)
def encode(
    text: Array,
    starts: Array,
    place: int,
    width: int,
    codes: Array,
    slots: Array,
    spellings: Array,
    words_and_bytes: Array,
) -> None:
    """Fills `codes`, and adds new words to the table. A slot holds where its word is, and its code."""
    last_slot = np.uint64(len(slots) - 1)
    # Hashing first and looking up afterwards lets the processor wait for many slots at once.
    for row in range(len(codes)):
        first, length = _cell(starts, row * width + place)
        digest, at = length, np.uint64(0)
        while at + _EIGHT <= length:
            digest = _mixed(digest ^ eight_bytes(text, first + at))
            at += _EIGHT
        digest = _mixed(digest ^ eight_bytes(text, first + at) & _mask(length - at))
        codes[row] = _mixed(digest) & last_slot
    for row in range(len(codes)):
        if row + 2 * _AHEAD < len(codes):
            prefetch(slots, 2 * np.int64(codes[row + 2 * _AHEAD]))
            prefetch(spellings, slots[np.uint32(codes[row + _AHEAD]), 0])
        first, length = _cell(starts, row * width + place)
        slot = np.uint64(np.uint32(codes[row]))
        while slots[slot, 0] and not _same(text, first, length, spellings, slots[slot, 0]):
            slot = (slot + _ONE) & last_slot
        if not slots[slot, 0]:
            words, used = words_and_bytes[0], np.uint64(words_and_bytes[1])
            for byte in range(length):
                spellings[used + byte] = text[first + byte]
            spellings[used + length] = _NEWLINE
            slots[slot, 0], slots[slot, 1] = used, words
            words_and_bytes[0], words_and_bytes[1] = words + 1, used + length + _ONE
        codes[row] = slots[slot, 1]


@njit(inline="always")
def _cell(starts: Array, number: int) -> tuple[Any, Any]:
    first = np.uint64(starts[np.uint64(number)])
    return first, starts[np.uint64(number + 1)] - first - _ONE


@njit(forceinline=True)
def _same(text: Array, first: Any, length: Any, spellings: Array, known: Any) -> bool:
    """No word holds a line end, so the comparison stops before it leaves the known one far behind."""
    at = np.uint64(0)
    while at + _EIGHT <= length:
        if eight_bytes(text, first + at) != eight_bytes(spellings, known + at):
            return False
        at += _EIGHT
    differences = eight_bytes(text, first + at) ^ eight_bytes(spellings, known + at)
    return not differences & _mask(length - at) and spellings[known + length] == _NEWLINE


@njit(inline="always")
def _mixed(bits: Any) -> Any:
    bits *= _MIXER
    return bits ^ bits >> np.uint64(32)


@njit(inline="always")
def _mask(count: Any) -> Any:
    """The first `count` of eight bytes, up to seven, on a little-endian processor."""
    return (_ONE << _EIGHT * count) - _ONE
