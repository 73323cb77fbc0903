"""What a column's values suggest that it is."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, as_text
from .._raw import BadCell, RawTable
from . import names
from .cells import WORDS_FOR_OPEN, means_missing
from .dates import looks_dated
from .numbers import to_numbers

_SAMPLE_ROWS = 50_000
_QUICK_SAMPLE_ROWS = 300
_FIRST_YEAR = 1500
_LAST_YEAR = 2100
# Unix seconds from 1973 on, and those of the year 2100.
_FIRST_UNIX_TIME = 10**8
_LAST_UNIX_TIME = 4.1e9
_UNITS_IN_A_SECOND = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}
# A column that rises this often, and hardly ever falls, was sorted on purpose.
_LEAST_SURE_RISES = 8
_MOST_STRAY_SHARE = 0.05


@dataclass(eq=False)
class Profile:
    """A summary of an evenly spread sample of one column.

    Attributes:
        name: The column's name.
        position: Its position in the table.
        sample: The sampled cells that are not blank.
        distinct: Its distinct values. Numbers are text, so that 7 equals "7" in another column.
        dated: Whether it holds dates.
        numbers: Its values, if they are all numbers.
        cleaned: The profile without a few stray cells, if those hide what the others are.
        stray_row: The row of the first such cell.
    """

    name: Any
    position: int
    sample: pd.Series
    distinct: set[Any]
    dated: bool = False
    numbers: Array | None = None
    cleaned: "Profile | None" = None
    stray_row: int | None = None

    @cached_property
    def is_whole(self) -> bool:
        """Whether it holds whole numbers."""
        return self.numbers is not None and bool((self.numbers % 1 == 0).all())

    @property
    def could_be_ids(self) -> bool:
        """Whether it holds text or whole numbers."""
        return not self.dated and (self.numbers is None or self.is_whole)

    @property
    def is_text(self) -> bool:
        return not self.dated and self.numbers is None and bool(self.distinct)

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
    def is_numbering(self) -> bool:
        """Whether it numbers rows or things, and so rises without being a time."""
        if self.counts_rows or names.words_of(self.name)[-1:] == ["id"]:
            return True
        return names.simplified(self.name) in (*names.NODE_ID, "idx", "index", "row", "edge")

    @property
    def holds_years(self) -> bool:
        if self.numbers is None or not self.is_whole:
            return False
        return bool(_FIRST_YEAR <= self.numbers.min() <= self.numbers.max() <= _LAST_YEAR)

    @property
    def unix_unit(self) -> str | None:
        """The unit in which its numbers would be dates from 1973 to 2100."""
        if self.numbers is None:
            return None
        for unit, factor in _UNITS_IN_A_SECOND.items():
            seconds = self.numbers / factor
            if _FIRST_UNIX_TIME <= seconds.min() <= seconds.max() <= _LAST_UNIX_TIME:
                return unit
        return None

    @cached_property
    def rises(self) -> int:
        """How often its numbers go up from one row to the next, or 0 if they often go down too."""
        if self.numbers is None:
            return 0
        steps = np.sign(np.diff(self.numbers))
        rises = int((steps > 0).sum())
        return rises if rises >= 0.9 * np.count_nonzero(steps) else 0

    @cached_property
    def is_like_time(self) -> bool:
        """Whether it holds dates, years, Unix times, or numbers that rise or spread evenly."""
        if self.numbers is None:
            return self.dated
        low, median, high = np.quantile(self.numbers, [0, 0.5, 1])
        if low >= _FIRST_UNIX_TIME or self.holds_years or self.rises:
            return True
        # Amounts are wide too, but crowd at their low end.
        is_wide = self.could_be_ids and len(self.distinct) >= 50 and high - low >= 1000
        return bool(is_wide and 0.15 < (median - low) / (high - low) < 0.85)

    @property
    def is_surely_time(self) -> bool:
        """Whether it is like a time in a way that chance, or an index, would not explain."""
        is_sorted = self.rises >= _LEAST_SURE_RISES and not self.counts_rows
        return self.dated or self.holds_years or self.unix_unit is not None or is_sorted

    def shared(self, other: "Profile") -> int:
        """Return how many values two columns have in common."""
        return len(self.distinct & other.distinct)

    def overlap(self, other: "Profile") -> float:
        """Return the share of all their values that two columns have in common."""
        shared = self.shared(other)
        return shared / max(len(self.distinct) + len(other.distinct) - shared, 1)

    def follows_from(self, other: "Profile") -> bool:
        """Return whether another column's value settles this one's, as a pupil does a class."""
        rows = pd.DataFrame({"own": self.sample, "other": other.sample}).dropna().astype(str)
        values = rows["other"].nunique()
        # Values that occur once settle anything.
        return len(rows) >= 2 * values > 2 and len(rows.drop_duplicates()) <= 1.05 * values

    def lengths_until(self, end: "Profile") -> Array | None:
        """Return how far another column's numbers are above this one's, if they never are below."""
        if self.numbers is None or end.numbers is None or len(self.numbers) != len(end.numbers):
            return None
        lengths = end.numbers - self.numbers
        return lengths if (lengths >= 0).all() else None


def profile_of(table: RawTable, column: Any) -> Profile:
    """Summarise one column of a table. The result is kept until the table is reshaped."""
    if column not in table.profiles:
        values = table.frame[column].reset_index(drop=True)
        sample = values.iloc[:: len(values) // _SAMPLE_ROWS + 1].dropna()
        profile = _summarise(column, table.frame.columns.get_loc(column), sample)
        is_stray = _strays_in(profile)
        if is_stray is not None:
            cleaned = _summarise(column, profile.position, sample[~is_stray])
            profile.cleaned = replace(cleaned, stray_row=int(sample.index[is_stray][0]))
        table.profiles[column] = profile
    return table.profiles[column]


def quick_profile_of(table: RawTable, column: Any) -> Profile:
    """Summarise a few hundred cells, for a check that every reading pays for."""
    values = table.frame[column]
    return _summarise(column, 0, values.iloc[:: len(values) // _QUICK_SAMPLE_ROWS + 1].dropna())


def _summarise(column: Any, position: int, sample: pd.Series) -> Profile:
    if sample.dtype.kind in "Mm" or isinstance(sample.dtype, pd.PeriodDtype):
        return Profile(column, position, sample, set(sample.unique().tolist()), dated=True)
    try:
        numbers, is_missing = to_numbers(sample, None)
    except BadCell:
        texts = [str(cell).strip() for cell in sample.tolist()]
        first_texts = [text for text in texts[:200] if not means_missing(text)]
        first_texts = [text for text in first_texts if text not in WORDS_FOR_OPEN]
        is_dated = sum(map(looks_dated, first_texts)) > 0.5 * len(first_texts)
        return Profile(column, position, sample, set(texts), dated=is_dated)

    numbers = numbers[~is_missing & np.isfinite(numbers)]
    if sample.dtype.kind == "b" or len(numbers) == 0:
        return Profile(column, position, sample, set())
    distinct = {str(number).removesuffix(".0") for number in np.unique(numbers).tolist()}
    return Profile(column, position, sample, distinct, numbers=numbers.astype(float))


def _strays_in(profile: Profile) -> Array | None:
    """Return which cells are the few that are not numbers, or dates, among cells that are."""
    if not profile.is_text:
        return None
    most = max(1, _MOST_STRAY_SHARE * len(profile.sample))
    texts = as_text(profile.sample).str.strip()
    # Nearly every column of text shows what it is in its first cells.
    first_texts = texts.head(1000)
    if (_is_no_value(first_texts)).sum() > max(1, 0.5 * len(first_texts)):
        return None
    is_stray = _is_no_value(texts)
    are_few = 0 < is_stray.sum() <= min(most, len(texts) / 2)
    return is_stray if are_few else None


def _is_no_value(texts: pd.Series) -> Array:
    is_number = texts.str.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?").to_numpy(bool)
    is_no_value = ~is_number
    is_no_value[~is_number] = [
        not (looks_dated(text) or means_missing(text)) for text in texts[~is_number]
    ]
    return is_no_value
