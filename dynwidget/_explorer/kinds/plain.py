"""The base of all kinds, and the kinds that a few lines describe."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, Protocol

import pandas as pd

from ..._core import (
    Model,
    check_choice,
    check_count,
    check_rate,
    is_number,
    python_scalar,
    short_repr,
)
from ..._groups import COMPUTED, as_hex, node_values
from ...errors import InputError
from ...network import Network
from ..model_controls import ModelValue, edit_model, encode_model, make_model
from ..source import Source
from ..style import NODE_COLUMNS, PAIR_COLUMNS, TRACE_COLUMNS
from ..time_codec import TimeCodec


class Context(Protocol):
    """What a kind may ask of the explorer whose setting it checks."""

    @property
    def newest_source(self) -> Source: ...

    @property
    def network(self) -> Network: ...

    @property
    def time_codec(self) -> TimeCodec: ...

    def view_name(self, name: Any) -> str: ...

    def value_of(self, name: str) -> Any: ...


class Kind:
    """A kind of value. The methods here suit one that needs no conversion.

    Attributes:
        name: The name of the setting, for messages.
        wire_type: The type of the value in the browser, from which its TypeScript is generated.
        control: What the browser makes for a setting of this kind that has a label.
    """

    name: str
    wire_type: Any
    control: Literal["menu", "checkbox", "slider"] = "menu"

    def check(self, value: Any, context: Context) -> Any:
        """Return the value in its standard form, or raise an InputError that says what is wrong."""
        raise NotImplementedError

    def encode(self, value: Any, context: Context) -> Any:
        """Return a checked value as the browser holds it."""
        return value

    def decode(self, sent: Any, context: Context) -> Any:
        """Return the browser's value as Python's, still to be checked."""
        return sent

    def for_file(self, value: Any, net: Network) -> Any:
        """Return an equivalent value that can be written down."""
        return value

    def for_code(self, value: Any, net: Network) -> Any:
        """Return the equivalent value that a person would type."""
        return self.for_file(value, net)


class Choice(Kind):
    """One of a few words, or of True and False. `labels` gives each one's text in a menu."""

    def __init__(self, labels: Mapping[Any, str]) -> None:
        self.labels = labels
        self.wire_type = Literal[tuple(labels)]

    def check(self, value: Any, context: Context) -> Any:
        check_choice(self.name, value, list(self.labels))
        # The choice itself, so that 1 becomes True.
        return next(choice for choice in self.labels if choice == value)


class Switch(Kind):
    """True or False."""

    wire_type = bool
    control = "checkbox"

    def check(self, value: Any, context: Context) -> bool:
        check_choice(self.name, value, (False, True))
        return python_scalar(value)


class Rate(Kind):
    """A number from 0 to 1."""

    wire_type = float
    control = "slider"

    def check(self, value: Any, context: Context) -> float:
        return check_rate(value, self.name)


class Count(Kind):
    """A whole number from `least` to `most` or, if optional, None."""

    # The browser's numbers hold every integer up to the default.
    def __init__(self, least: int, most: int = 2**53, *, optional: bool = False) -> None:
        self.least = least
        self.most = most
        self.optional = optional
        self.wire_type = int | None if optional else int

    def check(self, value: Any, context: Context) -> int | None:
        if value is None and self.optional:
            return None
        return check_count(value, self.name, self.least, self.most)


class _Sequence(Kind):
    """Several things, held as a tuple and typed as a list."""

    def for_code(self, value: Any, net: Network) -> list[Any]:
        return list(value)


class SliceNumbers(_Sequence):
    """Distinct numbers of slices, in order."""

    wire_type = list[int]

    def check(self, value: Any, context: Context) -> tuple[int, ...]:
        if value is None:
            return ()
        if not is_collection(value):
            raise InputError(
                f"{self.name} must be a list of slice numbers, not {short_repr(value)}."
            )
        numbers = {check_count(number, f"Each of {self.name}", 0) for number in value}
        return tuple(sorted(numbers))


class ViewNames(_Sequence):
    """Distinct names of views. One name alone will do."""

    wire_type = list[str]

    def check(self, value: Any, context: Context) -> tuple[str, ...]:
        names = list(value) if is_collection(value) else [value]
        return tuple(dict.fromkeys(map(context.view_name, names)))


class NodeIds(_Sequence):
    """Distinct node ids, which travel as codes."""

    wire_type = list[int]

    def check(self, value: Any, context: Context) -> tuple[Hashable, ...]:
        data = context.network._data
        codes = data.codes_of(() if value is None else value)
        return tuple(data.ids_of(pd.unique(codes)))

    def encode(self, value: Any, context: Context) -> list[int]:
        return context.network._data.codes_of(value).tolist()

    def decode(self, sent: Any, context: Context) -> list[Any]:
        net = context.network
        if not all(type(code) is int and 0 <= code < net.n_nodes for code in sent):
            raise InputError("The browser named a node that this network does not have.")
        return net._data.ids_of(sent)


