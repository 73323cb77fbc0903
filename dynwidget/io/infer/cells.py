"""From cells to ids and numbers."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, is_number, naturally_sorted, python_scalar

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
_ABSENT = {"", "na", "n/a", "nan", "nat", "null", "none", "-", "#n/a", "\\n"}
_NUMBER = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[-+]?(?i:inf|infinity)"
_GROUPED = r"[-+]?[1-9][0-9]{{0,2}}([{}][0-9]{{3}})+([{}][0-9]+)?"
_PADDED = re.compile(r"\+|-?0\d|\d{19}")
_SPACES = " \u00a0\u202f'"


class BadCell(Exception):
    """A cell cannot be read. Whoever knows the table turns this into an InputError."""

    def __init__(self, position: int, problem: str) -> None:
        self.position, self.problem = position, problem


def by_distinct(values: pd.Series, convert: Callable[[pd.Series], Any]) -> tuple[Any, Array]:
    """Convert each distinct cell once. Returns the results, and each row's place among them.

    The place of an absent cell is -1. Text arrives at `convert` stripped.
    """
    try:
        places, distinct = pd.factorize(values)
    except TypeError:
        raise BadCell(_first_unhashable(values), "holds several values, not one") from None
    cells = pd.Series(
        [cell.strip() if isinstance(cell, str) else cell for cell in distinct.tolist()],
        dtype=object,
    )
    present = np.array([not (isinstance(c, str) and c.lower() in _ABSENT) for c in cells], bool)
    places = np.append(np.where(present, np.cumsum(present) - 1, -1), -1)[places]
    try:
        return convert(cells[present].reset_index(drop=True)), places
    except BadCell as bad:
        raise BadCell(int(np.argmax(places == bad.position)), bad.problem) from None


def _first_unhashable(values: pd.Series) -> int:
    return next((at for at, cell in enumerate(values) if not pd.api.types.is_hashable(cell)), 0)


def to_numbers(values: pd.Series, decimal: str | None) -> tuple[Array, Array]:
    """int64 where every cell is whole, or else float64; and which cells are absent."""
    if values.dtype.kind in "iufb":
        absent = values.isna().to_numpy()
        filled = values.fillna(False if values.dtype.kind == "b" else 0) if absent.any() else values
        whole = values.dtype.kind in "ib" or (
            values.dtype.kind == "u" and not filled.max() >= 2**63
        )
        return filled.to_numpy(np.int64 if whole else np.float64), absent
    numbers, places = by_distinct(values, lambda cells: parse_numbers(cells, decimal))
    return np.append(numbers, numbers.dtype.type(0))[places], places < 0


def parse_numbers(cells: pd.Series, decimal: str | None) -> Array:
    text = pd.Series([str(python_scalar(cell)).replace("−", "-") for cell in cells], dtype="str")
    if decimal == "," or not text.str.fullmatch(_NUMBER).all():
        written = np.array([isinstance(cell, str) for cell in cells], bool)
        text = text.where(~written, _with_decimal_point(text.where(written, "0"), decimal))
    readable = text.str.fullmatch(_NUMBER).to_numpy(bool)
    if not readable.all():
        raise BadCell(int(readable.argmin()), "is not a number")
    exact = text.to_numpy(object)
    if text.str.fullmatch(r"[-+]?[0-9]{1,19}").all():
        try:
            return exact.astype(np.int64)
        except OverflowError:
            pass
    return exact.astype(np.float64)


def _with_decimal_point(text: pd.Series, decimal: str | None) -> pd.Series:
    spaced = text.str.fullmatch(_GROUPED.format(_SPACES, ".,"))
    text = text.where(~spaced, text.str.replace(f"[{_SPACES}]", "", regex=True))
    commas = text.str.contains(",", regex=False)
    if decimal is None and commas.any():
        as_decimal = text.str.fullmatch(
            r"[-+]?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?|" + _GROUPED.format(".", ",")
        )
        as_groups = text.str.fullmatch(_GROUPED.format(",", "."))
        pointed = text.str.contains(".", regex=False) & ~as_decimal
        if as_decimal[commas].all() and as_groups[commas].all() and not pointed.any():
            raise BadCell(
                int(commas.argmax()),
                "could have a decimal comma or a thousands separator. Give decimal=',' or decimal='.'",
            )
        decimal = "." if as_groups[commas].all() else ","
    group, point = (".", ",") if decimal == "," else (",", ".")
    grouped = text.str.fullmatch(_GROUPED.format(group, point))
    text = text.where(~grouped, text.str.replace(group, "", regex=False))
    return text.str.replace(point, ".", regex=False)


def to_ids(values: pd.Series, *, tidy: bool = True) -> tuple[list[Any], Array]:
    """The distinct ids, stripped, and each row's place among them; -1 for a blank.

    Only a blank is absent here: NA is Namibia.
    """
    try:
        places, distinct = pd.factorize(values, size_hint=2**16)
    except TypeError:
        raise BadCell(_first_unhashable(values), "holds several values, not one node") from None
    places = places.astype(np.int32)
    ids = distinct.tolist()
    if values.dtype.kind in "iu":
        return ids, places
    ids = _tidied(ids, tidy)
    return ids, _without_blanks(ids, places)


def _tidied(ids: list[Any], tidy: bool) -> list[Any]:
    if set(map(type, ids)) == {str}:
        return list(map(str.strip, ids)) if tidy else ids
    return list(map(_tidy if tidy else python_scalar, ids))


def _without_blanks(ids: list[Any], places: Array) -> Array:
    if "" not in ids:
        return places
    return np.where(np.isin(places, [at for at, node in enumerate(ids) if node == ""]), -1, places)


def to_candidate_ids(values: pd.Series, *, tidy: bool) -> tuple[list[Any], Array]:
    """As `to_ids`, but without hashing where it can be, and then some ids may be in no row."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        ids = _tidied(values.cat.categories.tolist(), tidy)
        return ids, _without_blanks(ids, values.array.codes)
    if values.dtype == np.int64 and len(values):
        least, most = int(values.min()), int(values.max())
        if most - least < len(values) // 20:
            places = np.empty(len(values), np.int32)
            np.subtract(values.to_numpy(), least, out=places, casting="unsafe")
            return list(range(least, most + 1)), places
    return to_ids(values, tidy=tidy)


