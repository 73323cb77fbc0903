"""Reading cells as node ids, and giving the ids of several columns one type."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, is_number, naturally_sorted, python_scalar
from .cells import SPREADSHEET_ERRORS, factorize

# An integer as Python writes it, so not 007, +7 or -0.
CANONICAL_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")


def to_ids(values: pd.Series, *, tidy: bool = True) -> tuple[list[Any], Array]:
    """Return the distinct ids, and each row's position among them, or -1 for a blank.

    Only a blank or a spreadsheet's error is missing here: NA is Namibia.

    Args:
        values: The column. If it is categorical, some of the ids may be in no row.
        tidy: Whether to strip text and to turn whole floats into integers.
    """
    if isinstance(values.dtype, pd.CategoricalDtype):
        codes = values.array.codes
        distinct = values.cat.categories
    else:
        codes, distinct = factorize(values, "holds several values, not one node")
        codes = codes.astype(np.int32)
    ids = distinct.tolist()
    if values.dtype.kind in "iu":
        return ids, codes

    ids = list(map(_tidy_id if tidy else python_scalar, ids))
    blank_codes = [code for code, node in enumerate(ids) if node == ""]
    if blank_codes:
        codes = np.where(np.isin(codes, blank_codes), -1, codes)
    return ids, codes


def unify_id_types(columns: list[list[Any]], is_textual: list[bool]) -> list[list[Any]]:
    """Give the ids from several columns one type, so that 7 and '7' are the same node.

    Text becomes integers only if every id survives the round trip, and a file or another column
    calls for it. Text in a data frame is otherwise the user's own choice, and stays.

    Args:
        columns: The ids of each column. A blank stands for no id, and stays blank.
        is_textual: For each column, whether it came from text, which has no types of its own.
    """
    columns = _without_float_endings(columns)
    texts = [node for ids in columns for node in ids if isinstance(node, str) and node]
    if not texts:
        return columns
    types = [{type(node) for node in ids if node != ""} for ids in columns]
    declared_types = [each for each, textual in zip(types, is_textual, strict=True) if not textual]

    wants_integers = not declared_types or any(int in each for each in declared_types)
    if wants_integers and all(map(is_integer_text, texts)):
        return [[_text_to_integer(node) for node in ids] for ids in columns]
    if set().union(*types) == {str}:
        return columns
    if not declared_types or all(len(each) <= 1 for each in types):
        return [[str(node) if is_number(node) else node for node in ids] for ids in columns]
    return columns


def id_examples(ids: list[Any], *, textual: bool) -> tuple[tuple[Any, ...], list[Any]]:
    """Return the kind of a column, and a few of its ids that `unify_id_types` treats like all.

    The kind starts with `textual`.
    """
    if set(map(type, ids)) == {int}:
        return (textual, frozenset({(int, False, False)})), ids[:1]
    example_of_trait = {
        (type(node), is_integer_text(node), _is_whole_float_text(node)): node
        for node in ids
        if node != ""
    }
    return (textual, frozenset(example_of_trait)), list(example_of_trait.values())


def _is_whole_float_text(cell: Any) -> bool:
    return isinstance(cell, str) and cell.endswith(".0") and is_integer_text(cell[:-2])


def is_integer_text(cell: Any) -> bool:
    """Return whether a cell is text that an int64 would give back unchanged."""
    if not isinstance(cell, str) or not CANONICAL_INTEGER.fullmatch(cell):
        return False
    return abs(int(cell)) < 2**63


def sorted_ids(ids: list[Any]) -> list[Any]:
    """Return the ids in natural order."""
    return sorted(ids) if set(map(type, ids)) == {int} else naturally_sorted(ids)


def _without_float_endings(columns: list[list[Any]]) -> list[list[Any]]:
    """Read a column of 1.0, 2.0 beside one of 1, 2 as integers: pandas wrote it with a blank."""

    def all_match(pattern: str, ids: list[Any]) -> bool:
        filled = (node for node in ids if node != "")
        return any(node != "" for node in ids) and all(
            re.fullmatch(pattern, str(each)) for each in filled
        )

    are_floats = [all_match(rf"(?:{CANONICAL_INTEGER.pattern})\.0", ids) for ids in columns]
    if not any(are_floats) or not any(all_match(CANONICAL_INTEGER.pattern, ids) for ids in columns):
        return columns
    return [
        [str(node).removesuffix(".0") for node in ids] if is_float else ids
        for ids, is_float in zip(columns, are_floats, strict=True)
    ]


def _text_to_integer(node: Any) -> Any:
    return int(node) if isinstance(node, str) and node else node


def _tidy_id(node: Any) -> Any:
    if isinstance(node, str):
        text = str(node).strip()
        return "" if text in SPREADSHEET_ERRORS else text
    # A frame's integer column turns into floats when one cell is blank.
    if isinstance(node, float) and node.is_integer():
        return int(node)
    return python_scalar(node)
