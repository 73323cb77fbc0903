"""Orders that are a plain sort."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._core import Array, format_list, param, short_repr, value_ranks
from .._graph import adjacency_matrix
from ..errors import InputError
from ..network import Network, _check_network
from ._base import Order, Ordering, order_from_codes


@dataclass(frozen=True)
class Appearance(Ordering):
    """By first event, so that newcomers form a staircase.

    Example:
        >>> net = dw.read({"source": ["c", "a"], "target": ["b", "b"], "time": [1, 2]})
        >>> dw.ordering.Appearance().apply(net).nodes
        ['c', 'b', 'a']
    """

    def apply(self, net: Network) -> Order:
        events = _check_network(net)._data.events
        ends_in_time_order = np.column_stack([events.source, events.target]).ravel()
        return _followed_by_the_rest(net, pd.unique(ends_in_time_order))


@dataclass(frozen=True)
class Label(Ordering):
    """By label, with numbers in numerical order.

    Example:
        >>> dw.ordering.Label().apply(dw.read([("n10", "n9")])).nodes
        ['n9', 'n10']
    """

    def apply(self, net: Network) -> Order:
        data = _check_network(net)._data
        ids = data.nodes.index
        # Ids keep their type, so that negative and fractional ones sort as numbers.
        has_labels = data.labels != [str(node) for node in ids.tolist()]
        ranks = value_ranks(pd.Series(data.labels if has_labels else ids))
        return order_from_codes(net, np.argsort(ranks, kind="stable"))


@dataclass(frozen=True)
class Degree(Ordering):
    """The best connected nodes first.

    Example:
        >>> dw.ordering.Degree().apply(dw.read([("a", "c"), ("b", "c")])).nodes
        ['c', 'a', 'b']
    """

    weighted: bool = param(False, "Count events instead of distinct neighbours.")

    def apply(self, net: Network) -> Order:
        neighbors = np.diff(adjacency_matrix(_check_network(net)).indptr)
        events = net._data.events_per_node
        # The last key decides, and the first breaks ties.
        keys = (-neighbors, -events) if self.weighted else (-events, -neighbors)
        return order_from_codes(net, np.lexsort(keys))


@dataclass(frozen=True)
class Attribute(Ordering):
    """By the value of a node attribute, missing values last.

    Example:
        >>> net = dw.read([("a", "b")], nodes={"a": {"age": 40}, "b": {"age": 9}})
        >>> dw.ordering.Attribute("age").apply(net).nodes
        ['b', 'a']
    """

    name: str = param(help="The node attribute to sort by.", attribute=True)
    descending: bool = param(False, "Put the greatest value on top.")

    def apply(self, net: Network) -> Order:
        values = _check_network(net)._data.attribute(self.name)
        ranks = value_ranks(values)
        return order_from_codes(
            net, np.lexsort((-ranks if self.descending else ranks, values.isna()))
        )


@dataclass(frozen=True)
class Given(Ordering):
    """Your own order. Nodes that it does not name follow below.

    Example:
        >>> dw.ordering.Given(["c"]).apply(dw.read([("a", "b"), ("b", "c")])).nodes
        ['c', 'a', 'b']
    """

    nodes: Iterable[Hashable] = param(help="Node ids, top row first.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.nodes, str):
            raise InputError(f"Given takes a list of node ids, such as [{short_repr(self.nodes)}].")
        object.__setattr__(self, "nodes", tuple(self.nodes))

    def apply(self, net: Network) -> Order:
        codes = _check_network(net)._data.codes_of(self.nodes)
        repeated = np.flatnonzero(np.bincount(codes) > 1)
        if len(repeated):
            ids = format_list(net._data.ids_of(repeated), 5)
            raise InputError(f"The given order repeats node {ids}.")
        return _followed_by_the_rest(net, codes)


def _followed_by_the_rest(net: Network, codes: Array) -> Order:
    others = np.flatnonzero(~net._data.node_mask(codes))
    return order_from_codes(net, np.concatenate([codes, others]))
