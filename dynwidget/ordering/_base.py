"""What every row order shares."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from .._core import Array, Model, format_count, format_list, inverse_permutation
from ..errors import InputError
from ..network import Network, _check_network


@dataclass(frozen=True, init=False, repr=False)
class Order:
    """Node ids, top row first.

    Example:
        >>> dw.ordering.Order(["b", "a"]).nodes
        ['b', 'a']
    """

    _nodes: tuple[Any, ...]

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        object.__setattr__(self, "_nodes", tuple(nodes))

    @property
    def nodes(self) -> list[Any]:
        """The ids, top row first."""
        return list(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"Order of {format_count(len(self), 'node')}: {format_list(self._nodes, 6)}"


@dataclass(frozen=True)
class Ordering(Model):
    """Base of the row orders. Your own overrides `apply`.

    Example:
        >>> class Backwards(dw.ordering.Ordering):
        ...     def apply(self, net):
        ...         return dw.ordering.Order(net.nodes.index[::-1])
        >>> Backwards().apply(dw.read([("a", "b"), ("b", "c")])).nodes
        ['c', 'b', 'a']
    """

    def apply(self, net: Network) -> Order:
        """Return an order that names each of the network's nodes once."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


_OrderLike: TypeAlias = Order | Ordering | Iterable[Hashable] | None


def order_from_codes(net: Network, codes: Array) -> Order:
    """Return the order of these node codes, top row first."""
    return Order(net._data.ids_of(codes))


def _order_of(net: Network, rows: Array) -> Order:
    """Return the order that puts each node on its row."""
    return order_from_codes(net, inverse_permutation(rows))


def _rows_of(net: Network, order: _OrderLike) -> Array:
    """Return the row of each node. An order made for a larger network serves its parts too."""
    from ._min_length import MinLength

    data = _check_network(net)._data
    if order is None:
        order = MinLength()
    if isinstance(order, Ordering):
        order = order.apply(net)
    if isinstance(order, Order):
        order = [node for node in order._nodes if node in data.code_by_id]
    codes = data.codes_of(order)
    mentions = np.bincount(codes, minlength=net.n_nodes)
    for fault, is_at_fault in (("repeats", mentions > 1), ("leaves out", mentions == 0)):
        if is_at_fault.any():
            ids = format_list(data.ids_of(np.flatnonzero(is_at_fault)), 5)
            raise InputError(f"The order {fault} node {ids}. It must name each node once.")
    return inverse_permutation(codes)
