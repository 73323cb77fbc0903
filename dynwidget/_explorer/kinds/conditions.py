"""The kind of `filters`."""

import math
from collections.abc import Mapping
from typing import Any, TypedDict

import pandas as pd

from ..._core import (
    Clock,
    is_integer,
    is_number,
    python_scalar,
    short_repr,
    unknown_name_message,
)
from ...errors import InputError
from ...network import Network
from ..filters import (
    OPEN_RANGE,
    ColumnType,
    Condition,
    Filters,
    column_types,
    column_values,
    weekday_number,
)
from ..wire import as_dates
from .plain import Context, Kind, NodeIds, is_collection

_DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_CYCLE_LENGTHS = {"hour": 24, "weekday": 7}
_MILLISECOND = pd.Timedelta(1, "ms")
_EPOCH = pd.Timestamp(0, unit="ms")

WireItem = str | float | None


class FilterValue(TypedDict):
    """One column's condition: a range [low, high) with None for an open end, or else values.

    Nodes are codes, dates are milliseconds on the wall clock, and durations are stored lengths.
    """

    column: str
    isRange: bool
    items: list[WireItem]


class Conditions(Kind):
    """A mapping from columns to conditions."""

    wire_type = list[FilterValue]

    def check(self, value: Any, context: Context) -> Filters:
        if value is None:
            return Filters()
        if not isinstance(value, Mapping):
            raise InputError(
                f"{self.name} must map columns to conditions, as in "
                f"{{'amount': (100, None), 'kind': ['cc']}}, not be {short_repr(value)}."
            )
        return Filters(
            {name: _Column(name, context).check(condition) for name, condition in value.items()}
        )

    def encode(self, value: Any, context: Context) -> list[FilterValue]:
        return [_Column(name, context).encode(condition) for name, condition in value.items()]

    def decode(self, sent: Any, context: Context) -> dict[str, Condition]:
        current = context.value_of(self.name)
        encoded = self.encode(current, context)
        decoded = {}
        for condition in sent:
            name = condition["column"]
            # A condition that was already there stays as the user wrote it.
            is_unchanged = condition in encoded
            decoded[name] = (
                current[name] if is_unchanged else _Column(name, context).decode(condition)
            )
        return decoded

    def for_file(self, value: Any, net: Network) -> dict[str, Condition]:
        return dict(value)


