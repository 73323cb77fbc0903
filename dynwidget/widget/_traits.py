"""A trait class for each kind of setting. Each coerces, explains a refusal and serialises."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd
import traitlets

from .._core import check_choice, check_count, check_rate, is_number, python_scalar, short_repr
from .._explorer import model_controls as _controls
from .._explorer.steps.event_groups import event_columns
from .._explorer.views import VIEWS
from .._groups import COMPUTED, as_hex, node_values
from ..errors import InputError
from ..model import Model

if TYPE_CHECKING:
    from ._explorer import Explorer


class RefusedError(InputError, traitlets.TraitError):
    """A TraitError too, which makes traitlets undo a batch of changes."""


class Setting(traitlets.TraitType):  # type: ignore[type-arg]
    name: str

    def __init__(self) -> None:
        super().__init__(None)
        self.tag(sync=True, setting=True, to_json=self.encode, from_json=self.decode)

    def _validate(self, widget: Any, value: Any) -> Any:
        # Unlike the base class, check None too: it is a proper value for only some settings.
        try:
            value = self.coerce(value, widget)
            return value if widget._cross_validation_lock else self._cross_validate(widget, value)
        except InputError as error:
            raise RefusedError(*error.args) from None

    def coerce(self, value: Any, widget: "Explorer") -> Any:
        return value

    def encode(self, value: Any, widget: "Explorer") -> Any:
        return value

    def decode(self, sent: Any, widget: "Explorer") -> Any:
        return sent


class Choice(Setting):
    def __init__(self, *choices: Any) -> None:
        super().__init__()
        self.choices = choices

    def coerce(self, value: Any, widget: "Explorer") -> Any:
        check_choice(self.name, value, self.choices)
        return python_scalar(value)


class Rate(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> float:
        return check_rate(value, self.name)


class Count(Setting):
    def __init__(self, least: int, *, optional: bool = False) -> None:
        super().__init__()
        self.least, self.optional = least, optional

    def coerce(self, value: Any, widget: "Explorer") -> int | None:
        return (
            None if value is None and self.optional else check_count(value, self.name, self.least)
        )


class Counts(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> tuple[int, ...]:
        if isinstance(value, str) or not isinstance(value, Iterable | None):
            raise InputError(
                f"{self.name} must be a list of slice numbers, not {short_repr(value)}."
            )
        return tuple(
            sorted(
                {
                    check_count(n, f"Each of {self.name}", 0)
                    for n in (() if value is None else value)
                }
            )
        )


class Views(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> tuple[str, ...]:
        names = (
            list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        )
        for name in names:
            check_choice("view", name, VIEWS)
        return tuple(dict.fromkeys(map(str, names)))


class Nodes(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> tuple[Hashable, ...]:
        net = widget.network
        return tuple(
            net._data.ids_of(pd.unique(net._data.codes_of(() if value is None else value)))
        )

    def encode(self, value: Any, widget: "Explorer") -> list[int]:
        return widget.network._data.codes_of(value).tolist()

    def decode(self, sent: Any, widget: "Explorer") -> list[Any]:
        if not all(type(code) is int and 0 <= code < widget.network.n_nodes for code in sent):
            raise InputError("The browser named a node that this network does not have.")
        return widget.network._data.ids_of(sent)


class Span(Setting):
    """None, or a start and a stop."""

    def coerce(self, value: Any, widget: "Explorer") -> tuple[Any, Any] | None:
        if value is None:
            return None
        ends = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else []
        if len(ends) != 2:
            raise InputError(f"{self.name} must be (start, stop) or None, not {short_repr(value)}.")
        start, stop = (self.end(end, widget) for end in ends)
        if stop < start:
            raise InputError(f"{self.name} ends ({stop}) before it starts ({start}).")
        return start, stop

    def end(self, value: Any, widget: "Explorer") -> Any:
        if not is_number(value) or not abs(value) < float("inf"):
            raise InputError(f"{self.name} takes two numbers, not {short_repr(value)}.")
        return python_scalar(value)


class TimeSpan(Span):
    def __init__(self, *, whole: bool) -> None:
        super().__init__()
        self.whole = whole

    def end(self, value: Any, widget: "Explorer") -> Any:
        return widget.network._data.clock.coerce(value, f"Each end of {self.name}")

    def encode(self, value: Any, widget: "Explorer") -> list[float] | None:
        return value and [widget._codec.offset(end) for end in value]

    def decode(self, sent: Any, widget: "Explorer") -> list[Any] | None:
        return sent and [widget._codec.moment(end, whole=self.whole) for end in sent]


class NodeValues(Setting):
    """An attribute's name, a mapping from ids, a function of the id, or None."""

    _OWN = True

    def coerce(self, value: Any, widget: "Explorer") -> Any:
        if isinstance(value, Mapping | pd.Series):
            value = dict(value.items())
        net = widget.network
        if isinstance(value, str) and value in event_columns(net) and value not in net._data.nodes:
            raise InputError(f"{value!r} is a column of the events. Use event_color={value!r}.")
        if value is not None and not callable(value) and value not in list(COMPUTED):
            node_values(widget.network, value)
        return value

    def encode(self, value: Any, widget: "Explorer") -> Any:
        return self._OWN if callable(value) or isinstance(value, dict) else value and str(value)

    def decode(self, sent: Any, widget: "Explorer") -> Any:
        if sent is self._OWN:
            return getattr(widget, self.name)
        return {str(name): name for name in widget.network._data.nodes.columns}.get(sent, sent)


class EventColumn(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> str | None:
        if value is not None:
            check_choice("event column", value, event_columns(widget.network))
        return value


class Palette(Setting):
    def coerce(self, value: Any, widget: "Explorer") -> dict[Hashable, str] | None:
        return None if value is None else as_hex(value)

    def encode(self, value: Any, widget: "Explorer") -> dict[str, str] | None:
        return value and {str(group): color for group, color in value.items()}


class ModelOf(Setting):
    def __init__(self, *, optional: bool = False) -> None:
        super().__init__()
        self.optional = optional

    def coerce(self, value: Any, widget: "Explorer") -> Model | None:
        family = _controls.FAMILIES[self.name][1]
        if isinstance(value, family) or (value is None and self.optional):
            return value
        if isinstance(value, type) and issubclass(value, family):
            raise InputError(f"{self.name} takes a model, not its class: write {value.__name__}().")
        package = family.__module__.split(".")[1]
        raise InputError(f"{self.name} must be a model from dw.{package}, not {short_repr(value)}.")

    def encode(self, value: Any, widget: "Explorer") -> Any:
        return _controls.encode(value)

    def decode(self, sent: Any, widget: "Explorer") -> Model | None:
        current = getattr(widget, self.name)
        return _controls.decode(self.name, sent, current, widget.network, widget.color)
