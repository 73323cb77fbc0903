"""Orders that are a sort."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._core import Array, format_list, short_repr, value_ranks
from .._graph import adjacency_matrix
from ..errors import InputError
from ..model import param
from ..network import Network
from ._base import Ordering


@dataclass(frozen=True)
class Appearance(Ordering):
    """By first event, so that newcomers form a staircase."""

    def _arrange(self, net: Network) -> Array:
        ends = np.column_stack([net._data.events.source, net._data.events.target]).ravel()
        return _then_the_rest(pd.unique(ends), net)


@dataclass(frozen=True)
class Label(Ordering):
    """By label, with numbers in numerical order."""

    def _arrange(self, net: Network) -> Array:
        ids = net._data.nodes.index
        named = net._data.labels != [str(node) for node in ids.tolist()]
        return np.argsort(value_ranks(pd.Series(net._data.labels if named else ids)), kind="stable")


@dataclass(frozen=True)
class Degree(Ordering):
    """The best connected nodes first."""

    weighted: bool = param(False, "Count events instead of distinct neighbours.")

    def _arrange(self, net: Network) -> Array:
        neighbors = np.diff(adjacency_matrix(net).indptr)
        keys = (
            (-neighbors, -net._data.events_per_node)
            if self.weighted
            else (-net._data.events_per_node, -neighbors)
        )
        return np.lexsort(keys)


@dataclass(frozen=True)
class Attribute(Ordering):
    """By the value of a node attribute, missing values last."""

    name: str = param(help="The node attribute to sort by.", attribute=True)
    descending: bool = param(False, "Put the greatest value on top.")

    def _arrange(self, net: Network) -> Array:
        values = net._data.attribute(self.name)
        ranks = value_ranks(values)
        return np.lexsort((-ranks if self.descending else ranks, values.isna()))


@dataclass(frozen=True)
class Given(Ordering):
    """Your own order. Nodes that it does not name follow below."""

    nodes: Iterable[Hashable] = param(help="Node ids, top row first.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.nodes, str):
            raise InputError(f"Given takes a list of node ids, such as [{short_repr(self.nodes)}].")
        object.__setattr__(self, "nodes", tuple(self.nodes))

    def _arrange(self, net: Network) -> Array:
        codes = net._data.codes_of(self.nodes)
        if len(repeated := np.flatnonzero(np.bincount(codes) > 1)):
            raise InputError(
                f"The given order repeats node {format_list(net._data.ids_of(repeated), 5)}."
            )
        return _then_the_rest(codes, net)


def _then_the_rest(codes: Array, net: Network) -> Array:
    return np.concatenate([codes, np.flatnonzero(~net._data.node_mask(codes))])
