"""Converting a column one distinct cell at a time, and saying which cell failed."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array
from .._raw import BadCell

_WORDS_FOR_MISSING = {"", "na", "n/a", "nan", "nat", "null", "none", "-", "#n/a", "\\n"}
# More incomplete rows than this are a sign of a misread, and dropping them is no remedy.
_MOST_DROPPED_SHARE = 0.1
WORDS_FOR_OPEN = ("present", "Present", "ongoing", "Ongoing")
# What a spreadsheet leaves in a cell whose formula failed.
SPREADSHEET_ERRORS = {
    *("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!", "#CALC!")
}


def convert_distinct(values: pd.Series, convert: Callable[[pd.Series], Any]) -> tuple[Any, Array]:
    """Convert each distinct cell once. Text is stripped first.

    Returns:
        What `convert` gives for the cells that are not missing, and each row's position among
        those cells, or -1 if it is missing.
    """
    codes, distinct = factorize(values, "holds several values, not one")
    cells = pd.Series([stripped(cell) for cell in distinct.tolist()], dtype=object)
    is_present = np.array([not means_missing(cell) for cell in cells], bool)
    new_codes = np.where(is_present, np.cumsum(is_present) - 1, -1)
    # The -1 at the end is what a row with the code -1 looks up.
    codes = np.append(new_codes, -1)[codes]
    try:
        return convert(cells[is_present].reset_index(drop=True)), codes
    except BadCell as bad:
        first_row = int(np.argmax(codes == bad.position))
        raise BadCell(first_row, bad.problem) from None


def factorize(values: pd.Series, problem: str) -> tuple[Array, pd.Index]:
    """Return each row's code and the distinct values. A list in a cell is a BadCell."""
    if isinstance(values.dtype, pd.ArrowDtype) and values.isna().all():
        # pandas 2 counts the cells of Arrow's null type as a value.
        values = values.astype(object)
    try:
        return pd.factorize(values, size_hint=2**16)
    except (TypeError, NotImplementedError):  # the second is Arrow's word for it
        is_hashable = np.array([pd.api.types.is_hashable(cell) for cell in values.tolist()])
        raise BadCell(int(is_hashable.argmin()), problem) from None


def stripped(cell: Any) -> Any:
    """Return text without the space round it, and anything else as it is."""
    return cell.strip() if isinstance(cell, str) else cell


def means_missing(cell: Any) -> bool:
    """Return whether a cell says that there is no number, or no date."""
    return isinstance(cell, str) and cell.lower() in _WORDS_FOR_MISSING


def is_worth_dropping(incomplete: int, rows: int) -> bool:
    """Return whether incomplete rows are so few that leaving them out is sound advice."""
    return incomplete <= _MOST_DROPPED_SHARE * rows or (incomplete == 1 and rows > 1)