def _tidy(node: Any) -> Any:
    if isinstance(node, str):
        return str(node).strip()
    # A frame's integer column turns into floats when one cell is blank.
    return int(node) if isinstance(node, float) and node.is_integer() else python_scalar(node)


def settle_ids(groups: list[list[Any]], textual: list[bool]) -> list[list[Any]]:
    """Give the ids from several columns one type, so that 7 and '7' are the same node.

    Text becomes integers only if every id survives the round trip, and a file or another column
    calls for it. Text in a data frame is otherwise the user's own choice, and stays.
    """
    texts = [node for ids in groups for node in ids if isinstance(node, str) and node]
    if not texts:
        return groups
    kinds = [{type(node) for node in ids if node != ""} for ids in groups]
    typed = [kind for kind, text in zip(kinds, textual, strict=True) if not text]
    whole = all(map(_is_integer, texts))
    if whole and (not typed or any(int in kind for kind in typed)):
        return [[int(n) if isinstance(n, str) and n else n for n in ids] for ids in groups]
    if set().union(*kinds) == {str}:
        return groups
    if not typed or all(len(kind) <= 1 for kind in kinds):
        return [[str(n) if is_number(n) else n for n in ids] for ids in groups]
    return groups


def _is_integer(cell: Any) -> bool:
    """Whether it is text that an int64 would give back."""
    return isinstance(cell, str) and bool(_INTEGER.fullmatch(cell)) and abs(int(cell)) < 2**63


def sorted_ids(ids: list[Any]) -> list[Any]:
    return sorted(ids) if set(map(type, ids)) == {int} else naturally_sorted(ids)


def _id_index(ids: list[Any]) -> pd.Index:
    """An index that gives back exactly these ids."""
    uniform = len(set(map(type, ids))) == 1
    return pd.Index(ids, dtype=None if uniform else object, name="id", tupleize_cols=False)


def typed_column(values: pd.Series, decimal: str | None) -> pd.Series:
    """A text column as numbers if that loses nothing, or else as stripped text."""
    if values.dtype != object and not isinstance(values.dtype, pd.CategoricalDtype):
        return values
    places, distinct = pd.factorize(values)
    cells = [cell.strip() if isinstance(cell, str) else cell for cell in distinct.tolist()]
    if not any(isinstance(cell, str) for cell in cells):
        return values.astype(object).infer_objects()
    padded = any(isinstance(cell, str) and _PADDED.match(cell) for cell in cells)
    if not padded or (all(map(_is_integer, cells)) and (places >= 0).all()):
        try:
            numbers, absent = to_numbers(pd.Series([*cells, None], dtype=object), decimal)
        except BadCell:
            pass
        else:
            if not absent.all():
                return pd.Series(numbers[places], values.index).mask(absent[places])
    return pd.Series(
        pd.array([*(str(cell) or None for cell in cells), None], "str").take(places), values.index
    )
