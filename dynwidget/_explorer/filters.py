"""What `filters` means: which columns there are, and which events pass."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NoReturn

import numpy as np
import pandas as pd

from .._core import Array, format_list
from ..errors import InputError
from ..network import Network
from .style import WEEKDAYS
from .wire import as_texts, holds_numbers, wall_clock

ColumnType = Literal["number", "date", "text", "node", "hour", "weekday", "duration"]
# A tuple is a range, and a list is values.
Condition = tuple[Any, Any] | list[Any]

# The range that lets every event pass, even one whose value is missing.
OPEN_RANGE = (None, None)


class Filters(dict[str, Condition]):
    """A condition for each filtered column. It cannot be changed, since nothing would notice."""

    def _refuse(self, *args: Any, **keywords: Any) -> NoReturn:
        raise InputError(
            "filters cannot be changed in place. Assign new ones, as in "
            "w.filters = {**w.filters, 'hour': (8, 20)}."
        )

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Filters, (dict(self),)


def column_types(net: Network) -> dict[str, ColumnType]:
    """Return what can be filtered. A column of the user's own wins over a computed one."""
    data = net._data
    types: dict[str, ColumnType] = {}
    if data.events.weight is not None:
        types["weight"] = "number"
    for name, values in data.events.extra.items():
        if values.dtype.kind == "M":
            types[name] = "date"
        else:
            types[name] = "number" if holds_numbers(values) else "text"
    computed: dict[str, ColumnType] = {}
    if data.events.end is not None:
        computed["duration"] = "duration"
    if data.clock.dated:
        computed |= {"hour": "hour", "weekday": "weekday"}
    computed |= {"source": "node", "target": "node"}
    return types | {name: kind for name, kind in computed.items() if name not in types}


def column_values(net: Network, name: str) -> pd.Series:
    """Return a column of the events' own."""
    events = net._data.events
    return events.extra[name] if name in events.extra else pd.Series(events.weight)


def weekday_number(day: int | str) -> int:
    """Return a checked weekday as pandas numbers them, from 0 for Monday."""
    return WEEKDAYS.index(day[:3].title()) if isinstance(day, str) else day


def passes_filters(net: Network, filters: Mapping[str, Condition]) -> Array:
    """Return whether each event meets every condition."""
    types = column_types(net)
    passes = np.ones(net.n_events, bool)
    for name, condition in filters.items():
        if condition != OPEN_RANGE and net.n_events > 0:
            passes &= _meets(net, name, types[name], condition)
    return passes


def _meets(net: Network, name: str, column_type: ColumnType, condition: Condition) -> Array:
    data = net._data
    if column_type == "node":
        return data.node_mask(data.known_codes_of(condition))[getattr(data.events, name)]
    if column_type in ("hour", "weekday"):
        return _meets_in_cycle(net, column_type, condition)
    if column_type == "duration":
        assert data.events.end is not None
        lengths = data.events.end - data.events.time
        stored = _converted(condition, lambda length: data.clock.store_duration(length, name))
        return _compare(pd.Series(lengths), stored)
    values = column_values(net, name)
    if column_type == "date":
        return _compare(wall_clock(values), condition)
    if column_type == "number":
        # As the browser holds them.
        return _compare(pd.Series(values.to_numpy(float, na_value=np.nan)), condition)
    codes, texts = as_texts(values)
    wanted = {str(value) for value in condition if value is not None}
    # A missing value has the code -1, and so takes the last entry.
    return np.array([*(text in wanted for text in texts), None in condition])[codes]


def _converted(condition: Condition, convert: Callable[[Any], Any]) -> Condition:
    items = [None if item is None else convert(item) for item in condition]
    return items if isinstance(condition, list) else (items[0], items[1])


def _compare(values: pd.Series, condition: Condition) -> Array:
    if isinstance(condition, list):
        is_listed = values.isin([value for value in condition if value is not None])
        return (is_listed | (values.isna() & (None in condition))).to_numpy(bool)
    low, high = condition
    is_inside = np.ones(len(values), bool)
    if low is not None:
        is_inside &= (values >= low).to_numpy(bool, na_value=False)
    if high is not None:
        is_inside &= (values < high).to_numpy(bool, na_value=False)
    return is_inside


def _meets_in_cycle(net: Network, column_type: ColumnType, condition: Condition) -> Array:
    """Compare the local hour or weekday at which events start. A range may go round the clock."""
    moments = net._data.clock.column(net._data.events.time)
    if column_type == "hour":
        values = pd.Series(moments.hour)
    else:
        values = pd.Series(moments.day_of_week)
        condition = _converted(condition, weekday_number)
    if isinstance(condition, tuple) and None not in condition and condition[1] < condition[0]:
        return ~_compare(values, condition[::-1])
    return _compare(values, condition)


def without_absent_values(filters: Filters, net: Network) -> Filters:
    """Return filters that pass the same events, and list no text that no event has."""
    types = column_types(net)
    conditions = dict(filters)
    for name, condition in filters.items():
        if types.get(name) == "text" and isinstance(condition, list):
            present = set(as_texts(column_values(net, name))[1])
            conditions[name] = [each for each in condition if each is None or str(each) in present]
    return Filters(conditions)


def describe_condition(name: str, condition: Condition) -> str:
    """Return a filter in words, such as "hour from 22 until 6"."""
    if not isinstance(condition, tuple):
        return f"{name} {format_list(condition, 5)}"
    ends = zip(("from", "until"), condition, strict=True)
    return " ".join([name, *(f"{word} {end}" for word, end in ends if end is not None)])
