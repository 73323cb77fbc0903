"""The values that nodes can be coloured or sized by."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array
from .._graph import adjacency_matrix, communities_of, path_statistics_of
from ..network import Network

MEASURES: dict[str, Callable[[Network], Array]] = {
    "degree": lambda net: np.diff(adjacency_matrix(net).indptr),
    "betweenness": lambda net: path_statistics_of(net).betweenness,
}
# What can colour the nodes besides their own attributes, which win if they have these names.
COMPUTED: dict[str, Callable[[Network], Array]] = {"community": communities_of, **MEASURES}


def node_values(net: Network, color: Any) -> tuple[str, pd.Series]:
    """Return a title and a value for each node, from a name, a mapping or a function of the id."""
    if isinstance(color, Mapping):
        # An unknown id is an error.
        net._data.codes_of(color)
        color = color.get
    if callable(color):
        return "group", pd.Series([color(node) for node in net._data.nodes.index.tolist()])
    if color in list(COMPUTED) and color not in net._data.nodes:
        return color, pd.Series(COMPUTED[color](net))
    return str(color), net._data.attribute(color)


def means_communities(net: Network, color: Any) -> bool:
    """Return whether a colouring stands for computed communities, and not for an attribute."""
    return isinstance(color, str) and color == "community" and color not in net._data.nodes
