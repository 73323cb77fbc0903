"""The base of all models, and helpers for working with several of them."""

import dataclasses
import inspect
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from ..errors import InputError
from .checks import check_keywords, short_repr
from .fields import fields_of

_Value = TypeVar("_Value")

# The most seeds that a comparison runs a model with.
MOST_REPEATS = 100_000


@dataclass(frozen=True)
class Model:
    """Base of all models. Subclass one of its families, as a frozen dataclass.

    A model holds parameters and no data. It checks them when it is made, and equals any other
    that has the same ones.

    Example:
        >>> model = dw.ordering.MinLength(seed=1)
        >>> isinstance(model, dw.Model), model == dw.ordering.MinLength(seed=1)
        (True, True)
    """

    def __new__(cls, *args: Any, **keywords: Any) -> Self:
        # Before `__init__`, whose own error at a mistyped keyword would suggest nothing.
        _, *parameters = inspect.signature(cls.__init__).parameters.values()
        if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
            check_keywords(cls.__name__, keywords, [parameter.name for parameter in parameters])
        return super().__new__(cls)

    def __post_init__(self) -> None:
        for field in fields_of(type(self)):
            value = field.checked(getattr(self, field.name), self._title)
            object.__setattr__(self, field.name, value)

    @property
    def _title(self) -> str:
        """What a message about one of the fields starts with."""
        return type(self).__name__

    @classmethod
    def _defaults_for(cls, net: Any) -> dict[str, Any]:
        """Return the fields that a menu must set for the model to run on this network."""
        return {}

    def _edited(self, changes: dict[str, Any]) -> Self:
        """Return this model after a control has changed some of its fields."""
        return dataclasses.replace(self, **changes)


def check_result_type(model: Model, result: Any, expected: type[_Value]) -> _Value:
    """Return what a user's model returned, if it is what its family promises."""
    if not isinstance(result, expected):
        raise InputError(
            f"{type(model).__name__}.apply must return {expected.__name__}, "
            f"not {type(result).__name__}."
        )
    return result


def name_models(
    models: Iterable[Any] | Mapping[str, Any], family: type[_Value]
) -> dict[str, _Value]:
    """Return models by name: the given one, or the class's where that tells them apart."""
    listed: list[Any] = list(models.values() if isinstance(models, Mapping) else models)
    for model in listed:
        if not isinstance(model, family):
            raise InputError(
                f"Expected models of the {family.__name__} family, not {short_repr(model)}."
            )
    if isinstance(models, Mapping):
        return dict(models)
    class_counts = Counter(map(type, listed))
    return {
        type(model).__name__ if class_counts[type(model)] == 1 else repr(model): model
        for model in listed
    }


def reseeded_copies(model: _Value, count: int) -> list[_Value]:
    """Return the model with `count` seeds in a row, or once if it has no seed."""
    seeded: Any = model
    if not hasattr(seeded, "seed"):
        return [model]
    return [dataclasses.replace(seeded, seed=(seeded.seed + step) % 2**32) for step in range(count)]


def model_classes(base: type[Model]) -> Iterator[type[Model]]:
    """Yield every class of a family that can be used, the user's own included."""
    # The base of a family has no fields. GraphFlow and Evolution are their own families.
    if dataclasses.fields(base) or Model not in base.__bases__:
        yield base
    for subclass in base.__subclasses__():
        yield from model_classes(subclass)
