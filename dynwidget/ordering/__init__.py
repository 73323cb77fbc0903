"""Row orders: which node is drawn on which row."""

from ._base import Order, Ordering
from ._min_length import MinLength
from ._recurrent import Community, RecurrentNeighbors
from ._simple import Appearance, Attribute, Degree, Given, Label
from ._spectral import Spectral

__all__ = [
    "Appearance",
    "Attribute",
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
