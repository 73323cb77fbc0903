"""Sorting millions of numbers."""

import numpy as np

from ._arrays import Array

_DIGIT_BITS = 10
# Below this, what a radix sort saves is not worth compiling it.
_RADIX_FROM = 300_000


def stable_order(values: Array) -> Array:
    """A stable argsort of values that are not NaN."""
    from ._radix import by_digit as _by_digit

    if not _RADIX_FROM <= len(values) < 2**31 or values.dtype not in (np.int64, np.float64):
        return np.argsort(values, kind="stable")
    if values.dtype.kind == "f":
        # Floats sort as their bits do, but for the negative ones, and -0 is 0.
        values = (values + 0.0).view(np.int64)
        values ^= (values >> 63) & (2**63 - 1)
    least = values.min()
    bits = (int(values.max()) - int(least)).bit_length()
    keys = np.empty(len(values), np.uint32 if bits <= 32 else np.uint64)
    np.subtract(values, least, out=keys, casting="unsafe")
    order = np.arange(len(values), dtype=np.int32)
    spare = np.empty_like(keys), np.empty_like(order)
    for shift in range(0, bits, _DIGIT_BITS):
        _by_digit(keys, order, shift, np.zeros(2**_DIGIT_BITS, np.uint64), *spare)
        (keys, order), spare = spare, (keys, order)
    return order
