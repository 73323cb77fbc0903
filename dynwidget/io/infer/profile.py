"""What a column's values suggest that it is."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array
from .._raw import RawTable
from .cells import BadCell
from .dates import looks_dated
from .numbers import to_numbers

_SAMPLE_ROWS = 50_000
_FIRST_YEAR = 1500
_LAST_YEAR = 2100
# Unix seconds from 1973 on.
_FIRST_UNIX_TIME = 10**8


@dataclass(eq=False)
class Profile:
    """A summary of an evenly spread sample of one column.

    Attributes:
        name: The column's name.
        position: Its position in the table.
        distinct: Its distinct values. Numbers are text, so that 7 equals "7" in another column.
        dated: Whether it holds dates.
        numbers: Its values, if they are all numbers.
    """

    name: Any
    position: int
    distinct: set[Any]
    dated: bool = False
    numbers: Array | None = None

    @property
    def could_be_ids(self) -> bool:
        """Whether it holds text or whole numbers."""
        if self.dated:
            return False
        return self.numbers is None or bool((self.numbers % 1 == 0).all())

    @property
    def is_constant(self) -> bool:
        return len(self.distinct) <= 1

    @property
    def counts_rows(self) -> bool:
        """Whether it goes up by equal steps from 0 or 1, as an index does."""
        if self.numbers is None or len(self.numbers) < 2:
            return False
        return self.numbers[0] in (0, 1) and len(set(np.diff(self.numbers))) == 1

    @property
    def is_like_time(self) -> bool:
        """Whether it holds dates, years, Unix times, or numbers that rise or spread evenly."""
        if self.numbers is None or len(self.numbers) == 0:
            return self.dated
        low, median, high = np.quantile(self.numbers, [0, 0.5, 1])
        if low >= _FIRST_UNIX_TIME:
            return True
        if self.could_be_ids and _FIRST_YEAR <= low <= high <= _LAST_YEAR:
            return True
        steps = np.sign(np.diff(self.numbers))
        if steps.any() and (steps > 0).sum() >= 0.9 * np.count_nonzero(steps):
            return True
        # Amounts are wide too, but crowd at their low end.
        is_wide = self.could_be_ids and len(self.distinct) >= 50 and high - low >= 1000
        return bool(is_wide and 0.15 < (median - low) / (high - low) < 0.85)

    def overlap(self, other: "Profile") -> float:
        """Return the share of all their values that two columns have in common."""
        return len(self.distinct & other.distinct) / max(len(self.distinct | other.distinct), 1)


def profile_of(table: RawTable, column: Any) -> Profile:
    """Summarise one column of a table."""
    values = table.frame[column]
    values = values.iloc[:: len(values) // _SAMPLE_ROWS + 1].dropna()
    position = table.frame.columns.get_loc(column)
    if values.dtype.kind in "Mm" or isinstance(values.dtype, pd.PeriodDtype):
        return Profile(column, position, set(values.tolist()), dated=True)
    try:
        numbers, is_missing = to_numbers(values, None)
    except BadCell:
        texts = [str(cell).strip() for cell in values.tolist()]
        first_texts = texts[:200]
        is_dated = sum(map(looks_dated, first_texts)) > 0.5 * len(first_texts)
        return Profile(column, position, set(texts), dated=is_dated)

    numbers = numbers[~is_missing & np.isfinite(numbers)]
    if values.dtype.kind == "b" or len(numbers) == 0:
        return Profile(column, position, set())
    distinct = {str(number).removesuffix(".0") for number in np.unique(numbers).tolist()}
    return Profile(column, position, distinct, numbers=numbers.astype(float))
