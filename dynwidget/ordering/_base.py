"""What every row order shares."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from .._core import Array, format_count, format_list, inverse_permutation
from ..errors import InputError
from ..model import Model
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
        return f"Order of {format_count(len(self), 'node')}: {format_list(self._nodes, 6)}"


@dataclass(frozen=True)
class Ordering(Model):
    """Base of the row orders. Your own overrides `apply` and returns `Order(ids)`."""

    def apply(self, net: Network) -> Order:
        return Order(_check_network(net)._data.ids_of(self._arrange(net)))

    def _arrange(self, net: Network) -> Array:
        """Node codes, top row first."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


_OrderLike: TypeAlias = Order | Ordering | Iterable[Hashable] | None


def _rows_of(net: Network, order: _OrderLike) -> Array:
    """The row of each node. An order made for a larger network serves its parts too."""
    from ._min_length import MinLength

    _check_network(net)
    if order is None:
        order = MinLength()
    if isinstance(order, Ordering):
        order = order.apply(net)
    if isinstance(order, Order):
        order = [node for node in order._nodes if node in net._data.code_by_id]
    codes = net._data.codes_of(order)
    mentions = np.bincount(codes, minlength=net.n_nodes)
    for fault, nodes in (("repeats", mentions > 1), ("leaves out", mentions == 0)):
        if nodes.any():
            ids = format_list(net._data.ids_of(np.flatnonzero(nodes)), 5)
            raise InputError(f"The order {fault} node {ids}. It must name each node once.")
    return inverse_permutation(codes)


def _order_of(net: Network, rows: Array) -> Order:
    return Order(net._data.ids_of(inverse_permutation(rows)))
