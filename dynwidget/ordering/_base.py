"""What every row order shares."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from .._core.arrays import Array, inverse
from .._core.checks import counted, listing
from .._core.model import Model
from .._core.natural_order import natural_key
from ..errors import InputError
from ..network import Network, _check_network


@dataclass(frozen=True, init=False, repr=False)
class Order:
    """Node ids, top row first."""

    _nodes: tuple[Any, ...]

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        object.__setattr__(self, "_nodes", tuple(nodes))

    @property
    def nodes(self) -> list[Any]:
        return list(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"Order of {counted(len(self), 'node')}: {listing(self._nodes, 6)}"


@dataclass(frozen=True)
class Ordering(Model):
    """Base of the row orders. Your own overrides `apply` and returns `Order(ids)`."""

    def apply(self, net: Network) -> Order:
        return Order(_check_network(net)._ids(self._arrange(net)))

    def _arrange(self, net: Network) -> Array:
        """Node codes, top row first."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


OrderLike: TypeAlias = Order | Ordering | Iterable[Hashable] | None


def rows_of(net: Network, order: OrderLike) -> Array:
    """The row of each node. An order made for a larger network serves its parts too."""
    from ._min_length import MinLength

    _check_network(net)
    if order is None:
        order = MinLength()
    if isinstance(order, Ordering):
        order = order.apply(net)
    if isinstance(order, Order):
        order = [node for node in order._nodes if node in net._code_of]
    codes = net._codes(order)
    mentions = np.bincount(codes, minlength=net.n_nodes)
    for fault, nodes in (("repeats", mentions > 1), ("leaves out", mentions == 0)):
        if nodes.any():
            ids = listing(net._ids(np.flatnonzero(nodes)), 5)
            raise InputError(f"The order {fault} node {ids}. It must name each node once.")
    return inverse(codes)


def order_of(net: Network, rows: Array) -> Order:
    return Order(net._ids(inverse(rows)))


def value_ranks(values: pd.Series) -> Array:
    """For each value, its place among the distinct ones. Missing values come last."""
    if isinstance(values.dtype, pd.CategoricalDtype) and values.cat.ordered:
        codes = values.cat.codes.to_numpy(np.int64)
        return np.where(codes < 0, len(values.cat.categories), codes)
    try:
        codes, distinct = pd.factorize(values)
    except TypeError:
        codes, distinct = pd.factorize(values.map(str, na_action="ignore"))
    keys = [natural_key(value) for value in distinct.tolist()]
    places = inverse(np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp))
    return np.append(places, len(keys))[codes]
