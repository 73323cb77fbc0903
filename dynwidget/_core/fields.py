"""Declaring a model's fields, and checking values against those declarations."""

import dataclasses
import math
import types
import typing
from dataclasses import MISSING, dataclass
from typing import Any, Literal

from ..errors import InputError
from .checks import format_list, is_integer, is_number, python_scalar, short_repr

_TYPE_IN_WORDS = {str: "text", bool: "True or False", types.NoneType: "None"}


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

    Returns:
        A dataclass field. The model checks its value, and the widget gives it a control.

    Example:
        >>> from dataclasses import dataclass
        >>> @dataclass(frozen=True)
        ... class Recent(dw.sampling.Sampler):
        ...     power: float = dw.param(1.0, "How strongly new events are favoured.", min=0)
        >>> Recent(power=-1)
        Traceback (most recent call last):
        dynwidget.errors.InputError: Recent: power must be a number at least 0, not -1.
    """
    declaration = {
        "help": help,
        "min": min,
        "max": max,
        "above": above,
        "slider": slider,
        "log": log,
        "attribute": attribute,
    }
    return dataclasses.field(default=default, metadata={"param": declaration})


def seed_param() -> Any:
    """Declare the usual seed."""
    return param(0, "One seed gives one result.", min=0, max=2**32 - 1, slider=(0, 100))


@dataclass(frozen=True)
class Field:
    """All that is declared about one field. Checks and controls both derive from it.

    `types` are the alternatives of its annotation, and `choices` the values of any `Literal`.
    """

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
        """Return the value to store, or raise an InputError that starts with `owner`."""
        value = python_scalar(value)
        if not (is_number(value) and self.numeric):
            if self._is_choice(value) or self._has_other_type(value):
                return value
        elif self._is_in_range(value):
            if float in self.types:
                return value
            if is_integer(value) or value == int(value):
                return int(value)
        raise InputError(
            f"{owner}: {self.name} must be {self._expectation()}, not {short_repr(value)}."
        )

    @property
    def _other_types(self) -> list[Any]:
        return [each for each in self.types if each not in (int, float)]

    def _is_in_range(self, value: float) -> bool:
        return (
            math.isfinite(value)
            and (self.min is None or value >= self.min)
            and (self.above is None or value > self.above)
            and (self.max is None or value <= self.max)
        )

    def _is_choice(self, value: Any) -> bool:
        return any(type(value) is type(choice) and value == choice for choice in self.choices)

    def _has_other_type(self, value: Any) -> bool:
        for annotation in self._other_types:
            # list[int] is checked as list. What is no class at all cannot be checked.
            origin = typing.get_origin(annotation) or annotation
            if origin is Any or not isinstance(origin, type) or isinstance(value, origin):
                return True
        return False

    def _expectation(self) -> str:
        """Return what the field accepts, in words."""
        alternatives = []
        if self.numeric:
            bounds = {"at least": self.min, "above": self.above, "at most": self.max}
            limits = [f"{words} {bound:,}" for words, bound in bounds.items() if bound is not None]
            number = "a number" if float in self.types else "a whole number"
            alternatives.append(f"{number} {' and '.join(limits)}".strip())
        if self.choices:
            prefix = "one of " if len(self.choices) > 1 else ""
            alternatives.append(prefix + format_list(self.choices))
        for annotation in self._other_types:
            name = getattr(annotation, "__name__", annotation)
            alternatives.append(_TYPE_IN_WORDS.get(annotation, f"a {name}"))
        return " or ".join(alternatives)


def fields_of(model: type[Any]) -> tuple[Field, ...]:
    """Return what a model class declares about each of its fields."""
    try:
        annotations = typing.get_type_hints(model)
    except NameError:
        # A class that is defined inside a function may name types that cannot be found.
        annotations = {}
    return tuple(
        _describe(field, annotations.get(field.name, Any)) for field in dataclasses.fields(model)
    )


def _describe(field: dataclasses.Field[Any], annotation: Any) -> Field:
    is_union = typing.get_origin(annotation) in (typing.Union, types.UnionType)
    alternatives = typing.get_args(annotation) if is_union else (annotation,)
    literals = [each for each in alternatives if typing.get_origin(each) is Literal]
    return Field(
        name=field.name,
        default=field.default if field.default_factory is MISSING else field.default_factory(),
        types=tuple(each for each in alternatives if each not in literals),
        choices=tuple(choice for literal in literals for choice in typing.get_args(literal)),
        **field.metadata.get("param", {}),
    )
