"""Row orders: which node is drawn on which row."""

from ._base import Order, Ordering
from ._base import _order_of as _order_of
from ._base import _OrderLike as _OrderLike
from ._base import _rows_of as _rows_of
from ._blocks import Blocks
from ._min_length import MinLength
from ._recurrent import Community, RecurrentNeighbors
from ._simple import Appearance, Attribute, Degree, Given, Label
from ._spectral import Spectral

__all__ = [
    "Appearance",
    "Attribute",
    "Blocks",
    "Community",
    "Degree",
    "Given",
    "Label",
    "MinLength",
    "Order",
    "Ordering",
    "RecurrentNeighbors",
    "Spectral",
]
