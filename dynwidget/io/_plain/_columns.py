"""Columns of numbers and dates that fill from blocks of text, on several threads at once."""

import functools
import re
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array
from ._block import Block, Irregular

ISO_TIME = re.compile(
    r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d{1,6})?(Z|[-+]\d\d:\d\d|)", re.ASCII
)
_LARGEST_EXPONENT = 250


class Column:
    values: Array

    def read(self, block: Block, place: int, rows: slice) -> bool:
        """Takes these rows from a column of the block. Returns whether every cell fits."""
        raise NotImplementedError

    def finished(self) -> Any:
        return self.values

    def _fill(self, loop: Any, block: Block, place: int, rows: slice, *extra: Any) -> bool:
        fits = np.zeros(1, bool)
        loop(block.text, block.starts, place, block.width, self.values[rows], fits, *extra)
        return bool(fits[0])


class Integers(Column):
    def __init__(self, count: int) -> None:
        self.values = np.empty(count, np.int64)

    def read(self, block: Block, place: int, rows: slice) -> bool:
        from ._number_loops import integers as _integers

        return self._fill(_integers, block, place, rows)


class Decimals(Column):
    def __init__(self, count: int, *, blanks: bool) -> None:
        self.values, self._extra = np.empty(count), (_powers_of_ten(), blanks)

    def read(self, block: Block, place: int, rows: slice) -> bool:
        from ._number_loops import decimals as _decimals

        return self._fill(_decimals, block, place, rows, *self._extra)


@functools.cache
def _powers_of_ten() -> Array:
    """Each as the nearest float and the rest, with the power 0 in the middle."""
    powers = (Fraction(10) ** n for n in range(-_LARGEST_EXPONENT, _LARGEST_EXPONENT + 1))
    return np.array([(float(power), float(power - Fraction(float(power)))) for power in powers])


class Dates(Column):
    """Times that fit `ISO_TIME`, all with the zone of the example."""

    def __init__(self, count: int, example: str) -> None:
        match, moment = ISO_TIME.fullmatch(example), pd.to_datetime(example, errors="coerce")
        if match is None or moment is pd.NaT:
            raise Irregular
        self.values = np.empty(count, np.int64)
        self._suffix, self._zone = np.frombuffer(match[1].encode(), np.uint8), moment.tz

    def read(self, block: Block, place: int, rows: slice) -> bool:
        from ._number_loops import dates as _dates

        return self._fill(_dates, block, place, rows, self._suffix)

    def finished(self) -> Any:
        local = pd.array(self.values.view("M8[us]"), copy=False)
        return local if self._zone is None else local.tz_localize(self._zone)
