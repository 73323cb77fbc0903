"""Models as controls in the browser, and what a control sends back as a model."""

import dataclasses
import datetime as dt
import inspect
from dataclasses import MISSING
from typing import Any, Literal, TypedDict

import numpy as np
import pandas as pd

from .._core import Field, Model, check_choice, fields_of, is_number, model_classes
from ..network import Network

Param = str | float | bool | None


class ModelValue(TypedDict):
    """A model as the name of its class and those of its fields that JSON can hold."""

    name: str
    params: dict[str, Param]


class _ControlBase(TypedDict):
    name: str
    help: str
    optional: bool


class SwitchControl(_ControlBase):
    """A checkbox."""

    kind: Literal["switch"]


class TextControl(_ControlBase):
    """A text box, which may also take a number."""

    kind: Literal["text"]
    numeric: bool


class ChoiceControl(_ControlBase):
    """A menu."""

    kind: Literal["choice"]
    choices: list[Param]


class NumberControl(_ControlBase):
    """A number box, with a slider if the range is known. `choices` are words that it also takes."""

    kind: Literal["number"]
    whole: bool
    slider: tuple[float, float] | None
    log: bool
    choices: list[Param]


Control = SwitchControl | TextControl | ChoiceControl | NumberControl


class ModelInfo(TypedDict):
    """A model that the user can choose, with a control for each of its fields."""

    name: str
    help: str
    fields: list[Control]


def describe_models(family: type[Model], current: Model | None, net: Network) -> list[ModelInfo]:
    """Return the menu of a family's models."""
    described: list[ModelInfo] = []
    for name, model in _offered_models(family, current, net).items():
        controls = [_control_for(field, net) for field in fields_of(model)]
        fields = [control for control in controls if control is not None]
        described.append({"name": name, "help": _first_paragraph(model), "fields": fields})
    return described


def encode_model(model: Model) -> ModelValue:
    """Return a model as the browser holds it."""
    params: dict[str, Param] = {}
    for field in fields_of(type(model)):
        value = getattr(model, field.name)
        if isinstance(value, dt.timedelta | np.timedelta64):
            value = f"{pd.Timedelta(value).total_seconds():.15g}s"
        if _fits_json(value):
            params[field.name] = value
    return {"name": type(model).__name__, "params": params}


def edit_model(model: Model, sent: ModelValue) -> Model:
    """Return the model with the fields that a control changed. The others keep their exact values."""
    before = encode_model(model)["params"]
    changes = {
        name: value for name, value in sent["params"].items() if value != before.get(name, MISSING)
    }
    return model._edited(changes) if changes else model


def make_model(
    setting_name: str,
    family: type[Model],
    sent: ModelValue,
    current: Model | None,
    net: Network,
    color: Any,
) -> Model:
    """Make the model that was chosen in a menu. One that needs an attribute starts on `color`."""
    offered = _offered_models(family, current, net)
    check_choice(f"{setting_name} model", sent["name"], offered)
    model = offered[sent["name"]]
    attributes = _attribute_names(net)
    if isinstance(color, str) and color in attributes:
        attribute: str | None = color
    else:
        attribute = next(iter(attributes), None)
    required = {field.name: attribute for field in fields_of(model) if field.default is MISSING}
    return model(**{**required, **model._defaults_for(net), **sent["params"]})


def _offered_models(
    family: type[Model], current: Model | None, net: Network
) -> dict[str, type[Model]]:
    """Return the family's models that controls alone can make, and the current one, by name."""
    offered = {model.__name__: model for model in model_classes(family) if _is_offered(model, net)}
    if current is not None:
        offered[type(current).__name__] = type(current)
    return dict(sorted(offered.items()))


def _is_offered(model: type[Model], net: Network) -> bool:
    if model.__name__.startswith("_") or "<locals>" in model.__qualname__:
        return False
    has_attributes = bool(_attribute_names(net))
    required = [field for field in fields_of(model) if field.default is MISSING]
    return all(field.attribute and has_attributes for field in required)


def _first_paragraph(model: type[Model]) -> str:
    text = inspect.cleandoc(model.__doc__ or "")
    # A dataclass without a docstring is given its signature as one.
    if dataclasses.is_dataclass(model) and text.startswith(f"{model.__name__}("):
        return ""
    return " ".join(text.split("\n\n")[0].split()).replace("`", "")


def _attribute_names(net: Network) -> list[str]:
    return [name for name in net._data.nodes.columns if isinstance(name, str)]


def _fits_json(value: Any) -> bool:
    if is_number(value):
        return bool(np.isfinite(value))
    return value is None or isinstance(value, str | bool)


def _control_for(field: Field, net: Network) -> Control | None:
    """Return the control for a field, or None if only Python can set it."""
    base = _ControlBase(name=field.name, help=field.help, optional=field.optional)
    if field.attribute:
        return ChoiceControl(**base, kind="choice", choices=list(_attribute_names(net)))
    if str in field.types:
        return TextControl(**base, kind="text", numeric=field.numeric)
    if field.numeric:
        return NumberControl(
            **base,
            kind="number",
            whole=float not in field.types,
            slider=_slider_range(field),
            log=field.log,
            choices=list(field.choices),
        )
    if field.choices:
        return ChoiceControl(**base, kind="choice", choices=list(field.choices))
    if bool in field.types:
        return SwitchControl(**base, kind="switch")
    return None


def _slider_range(field: Field) -> tuple[float, float] | None:
    if field.slider:
        return field.slider
    lowest = field.above if field.min is None else field.min
    if lowest is None or field.max is None:
        return None
    return lowest, field.max
