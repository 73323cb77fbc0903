"""Reading cells as numbers, with either decimal mark and with grouped thousands."""

import re

import numpy as np
import pandas as pd

from ..._core import Array, as_text, python_scalar
from .._raw import BadCell
from .cells import convert_distinct, stripped
from .ids import is_integer_text

_NUMBER = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[-+]?(?i:inf|infinity)"
_WHOLE_NUMBER = r"[-+]?[0-9]{1,19}"
_WITH_DECIMAL_COMMA = r"[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?"
# Codes such as +44, 007 or a long account number would lose something as numbers.
_LIKE_A_CODE = re.compile(r"\+|-?0\d|\d{19}")
_GROUPING_SPACES = " \u00a0\u202f'"


def to_numbers(values: pd.Series, decimal: str | None) -> tuple[Array, Array]:
    """Return a column as int64 if every cell is whole, or else as float64, and which are missing."""
    kind = values.dtype.kind
    if kind not in "iufb":
        numbers, codes = convert_distinct(values, lambda cells: parse_numbers(cells, decimal))
        return np.append(numbers, numbers.dtype.type(0))[codes], codes < 0

    is_missing = values.isna().to_numpy()
    if is_missing.any():
        values = values.fillna(False if kind == "b" else 0)
    fits_int64 = kind in "ib" or (kind == "u" and not values.max() >= 2**63)
    return values.to_numpy(np.int64 if fits_int64 else np.float64), is_missing


def parse_numbers(cells: pd.Series, decimal: str | None) -> Array:
    """Return cells that are all present as numbers. Raises BadCell at the first that is none."""
    text = pd.Series([str(python_scalar(cell)).replace("−", "-") for cell in cells], dtype="str")
    if decimal == "," or not text.str.fullmatch(_NUMBER).all():
        # A cell that already is a number has a decimal point, whatever the text round it uses.
        is_text = np.array([isinstance(cell, str) for cell in cells], bool)
        text = text.where(~is_text, _with_decimal_point(text.where(is_text, "0"), decimal))
    is_readable = text.str.fullmatch(_NUMBER).to_numpy(bool)
    if not is_readable.all():
        raise BadCell(int(is_readable.argmin()), "is not a number")

    # From objects, numpy converts as Python does, which is exact.
    strings = text.to_numpy(object)
    if text.str.fullmatch(_WHOLE_NUMBER).all():
        try:
            return strings.astype(np.int64)
        except OverflowError:
            pass
    return strings.astype(np.float64)


def typed_column(values: pd.Series, decimal: str | None, *, is_text: bool = False) -> pd.Series:
    """Return a column of text as numbers if that loses nothing, or else as stripped text."""
    if is_text:
        return as_text(values).str.strip().mask(lambda texts: texts == "")
    if values.dtype != object and not isinstance(values.dtype, pd.CategoricalDtype):
        return values
    codes, distinct = pd.factorize(values)
    cells = [stripped(cell) for cell in distinct.tolist()]
    if not any(isinstance(cell, str) for cell in cells):
        return values.astype(object).infer_objects()

    has_codes = any(isinstance(cell, str) and _LIKE_A_CODE.match(cell) for cell in cells)
    fits_int64 = all(map(is_integer_text, cells)) and (codes >= 0).all()
    if fits_int64 or not has_codes:
        try:
            # The None at the end is what a missing row, with the code -1, looks up.
            numbers, is_missing = to_numbers(pd.Series([*cells, None], dtype=object), decimal)
        except BadCell:
            pass
        else:
            if not is_missing.all():
                return pd.Series(numbers[codes], values.index).mask(is_missing[codes])
    texts = as_text([*(str(cell) or None for cell in cells), None])
    return texts.take(codes).set_axis(values.index)


def _grouped_number(group_marks: str, decimal_marks: str) -> str:
    """Return the pattern of a number such as 1,234,567.8."""
    return rf"[-+]?[1-9][0-9]{{0,2}}([{group_marks}][0-9]{{3}})+([{decimal_marks}][0-9]+)?"


def _with_decimal_point(text: pd.Series, decimal: str | None) -> pd.Series:
    """Rewrite numbers as Python writes them, with a point and no grouping."""
    is_spaced = text.str.fullmatch(_grouped_number(_GROUPING_SPACES, ".,"))
    text = text.where(~is_spaced, text.str.replace(f"[{_GROUPING_SPACES}]", "", regex=True))
    decimal = decimal or _infer_decimal_mark(text)
    group_mark = "." if decimal == "," else ","
    is_grouped = text.str.fullmatch(_grouped_number(group_mark, decimal))
    text = text.where(~is_grouped, text.str.replace(group_mark, "", regex=False))
    return text.str.replace(decimal, ".", regex=False)


def _infer_decimal_mark(text: pd.Series) -> str:
    """Return the mark that the column's commas allow. A column of only 1,234 allows both."""
    has_comma = text.str.contains(",", regex=False)
    if not has_comma.any():
        return "."
    fits_comma = text.str.fullmatch(f"{_WITH_DECIMAL_COMMA}|{_grouped_number('.', ',')}")
    fits_point = text.str.fullmatch(_grouped_number(",", "."))
    shows_point = text.str.contains(".", regex=False) & ~fits_comma
    if fits_comma[has_comma].all() and fits_point[has_comma].all() and not shows_point.any():
        raise BadCell(
            int(has_comma.argmax()),
            "could have a decimal comma or a thousands separator. Give decimal=',' or decimal='.'",
        )
    return "." if fits_point[has_comma].all() else ","
