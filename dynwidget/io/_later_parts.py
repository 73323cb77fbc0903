"""Giving a later part of a log the roles of the first, by the names of its columns."""

from dataclasses import replace
from typing import Any

from .._core import format_list
from ..errors import InputError
from ._raw import RawTable, Roles
from ._request import Request, listed_keys
from .infer.names import is_usual_name


def asking_for_same_columns(first: dict[str, Any], table: RawTable, request: Request) -> Request:
    """Return the request with those of the first part's columns, by role, that a table also has."""
    if not table.named or table.roles:
        return request
    names = {str(column).casefold() for column in table.frame.columns}
    same = {
        role: keys
        for role, keys in first.items()
        if all(isinstance(key, str) and key.casefold() in names for key in listed_keys(keys))
    }
    return replace(request, columns=request.columns | same)


def _renamed_roles(first: dict[str, Any], table: RawTable, roles: Roles) -> list[str]:
    """Return the roles for which a table has other columns than the first part, or positions."""
    if table.roles:
        return []
    own = table.keys_of(roles)
    return [
        role
        for role in first
        if role in own and str(own[role]).casefold() != str(first[role]).casefold()
    ]


def warn_of_renamed_roles(first: dict[str, Any], table: RawTable, roles: Roles) -> None:
    """Warn if a table's roles had to be inferred anew, unless its names leave no doubt."""
    renamed = _renamed_roles(first, table, roles)
    own = table.keys_of(roles)
    if not table.in_role_order and not _are_synonyms(renamed, own):
        table.warn(
            f"{table.origin} was read with {_as_keywords(own, renamed)}, but the first part with "
            f"{_as_keywords(first, renamed)}. Give them the same header if that is wrong."
        )


def refuse_other_columns(
    first: dict[str, Any], origin: str, table: RawTable, roles: Roles | None
) -> None:
    """Raise unless a file has the first one's columns, or only other usual names for them."""
    if roles is not None:
        is_alike = _are_synonyms(_renamed_roles(first, table, roles), first, table.keys_of(roles))
        if is_alike and first.keys() <= roles.keys():
            return
    columns = format_list(table.frame.columns) if table.named else f"no header: {table.preview()}"
    raise InputError(
        f"{table.origin} does not fit {origin}, which was read with {_as_keywords(first, list(first))}. "
        f"It has {columns}. Give both the same header or, if one is no part of the log, scan a "
        "pattern or a list of files that leaves it out."
    )


def _are_synonyms(roles: list[str], *readings: dict[str, Any]) -> bool:
    """Return whether these roles only go by other usual names. Two amounts need not be one measure."""
    keys = [key for reading in readings for role in roles for key in listed_keys(reading[role])]
    return "weight" not in roles and all(
        isinstance(key, str) and is_usual_name(key) for key in keys
    )


def _as_keywords(keys: dict[str, Any], roles: list[str]) -> str:
    return ", ".join(f"{role}={keys[role]!r}" for role in roles)
