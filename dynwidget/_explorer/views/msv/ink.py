"""Many overlapping marks as a picture of how much ink each pixel holds."""

from typing import NamedTuple

import numpy as np

from ...._core import Array


class Boxes(NamedTuple):
    """Rectangles of pixels that stop short of `right` and `bottom`, each with RGB and an amount."""

    left: Array
    right: Array
    top: Array
    bottom: Array
    color: Array
    ink: Array


def ink_image(layers: list[Boxes], width: int, height: int) -> Array | None:
    """RGBA bytes: the mean colour, and an opacity that follows the ink. None if there is none."""
    ink = _summed(layers, [boxes.ink for boxes in layers], width, height)
    inked = ink > 1e-3
    if not inked.any():
        return None
    ink = ink[inked]
    least = ink.min()
    full = max(np.quantile(ink, 0.97), least)
    # The curve bends as far as it must for a single line to stay visible.
    power = min(0.6, np.log(0.12) / np.log(least / full)) if full > least * 1.01 else 0.6
    image = np.zeros((4, width, height), np.uint8)
    image[3][inked] = 255 * np.minimum(ink / full, 1) ** power
    for channel in range(3):
        amounts = [boxes.color[:, channel] * boxes.ink for boxes in layers]
        mean = _summed(layers, amounts, width, height)[inked] / ink
        image[channel][inked] = 255 * mean.clip(0, 1)
    return image.T


def _summed(layers: list[Boxes], amounts: list[Array], width: int, height: int) -> Array:
    """Adds and takes away at the corners of each box, then sums down and, if need be, across."""
    sums = np.zeros((width + 1, height + 2))
    wide = any((boxes.right > boxes.left + 1).any() for boxes in layers)
    for boxes, amount in zip(layers, amounts, strict=True):
        for column, signed in [(boxes.left, amount), (boxes.right, -amount)][: 1 + wide]:
            first = column * (height + 2)
            np.add.at(sums.reshape(-1), first + boxes.top, signed)
            np.subtract.at(sums.reshape(-1), first + boxes.bottom, signed)
    for axis in (1, 0)[: 1 + wide]:
        np.cumsum(sums, axis, out=sums)
    return sums[:width, :height]
