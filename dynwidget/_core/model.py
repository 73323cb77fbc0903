"""Models: frozen dataclasses whose fields declare their own range and help text."""

import dataclasses
import inspect
import math
import types
import typing
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass
from typing import Any, Literal, Self, TypeVar

from ..errors import InputError
from .checks import check_keywords, format_list, is_integer, is_number, python_scalar, short_repr

__all__ = ["Model", "param"]

_Result = TypeVar("_Result")


def param(
    default: Any = MISSING,
    help: str = "",
    *,
    min: float | None = None,
    max: float | None = None,
    above: float | None = None,
    slider: tuple[float, float] | None = None,
    log: bool = False,
    attribute: bool = False,
) -> Any:
    """Declare a model's field. Its annotation gives the type; a `Literal` gives choices.

    Args:
        default: Leave it out for a required field.
        help: One sentence, shown beside the control.
        min: The least value allowed.
        max: The greatest value allowed.
        above: A bound that values must exceed, in place of `min`.
        slider: The part of the range that the slider covers, if not `min` to `max`.
        log: Whether the slider is logarithmic.
        attribute: Whether the value names a node attribute.
    """
    declared = {"min": min, "max": max, "above": above, "slider": slider, "log": log}
    return dataclasses.field(
        default=default, metadata={"param": {"help": help, "attribute": attribute, **declared}}
    )


@dataclass(frozen=True)
class Model:
    """Base of all models. Subclass one of its families, as a frozen dataclass."""

    def __new__(cls, *args: Any, **keywords: Any) -> Self:
        accepted = inspect.signature(cls.__init__).parameters
        if not any(each.kind is each.VAR_KEYWORD for each in accepted.values()):
            check_keywords(cls.__name__, keywords, list(accepted)[1:])
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for field in fields_of(type(self)):
            value = field.checked(getattr(self, field.name), self._title)
            object.__setattr__(self, field.name, value)

    @property
    def _title(self) -> str:
        """What a message about one of the fields starts with."""
        return type(self).__name__

    def _edited(self, changes: dict[str, Any]) -> Self:
        """This model after a control has changed some of its fields."""
        return dataclasses.replace(self, **changes)


@dataclass(frozen=True)
class Field:
    """All that is declared about one field. Checks and controls both derive from it."""

    name: str
    default: Any
    types: tuple[Any, ...]
    choices: tuple[Any, ...]
    help: str = ""
    min: float | None = None
    max: float | None = None
    above: float | None = None
    slider: tuple[float, float] | None = None
    log: bool = False
    attribute: bool = False

    @property
    def optional(self) -> bool:
        return types.NoneType in self.types

    @property
    def numeric(self) -> bool:
        return int in self.types or float in self.types

    def checked(self, value: Any, owner: str) -> Any:
        value = python_scalar(value)
        if is_number(value) and self.numeric:
            whole = is_integer(value) or (math.isfinite(value) and value == int(value))
            if self._in_range(value) and (whole or float in self.types):
                return value if float in self.types else int(value)
        elif self._admits(value):
            return value
        raise InputError(
            f"{owner}: {self.name} must be {self._expected()}, not {short_repr(value)}."
        )

    def _in_range(self, value: float) -> bool:
        return (
            math.isfinite(value)
            and (self.min is None or value >= self.min)
            and (self.above is None or value > self.above)
            and (self.max is None or value <= self.max)
        )

    def _admits(self, value: Any) -> bool:
        if any(type(value) is type(choice) and value == choice for choice in self.choices):
            return True
        kinds = [typing.get_origin(kind) or kind for kind in self.types if kind not in (int, float)]
        return any(
            kind is Any or not isinstance(kind, type) or isinstance(value, kind) for kind in kinds
        )

    def _expected(self) -> str:
        options = []
        if self.numeric:
            bounds = {"at least": self.min, "above": self.above, "at most": self.max}
            limits = [f"{word} {bound:,}" for word, bound in bounds.items() if bound is not None]
            number = "a number" if float in self.types else "a whole number"
            options.append(f"{number} {' and '.join(limits)}".strip())
        if self.choices:
            options.append(("one of " if len(self.choices) > 1 else "") + format_list(self.choices))
        words = {str: "text", bool: "True or False", types.NoneType: "None"}
        for kind in self.types:
            if kind not in (int, float):
                options.append(words.get(kind, f"a {getattr(kind, '__name__', kind)}"))
        return " or ".join(options)


def fields_of(model: type[Model]) -> tuple[Field, ...]:
    try:
        hints = typing.get_type_hints(model)
    except NameError:
        hints = {}
    described = []
    for field in dataclasses.fields(model):
        kinds = list(_alternatives(hints.get(field.name, Any)))
        literals = [kind for kind in kinds if typing.get_origin(kind) is Literal]
        factory = field.default_factory
        described.append(
            Field(
                field.name,
                field.default if factory is MISSING else factory(),
                tuple(kind for kind in kinds if kind not in literals),
                tuple(choice for kind in literals for choice in typing.get_args(kind)),
                **field.metadata.get("param", {}),
            )
        )
    return tuple(described)


def _alternatives(hint: Any) -> Iterable[Any]:
    is_union = typing.get_origin(hint) in (typing.Union, types.UnionType)
    return typing.get_args(hint) if is_union else (hint,)


def seed_param() -> Any:
    return param(0, "One seed gives one result.", min=0, max=2**32 - 1, slider=(0, 100))


def check_result_type(model: Model, result: Any, kind: type[_Result]) -> _Result:
    """What a user's model returned, if it is what its family promises."""
    if not isinstance(result, kind):
        raise InputError(
            f"{type(model).__name__}.apply must return {kind.__name__}, "
            f"not {type(result).__name__}."
        )
    return result


def name_models(
    models: Iterable[Any] | Mapping[str, Any], family: type[_Result]
) -> dict[str, _Result]:
    """Models to compare, by their own names, or by their class's where that tells them apart."""
    listed: list[Any] = list(models.values() if isinstance(models, Mapping) else models)
    for model in listed:
        if not isinstance(model, family):
            raise InputError(
                f"Expected models of the {family.__name__} family, not {short_repr(model)}."
            )
    if isinstance(models, Mapping):
        return dict(models)
    kinds = [type(model) for model in listed]
    return {type(m).__name__ if kinds.count(type(m)) == 1 else repr(m): m for m in listed}


def reseeded_copies(model: _Result, count: int) -> list[_Result]:
    """The model with `count` seeds in a row, or once if it has no seed."""
    seeded: Any = model
    if not hasattr(seeded, "seed"):
        return [model]
    return [dataclasses.replace(seeded, seed=(seeded.seed + step) % 2**32) for step in range(count)]


def model_classes(base: type[Model]) -> Iterable[type[Model]]:
    # The base of a family has no fields. GraphFlow and Evolution are their own families.
    if dataclasses.fields(base) or Model not in base.__bases__:
        yield base
    for model in base.__subclasses__():
        yield from model_classes(model)