class _Column:
    """Checks and converts the condition on one column."""

    def __init__(self, name: str, context: Context) -> None:
        self._name = name
        self._title = f"filters[{short_repr(name)}]"
        self._context = context
        self._net = context.network
        self._type = self._checked_type()

    def _checked_type(self) -> ColumnType:
        name = self._name
        offered = self._context.newest_source.filter_columns(self._context.value_of("max_events"))
        types = column_types(self._net)
        if name in types and name in offered:
            return types[name]
        if name in ("time", "end"):
            raise InputError("Times are not filtered. Use time_range=(start, stop).")
        if name in _CYCLE_LENGTHS and not self._net._data.clock.dated:
            raise InputError(
                f"This network's times are not dates, so they have no {name}. Read the data with "
                "time_unit='s' or another unit."
            )
        if name in types and name in _CYCLE_LENGTHS:
            raise InputError(
                f"This scan is shown with its events merged, so it cannot be filtered by {name}. "
                "Explore a part of it: scan.between(start, stop).collect()."
            )
        if name in self._net._data.nodes:
            raise InputError(
                f"{name!r} is an attribute of the nodes, and filters take columns of the events. "
                "Give those nodes as selected_nodes or focus."
            )
        raise InputError(unknown_name_message("column to filter", name, offered))

    def check(self, condition: Any) -> Condition:
        """Return the condition in its standard form. A lone value stands for a list of it."""
        if isinstance(condition, tuple):
            return self._check_range(condition)
        values = list(condition) if is_collection(condition) else [condition]
        if self._type == "node":
            return list(NodeIds().check(values, self._context))
        return [self._check_item(value) for value in values]

    def _check_range(self, ends: tuple[Any, ...]) -> Condition:
        if ends == OPEN_RANGE:
            return OPEN_RANGE
        if self._type == "text":
            raise InputError(
                f"{self._title} is a range, but the column holds text. For values, use a list: "
                f"{short_repr(list(ends))}. For a range of dates, convert the column with "
                "pd.to_datetime before dw.read."
            )
        if self._type == "node" or len(ends) != 2:
            raise InputError(
                f"{self._title} is {short_repr(ends)}, but a tuple is a range (low, high) of "
                f"numbers or dates. For values, use a list: {short_repr(list(ends))}."
            )
        low = self._check_item(ends[0])
        high = self._check_item(ends[1], is_range_end=True)
        can_wrap = self._type in _CYCLE_LENGTHS
        if not can_wrap and low is not None and high is not None:
            first: Any = self._encode_item(low)
            if self._encode_item(high) < first:
                raise InputError(f"{self._title} ends ({high}) before it starts ({low}).")
        return low, high

    def _check_item(self, item: Any, *, is_range_end: bool = False) -> Any:
        item = python_scalar(item)
        if item is None or (pd.api.types.is_scalar(item) and pd.isna(item)):
            return None
        if self._type == "date":
            zone = as_dates(column_values(self._net, self._name)).dt.tz
            return Clock("s", zone).coerce(item, self._title).tz_localize(None)
        if self._type == "duration":
            try:
                self._net._data.clock.store_duration(item, self._title)
            except ValueError as error:
                raise InputError(f"{self._title}: {error}") from None
        elif self._type == "number" and not is_number(item):
            raise InputError(f"{self._title} takes numbers, not {short_repr(item)}.")
        elif self._type in _CYCLE_LENGTHS:
            self._check_in_cycle(item, _CYCLE_LENGTHS[self._type] - 1 + is_range_end)
        return item

    def _check_in_cycle(self, item: Any, highest: int) -> None:
        if is_integer(item) and 0 <= item <= highest:
            return
        if self._type == "hour":
            raise InputError(f"{self._title} takes whole hours of the day, not {short_repr(item)}.")
        is_name = isinstance(item, str) and len(item) >= 3
        if not is_name or not any(name.startswith(item.lower()) for name in _DAY_NAMES):
            raise InputError(
                f"{self._title} takes days such as 'Mon', or 0 for Monday to 6 for Sunday, not "
                f"{short_repr(item)}."
            )

    def encode(self, condition: Condition) -> FilterValue:
        """Return a checked condition as the browser holds it."""
        items = [None if item is None else self._encode_item(item) for item in condition]
        return {"column": self._name, "isRange": isinstance(condition, tuple), "items": items}

    def _encode_item(self, item: Any) -> Any:
        data = self._net._data
        if self._type == "node":
            return data.code_by_id[item]
        if self._type == "weekday":
            return weekday_number(item)
        if self._type == "date":
            return (item - _EPOCH) / _MILLISECOND
        if self._type == "duration":
            item = data.clock.store_duration(item, self._title)
        if self._type == "text":
            return str(item)
        # JSON has no infinity.
        return math.copysign(1e308, item) if math.isinf(item) else item

    def decode(self, sent: FilterValue) -> Condition:
        """Return the browser's condition as Python's, still to be checked."""
        items: list[Any] = sent["items"]
        if self._type == "node":
            return NodeIds().decode(items, self._context)
        if self._type == "text":
            values = column_values(self._net, self._name)
            # Cells of mixed kinds may not be hashable, and are compared as text anyway.
            may_be_nested = values.dtype == object or isinstance(values.dtype, pd.ArrowDtype)
            distinct = [] if may_be_nested else values.dropna().unique().tolist()
            value_of_text = {str(value): value for value in distinct}
            return [value_of_text.get(item, item) for item in items]
        decoded = [None if item is None else self._decode_number(item) for item in items]
        return (decoded[0], decoded[1]) if sent["isRange"] else decoded

    def _decode_number(self, number: Any) -> Any:
        clock = self._net._data.clock
        if self._type == "date":
            return pd.Timestamp(round(number), unit="ms")
        if self._type == "duration" and clock.dated:
            return clock.duration(math.ceil(number))
        if self._type == "weekday" and number < len(_DAY_NAMES):
            return _DAY_NAMES[number][:3].title()
        return number
