"""The settings that name nodes, for when those get other ids."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..network import Network
from .filters import Filters, column_types
from .settings import Settings


def with_new_ids(settings: Settings, new_id: Callable[[Any], Any]) -> dict[str, Any]:
    """Return each setting that holds ids, with the new ones. Models are not looked into."""
    types = column_types(settings.source.network)
    filters = {
        name: list(map(new_id, condition))
        if types.get(name) == "node" and isinstance(condition, list)
        else condition
        for name, condition in settings.filters.items()
    }
    values = {
        "selected_nodes": tuple(map(new_id, settings.selected_nodes)),
        "focus": tuple(map(new_id, settings.focus)),
        "filters": Filters(filters),
        "annotations": tuple(
            replace(note, nodes=tuple(map(new_id, note.nodes or ())))
            for note in settings.annotations
        ),
    }
    if isinstance(settings.color, Mapping):
        values["color"] = {new_id(node): value for node, value in settings.color.items()}
    return values


def renamed_nodes(settings: Settings, later: Network) -> dict[str, Any]:
    """Return the settings to change if a stream's ids have changed their type. Codes never change."""
    earlier = settings.source.network._data
    if earlier.nodes.index.dtype == later._data.nodes.index.dtype or len(earlier.nodes) == 0:
        return {}

    def new_id(node: Any) -> Any:
        code = earlier.code_by_id.get(node)
        return node if code is None else later._data.ids_of(np.array([code]))[0]

    return with_new_ids(settings, new_id)
