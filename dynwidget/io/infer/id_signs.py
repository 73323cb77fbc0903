"""Signs among the ids that nodes have been glued together, or split in two."""

import re
import unicodedata
from typing import Any

from ..._core import format_count, short_repr
from .._raw import RawTable, Roles

_SEPARATORS = (",", ";", "|", " ")
_ADDRESS = re.compile(r"[^@\s,;|]+@[^@\s,;|]+")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_LEAST_LIST_SHARE = 0.3
_MOST_TRIED = 5000
_NULL_WORDS = {"NULL", "null", "\\N", "NaN", "-"}


def plain_spelling(node: Any) -> str:
    """Return an id without what a reader would overlook: case, spacing and Unicode's variants."""
    text = str(node)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_INVISIBLE)
    if text.endswith(".0") and text[:-2].isdecimal():
        return text[:-2]
    return " ".join(text.casefold().split())


def check_twins(table: RawTable, ids: list[Any]) -> None:
    """Warn of ids that look alike."""
    first_by_spelling: dict[str, Any] = {}
    twins = [
        (first, node)
        for node in ids
        if (first := first_by_spelling.setdefault(plain_spelling(node), node)) is not node
    ]
    if not twins:
        return
    first, second = twins[0]
    looks_the_same = unicodedata.normalize("NFC", str(first)) == unicodedata.normalize(
        "NFC", str(second)
    )
    show = ascii if looks_the_same else short_repr
    table.warn(
        f"{table.origin} has {format_count(len(twins), 'id')} nearly the same as another, such as "
        f"{short_repr(first)} and {show(second)}, and each is a node of its own. Give "
        "merge_twins=True to make them one, or merge_twins=False to keep them apart."
    )


def check_lists(table: RawTable, ids: list[Any]) -> None:
    """Warn of ids that are lists of ids."""
    texts = [node for node in ids if isinstance(node, str)]
    known = set(map(str, ids)) if texts else set()
    for separator in _SEPARATORS:
        candidates = [text for text in texts if separator in text][:_MOST_TRIED]
        lists = [text for text in candidates if _is_list(text, separator, known)]
        are_addresses = any("@" in text for text in lists)
        if lists and (are_addresses or len(lists) >= _LEAST_LIST_SHARE * len(candidates)):
            table.warn(
                f"In {table.origin}, {short_repr(lists[0])} was read as one node, but looks like "
                f"a list of them. Give split={separator!r} for an event to each, or split=False."
            )
            return


def check_stray_words(table: RawTable, roles: Roles, ids: list[Any]) -> None:
    """Warn of a word or two among ids that are numbers, as a repeated header or a total leaves."""
    words = [node for node in ids if isinstance(node, str) and not _is_number(node)]
    if not 0 < len(words) <= 2 or len(ids) < 5 * len(words):
        return
    for column in (roles["source"], roles["target"]):
        if table.frame[column].dtype.kind in "iuf":
            continue
        is_word = table.frame[column].isin(words)
        if 0 < is_word.sum() <= max(1, 0.01 * len(is_word)):
            place = table.place(is_word.idxmax(), column)
            word = table.frame[column][is_word].iloc[0]
            table.warn(
                f"{place}: {short_repr(word)} was read as a node, though the other ids are numbers. "
                "If it is none, empty the cell and give missing='drop'."
            )
            return


def check_null_words(table: RawTable, ids: list[Any]) -> None:
    """Warn of an id that is a database's word for none. NA and None are names too, and pass."""
    if words := [node for node in ids if node in _NULL_WORDS]:
        table.warn(
            f"In {table.origin}, {words[0]!r} was read as a node. If it stands for none, empty "
            "those cells and give missing='drop'."
        )


def _is_number(text: str) -> bool:
    return text.lstrip("+-").replace(".", "", 1).isdecimal()


def _is_list(text: str, separator: str, known: set[str]) -> bool:
    pieces = [piece.strip(" []'\"") for piece in text.split(separator)]
    pieces = [piece for piece in pieces if piece]
    if len(pieces) < 2:
        return False
    if all(_ADDRESS.fullmatch(piece) for piece in pieces):
        return True
    seen = [piece for piece in pieces if piece in known]
    if separator == " ":
        return len(seen) == len(pieces) and all(map(_is_number, pieces))
    # "Smith, John" beside "Smith" is a list by this rule. The share of such ids then decides.
    return bool(seen) or all("@" in piece for piece in pieces)
