"""Many overlapping marks as a picture of how much ink each pixel holds."""

from typing import NamedTuple

import numpy as np

from ...._core import Array
from .constants import Constants


class Boxes(NamedTuple):
    """Rectangles of pixels that stop short of `right` and `bottom`, each with RGB and an amount."""

    left: Array
    right: Array
    top: Array
    bottom: Array
    color: Array
    ink: Array


def ink_image(layers: list[Boxes], width: int, height: int) -> Array | None:
    """Return RGBA bytes with the mean colour and an opacity that follows the ink, if there is any."""
    ink = _sum_boxes(layers, [boxes.ink for boxes in layers], width, height)
    is_inked = ink > 1e-3
    if not is_inked.any():
        return None
    ink = ink[is_inked]
    image = np.zeros((4, width, height), np.uint8)
    image[3][is_inked] = 255 * _opacities(ink)
    for channel in range(3):
        amounts = [boxes.color[:, channel] * boxes.ink for boxes in layers]
        mean = _sum_boxes(layers, amounts, width, height)[is_inked] / ink
        image[channel][is_inked] = 255 * mean.clip(0, 1)
    return image.T


def _opacities(ink: Array) -> Array:
    least = ink.min()
    full = max(np.quantile(ink, 1 - Constants.FULL_SHARE), least)
    power = Constants.INK_POWER
    if full > 1.01 * least:
        # The curve bends as far as it must for a single line to stay visible.
        power = min(power, np.log(Constants.LEAST_OPACITY) / np.log(least / full))
    return np.minimum(ink / full, 1) ** power


def _sum_boxes(layers: list[Boxes], amounts: list[Array], width: int, height: int) -> Array:
    """Return, by column and row, the sum of the amounts of the boxes that cover each pixel.

    An amount is added and taken away at its box's corners, and running sums fill in the rest, so
    the cost does not depend on how large the boxes are.
    """
    column_length = height + 2
    sums = np.zeros((width + 1, column_length))
    flat_sums = sums.reshape(-1)
    has_wide_boxes = any((boxes.right > boxes.left + 1).any() for boxes in layers)
    for boxes, amount in zip(layers, amounts, strict=True):
        np.add.at(flat_sums, boxes.left * column_length + boxes.top, amount)
        np.subtract.at(flat_sums, boxes.left * column_length + boxes.bottom, amount)
        if has_wide_boxes:
            np.subtract.at(flat_sums, boxes.right * column_length + boxes.top, amount)
            np.add.at(flat_sums, boxes.right * column_length + boxes.bottom, amount)
    np.cumsum(sums, axis=1, out=sums)
    if has_wide_boxes:
        np.cumsum(sums, axis=0, out=sums)
    return sums[:width, :height]
