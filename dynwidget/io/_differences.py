"""Naming what a network that was written and read again has lost."""

import datetime as dt
from typing import Any

import numpy as np
import pandas as pd

from .._core import format_list, python_scalar, short_repr, zone_key
from ..network import Network


def _differences_between(net: Network, back: Network) -> list[str]:
    """Return the words for each thing that is not the same. Types count, and their sizes do not."""
    are_same = {
        "its direction": net.directed == back.directed,
        "whether it has times": net.static == back.static,
        "its time zone": _key_of(net._data.clock.zone) == _key_of(back._data.clock.zone),
        "its merged counts": net._data.events.merged == back._data.events.merged,
        "its credit": net.credit == back.credit,
    }
    lost = [words for words, is_same in are_same.items() if not is_same]
    ids = _first_change(net.nodes.index.to_series(), back.nodes.index.to_series())
    if ids is not None:
        return [*lost, f"its ids ({ids})"]
    for kind, own, other in (
        ("column", net.events, back.events),
        ("node attribute", net.nodes, back.nodes),
    ):
        if list(own.columns) != list(other.columns):
            lost.append(f"the names of its {kind}s ({format_list(own.columns)})")
            continue
        for name in own.columns:
            if change := _first_change(own[name], other[name]):
                lost.append(f"the {kind} {name!r} ({change})")
    return lost


def _key_of(zone: dt.tzinfo | None) -> str | int | None:
    key = zone_key(zone)
    return "UTC" if key == 0 else key


def _first_change(own: pd.Series, other: pd.Series) -> str | None:
    """Return an example of a value that has changed, or None."""
    if len(own) != len(other):
        return f"{len(own):,} become {len(other):,}"
    if own.dtype != object and _are_equal_arrays(own, other):
        return None
    pairs = zip(own.tolist(), other.tolist(), own.isna(), other.isna(), strict=True)
    for before, after, was_missing, is_missing in pairs:
        if was_missing and is_missing:
            continue
        if (
            was_missing
            or is_missing
            or _kind_of(before) != _kind_of(after)
            or not _equal(before, after)
        ):
            return f"{short_repr(before)} becomes {short_repr(after)}"
    return None


def _are_equal_arrays(own: pd.Series, other: pd.Series) -> bool:
    try:
        return bool(own.array.equals(other.array))
    except (NotImplementedError, TypeError, ValueError):
        return False  # Arrow cannot compare some types, such as lists.


def _kind_of(value: object) -> object:
    if isinstance(value, dt.datetime | np.datetime64):
        return "date", _key_of(pd.Timestamp(value).tzinfo)
    if isinstance(value, dt.timedelta | np.timedelta64):
        return "length of time"
    return "list" if pd.api.types.is_list_like(value) else type(python_scalar(value))


def _equal(before: Any, after: Any) -> bool:
    if isinstance(before, dict) and isinstance(after, dict):
        return list(before) == list(after) and _equal(list(before.values()), list(after.values()))
    if isinstance(before, set | frozenset):
        return bool(before == after) if isinstance(after, set | frozenset) else False
    if pd.api.types.is_list_like(before):
        is_as_long = pd.api.types.is_list_like(after) and len(before) == len(after)
        return is_as_long and all(map(_equal, before, after))
    if pd.api.types.is_scalar(before) and pd.isna(before):
        return pd.isna(after) is True
    return bool(np.all(before == after))