class Span(Kind):
    """Two numbers, a start and a stop, or None."""

    wire_type = tuple[float, float] | None

    def check(self, value: Any, context: Context) -> tuple[Any, Any] | None:
        if value is None:
            return None
        ends = list(value) if is_collection(value) else []
        if len(ends) != 2:
            raise InputError(f"{self.name} must be (start, stop) or None, not {short_repr(value)}.")
        start = self._check_end(ends[0], context)
        stop = self._check_end(ends[1], context)
        if stop < start:
            raise InputError(f"{self.name} ends ({stop}) before it starts ({start}).")
        return start, stop

    def _check_end(self, value: Any, context: Context) -> Any:
        if not is_number(value) or not abs(value) < math.inf:
            raise InputError(f"{self.name} takes two numbers, not {short_repr(value)}.")
        return python_scalar(value)


class TimeSpan(Span):
    """Two of the user's times, or None. With `snap`, the browser's are moved onto the data's step."""

    def __init__(self, *, snap: bool) -> None:
        self.snap = snap

    def _check_end(self, value: Any, context: Context) -> Any:
        return context.network._data.clock.coerce(value, f"Each end of {self.name}")

    def encode(self, value: Any, context: Context) -> list[float] | None:
        if value is None:
            return None
        return [context.time_codec.encode(end) for end in value]

    def decode(self, sent: Any, context: Context) -> list[Any] | None:
        if sent is None:
            return None
        return [context.time_codec.decode(end, snap=self.snap) for end in sent]

    def for_code(self, value: Any, net: Network) -> Any:
        if value is not None and isinstance(value[0], pd.Timestamp):
            return tuple(map(str, value))
        return value


class NodeValues(Kind):
    """An attribute's name, a mapping from ids, a function of the id, or None.

    A mapping or a function stays in Python, and the browser holds True in its place.
    """

    wire_type = str | Literal[True] | None

    def check(self, value: Any, context: Context) -> Any:
        if isinstance(value, Mapping | pd.Series):
            value = dict(value.items())
        net = context.network
        is_event_column = isinstance(value, str) and value in net._data.event_column_names
        if is_event_column and value not in net._data.nodes:
            raise InputError(f"{value!r} is a column of the events. Use event_color={value!r}.")
        is_computed = isinstance(value, str) and value in COMPUTED
        if value is not None and not callable(value) and not is_computed:
            node_values(net, value)  # raises for an unknown attribute or id
        return value

    def encode(self, value: Any, context: Context) -> Any:
        if callable(value) or isinstance(value, dict):
            return True
        return None if value is None else str(value)

    def decode(self, sent: Any, context: Context) -> Any:
        if sent is True:
            return context.value_of(self.name)
        # A column's name need not be text, but travels as text.
        column_by_text = {str(column): column for column in context.network._data.nodes.columns}
        return column_by_text.get(sent, sent)

    def for_file(self, value: Any, net: Network) -> Any:
        """Return a function as the mapping that it amounts to."""
        if not callable(value):
            return value
        _, values = node_values(net, value)
        values = values.set_axis(net._data.nodes.index).dropna()
        return dict(zip(values.index.tolist(), values.tolist(), strict=True))


class EventColumn(Kind):
    """The name of a column of the events, or None."""

    wire_type = str | None

    def check(self, value: Any, context: Context) -> str | None:
        if value is not None:
            check_choice("event column", value, context.network._data.event_column_names)
        return value


class TableColumn(Kind):
    """The name of a column that some table has, or None."""

    wire_type = str | None

    def check(self, value: Any, context: Context) -> str | None:
        data = context.network._data
        names = [*NODE_COLUMNS, *PAIR_COLUMNS, *TRACE_COLUMNS, "end", "baseline", "change"]
        names += [*map(str, data.nodes.columns), *data.event_column_names]
        if value is not None:
            check_choice("table column", value, dict.fromkeys(names))
        return value


class Palette(Kind):
    """A mapping from groups to colours, or None."""

    wire_type = dict[str, str] | None

    def check(self, value: Any, context: Context) -> dict[Hashable, str] | None:
        return None if value is None else as_hex(value)

    def encode(self, value: Any, context: Context) -> dict[str, str] | None:
        if value is None:
            return None
        return {str(group): color for group, color in value.items()}


class ModelOf(Kind):
    """A model of one family or, if optional, None."""

    wire_type = ModelValue | None

    def __init__(self, family: type[Model], *, optional: bool = False) -> None:
        self.family = family
        self.optional = optional

    def check(self, value: Any, context: Context) -> Model | None:
        if isinstance(value, self.family) or (value is None and self.optional):
            return value
        if isinstance(value, type) and issubclass(value, self.family):
            raise InputError(f"{self.name} takes a model, not its class: write {value.__name__}().")
        package = self.family.__module__.split(".")[1]
        raise InputError(f"{self.name} must be a model from dw.{package}, not {short_repr(value)}.")

    def encode(self, value: Any, context: Context) -> ModelValue | None:
        return None if value is None else encode_model(value)

    def decode(self, sent: Any, context: Context) -> Model | None:
        if sent is None:
            return None
        current = context.value_of(self.name)
        if current is not None and type(current).__name__ == sent["name"]:
            return edit_model(current, sent)
        color = context.value_of("color")
        return make_model(self.name, self.family, sent, current, context.network, color)


def is_collection(value: Any) -> bool:
    """Return whether a value holds several things. Text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str)
