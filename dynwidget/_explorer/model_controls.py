"""Models as controls, and what a control sends back as a model."""

import dataclasses
import datetime as dt
import inspect
from dataclasses import MISSING
from typing import Any

import numpy as np
import pandas as pd

from .._core import Field, check_choice, fields_of, is_number, model_classes
from ..embedding import Embedder, SnapshotEmbedder
from ..flow import GraphFlow
from ..model import Model
from ..network import Network
from ..node_sampling import NodeSampler
from ..ordering import Ordering
from ..patterns import Evolution
from ..sampling import Sampler
from ..slicing import Slicing
from .wire import Json

FAMILIES: dict[str, tuple[str, type[Model]]] = {
    "ordering": ("Row order", Ordering),
    "slicing": ("Time slices", Slicing),
    "sampling": ("Event sampling", Sampler),
    "embedding": ("Node embedding", Embedder),
    "node_sampling": ("Node sampling", NodeSampler),
    "snapshots": ("Snapshots", SnapshotEmbedder),
    "flow": ("Flow", GraphFlow),
    "patterns": ("Patterns", Evolution),
}


def describe_family(trait: str, current: Model | None, net: Network) -> Json:
    models = [
        {
            "name": name,
            "help": _summary(model),
            "fields": [control for field in fields_of(model) if (control := _control(field, net))],
        }
        for name, model in _offered(trait, current, net).items()
    ]
    return {"trait": trait, "title": FAMILIES[trait][0], "models": models}


def encode(model: Model | None) -> Json | None:
    if model is None:
        return None
    values = {field.name: getattr(model, field.name) for field in fields_of(type(model))}
    for name, value in values.items():
        if isinstance(value, dt.timedelta | np.timedelta64):
            values[name] = f"{pd.Timedelta(value).total_seconds():.15g}s"
    simple = {name: value for name, value in values.items() if _is_simple(value)}
    return {"name": type(model).__name__, "params": simple}


def decode(
    trait: str, sent: Json | None, current: Model | None, net: Network, color: Any
) -> Model | None:
    if sent is None:
        return None
    if current is not None and (known := encode(current)) and known["name"] == sent["name"]:
        changes = {k: v for k, v in sent["params"].items() if v != known["params"].get(k, MISSING)}
        return current._edited(changes) if changes else current
    offered = _offered(trait, current, net)
    check_choice(f"{trait} model", sent["name"], offered)
    model, attributes = offered[sent["name"]], _attributes(net)
    start = (
        color if isinstance(color, str) and color in attributes else next(iter(attributes), None)
    )
    required = {field.name: start for field in fields_of(model) if field.default is MISSING}
    return model(**{**required, **sent["params"]})


def _offered(trait: str, current: Model | None, net: Network) -> dict[str, type[Model]]:
    """The family's models that controls alone can make, the user's own too, and the current one."""
    offered = {
        model.__name__: model
        for model in model_classes(FAMILIES[trait][1])
        if not model.__name__.startswith("_")
        and "<locals>" not in model.__qualname__
        and all(
            field.default is not MISSING or (field.attribute and _attributes(net))
            for field in fields_of(model)
        )
    }
    if current is not None:
        offered[type(current).__name__] = type(current)
    return dict(sorted(offered.items()))


def _summary(model: type[Model]) -> str:
    text = inspect.cleandoc(model.__doc__ or "")
    # A dataclass without a docstring is given its signature as one.
    generated = dataclasses.is_dataclass(model) and text.startswith(f"{model.__name__}(")
    return "" if generated else " ".join(text.split("\n\n")[0].split()).replace("`", "")


def _attributes(net: Network) -> list[str]:
    return [name for name in net._data.nodes.columns if isinstance(name, str)]


def _is_simple(value: Any) -> bool:
    return (
        value is None or isinstance(value, str | bool) or (is_number(value) and np.isfinite(value))
    )


def _control(field: Field, net: Network) -> Json | None:
    control: Json = {"name": field.name, "help": field.help, "optional": field.optional}
    if field.attribute:
        return {**control, "kind": "choice", "choices": _attributes(net)}
    if str in field.types:
        return {**control, "kind": "text", "numeric": field.numeric}
    if field.numeric:
        low = field.above if field.min is None else field.min
        span = field.slider or (None if low is None or field.max is None else (low, field.max))
        return {
            **control,
            "kind": "number",
            "whole": float not in field.types,
            "slider": span,
            "log": field.log,
            "choices": list(field.choices),
        }
    if field.choices:
        return {**control, "kind": "choice", "choices": list(field.choices)}
    return {**control, "kind": "switch"} if bool in field.types else None
