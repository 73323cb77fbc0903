"""What a column's values suggest that it is."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array
from .._raw import RawTable
from .cells import BadCell, to_numbers
from .times import looks_dated

_SAMPLE_ROWS = 50_000
_YEARS = (1500, 2100)
# Unix seconds from 1973 on.
_EPOCH_FROM = 10**8


@dataclass(eq=False)
class Profile:
    name: Any
    place: int
    distinct: set[Any]
    dated: bool
    numbers: Array | None

    @property
    def could_be_ids(self) -> bool:
        return not self.dated and (self.numbers is None or bool((self.numbers % 1 == 0).all()))

    @property
    def is_constant(self) -> bool:
        return len(self.distinct) <= 1

    @property
    def counts_rows(self) -> bool:
        """Whether it goes up by equal whole steps from 0 or 1, as an index does."""
        values = self.numbers
        return (
            values is not None
            and len(values) > 1
            and values[0] in (0, 1)
            and len(set(np.diff(values))) == 1
        )

    @property
    def is_like_time(self) -> bool:
        """Dates, years, Unix times, or numbers that mostly rise or that spread evenly and widely."""
        values = self.numbers
        if values is None or len(values) == 0:
            return self.dated
        low, middle, high = np.quantile(values, [0, 0.5, 1])
        if low >= _EPOCH_FROM or (self.could_be_ids and _YEARS[0] <= low <= high <= _YEARS[1]):
            return True
        steps = np.sign(np.diff(values))
        if steps.any() and (steps > 0).sum() >= 0.9 * np.count_nonzero(steps):
            return True
        # Amounts are wide too, but crowd at their low end.
        wide = self.could_be_ids and len(self.distinct) >= 50 and high - low >= 1000
        return bool(wide and 0.15 < (middle - low) / (high - low) < 0.85)

    def overlap(self, other: "Profile") -> float:
        """The share of all their values that two columns have in common."""
        return len(self.distinct & other.distinct) / max(len(self.distinct | other.distinct), 1)


def profile(table: RawTable, column: Any) -> Profile:
    values = table.frame[column]
    values = values.iloc[:: len(values) // _SAMPLE_ROWS + 1].dropna()
    place = table.frame.columns.get_loc(column)
    if values.dtype.kind in "Mm" or isinstance(values.dtype, pd.PeriodDtype):
        return Profile(column, place, set(values.tolist()), True, None)
    try:
        numbers, absent = to_numbers(values, None)
    except BadCell:
        texts = [str(cell).strip() for cell in values.tolist()]
        dated = sum(map(looks_dated, texts[:200])) > 0.5 * len(texts[:200])
        return Profile(column, place, set(texts), dated, None)
    numbers = numbers[~absent & np.isfinite(numbers)]
    if values.dtype.kind == "b" or len(numbers) == 0:
        return Profile(column, place, set(), False, None)
    return Profile(
        column,
        place,
        {str(n).removesuffix(".0") for n in np.unique(numbers).tolist()},
        False,
        numbers.astype(float),
    )
