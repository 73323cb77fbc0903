"""Giving each stratum of the events its share of a sample of any size."""

import numpy as np

from .._core import Array

_GOLDEN_RATIO = (5**0.5 - 1) / 2


def evenly_spread(count: int) -> Array:
    """Return the numbers below `count` in an order whose first k, for any k, are evenly spread.

    That is a property of the multiples of the golden ratio.
    """
    fractions, _ = np.modf(np.arange(count) * _GOLDEN_RATIO)
    return np.argsort(fractions)
