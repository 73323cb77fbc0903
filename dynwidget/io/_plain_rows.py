"""A compiled reader for large texts that hold only canonical integers and unquoted words.

It gives up at the first irregularity, and the general reader, which can explain it, starts again.
"""

import os
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numba import njit

from .._arrays import Array
from .._threads import in_parallel

_NEWLINE, _SPACE, _QUOTE, _MINUS, _ZERO = b'\n "-0'
_SLOT_BITS, _MOST_WORDS = 20, 600_000
_MOST_DIGITS = 18


def plain_columns(data: bytes, start: int, sep: str, is_word: list[bool]) -> dict[int, Any] | None:
    """Each column as integers, or as a categorical of its words."""
    text, parts = np.frombuffer(data, np.uint8), min(os.cpu_count() or 1, 8)
    marks = (start + (len(data) - start) * part // parts for part in range(1, parts))
    cuts = sorted({start, *(data.find(b"\n", mark) + 1 or len(data) for mark in marks), len(data)})
    pieces = [text[first:past] for first, past in pairwise(cuts)]
    rows = np.cumsum([0, *in_parallel(_count_rows, pieces)])
    cells = np.empty((len(is_word), rows[-1]), np.int64)
    found = list(
        in_parallel(
            lambda at: _fill(pieces[at], ord(sep), np.array(is_word), cells, rows[at]),
            range(len(pieces)),
        )
    )
    if not pieces or not all(is_plain for is_plain, _ in found):
        return None
    code_of: dict[bytes, int] = {}
    codes = [
        np.array(
            [
                code_of.setdefault(data[cut + at : cut + at + length], len(code_of))
                for at, length in zip(spans[:, 0].tolist(), spans[:, 1].tolist(), strict=True)
            ],
            np.int32,
        )
        for cut, (_, spans) in zip(cuts, found, strict=False)
    ]
    words = pd.CategoricalDtype(pd.Index([word.decode() for word in code_of], dtype=object))
    columns: dict[int, Any] = dict(enumerate(cells))
    for place in np.flatnonzero(is_word).tolist():
        own = [code[cells[place, a:b]] for code, (a, b) in zip(codes, pairwise(rows), strict=True)]
        columns[place] = pd.Categorical.from_codes(np.concatenate(own), dtype=words, validate=False)
    return columns


@njit(cache=True, nogil=True)
def _count_rows(text: Array) -> int:
    count = 0
    for at in range(len(text)):
        count += text[at] == _NEWLINE
    return count + (text[-1] != _NEWLINE)


@njit(cache=True, nogil=True)
def _fill(text: Array, sep: int, is_word: Array, cells: Array, row: int) -> tuple[bool, Array]:
    """Writes numbers and the words' codes. Returns whether all was plain, and where each word is."""
    slots = np.full(2**_SLOT_BITS, -1, np.int32)
    # A word's start, length and last 16 bytes. For most words that spares a look at the text.
    words = np.empty((_MOST_WORDS, 4), np.uint64)
    # Unsigned indexes spare every access a check for a negative one.
    at, size, one, count = np.uint64(0), np.uint64(len(text)), np.uint64(1), 0
    while at < size:
        for place in range(len(is_word)):
            first = at
            if is_word[place]:
                digest = low = high = np.uint64(0)
                while at < size and text[at] != sep and text[at] != _NEWLINE:
                    if text[at] < _SPACE or text[at] == _QUOTE:
                        return False, words[:0]
                    digest = digest * np.uint64(131) + text[at]
                    high = high << np.uint64(8) | low >> np.uint64(56)
                    low = low << np.uint64(8) | text[at]
                    at += one
                if at == first or text[first] == _SPACE or count == _MOST_WORDS:
                    return False, words[:0]
                slot = (digest * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(64 - _SLOT_BITS)
                while True:
                    value = np.int64(slots[slot])
                    if value < 0:
                        value = slots[slot] = np.int64(count)
                        words[count, 0], words[count, 1] = first, at - first
                        words[count, 2], words[count, 3] = low, high
                        count += 1
                        break
                    same = (
                        words[value, 2] == low
                        and words[value, 3] == high
                        and words[value, 1] == at - first
                    )
                    step = np.uint64(0)
                    while same and step + np.uint64(16) < at - first:
                        same = text[words[value, 0] + step] == text[first + step]
                        step += one
                    if same:
                        break
                    slot = (slot + one) % np.uint64(2**_SLOT_BITS)
            else:
                negative = at < size and text[at] == _MINUS
                digits = at = at + np.uint64(negative)
                value = np.int64(0)
                while at < size and _ZERO <= text[at] < _ZERO + 10:
                    value = 10 * value + (text[at] - _ZERO)
                    at += one
                if at == digits or at - digits > _MOST_DIGITS:
                    return False, words[:0]
                if text[digits] == _ZERO and at - first > 1:
                    return False, words[:0]
                value = -value if negative else value
            if (text[at] if at < size else _NEWLINE) != (
                _NEWLINE if place == len(is_word) - 1 else sep
            ):
                return False, words[:0]
            cells[place, row] = value
            at += one
        row += 1
    return True, words[:count]
