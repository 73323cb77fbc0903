"""Line integral convolution for a field that always runs from left to right, compiled.

Such a field lets one sweep each way apply an exponential kernel along all the streamlines at once,
so that the cost does not grow with the length of a streak.
"""

import math

import numpy as np
from numba import njit

from .._core import Array

_STEEPEST = 12.0
# Layers are weighted by this power of their strength. A high one keeps each streak one colour.
_SQUARINGS = 4


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def spread(
    incoming: Array, outgoing: Array, weight: Array, opacity: Array, columns: Array, height: int
) -> Array:
    """Carry each tile along its vectors to the next slices. Gives mass, opacity and slope, summed."""
    slices, size = weight.shape
    sums, scale = np.zeros((len(columns) - 1, height, 3), np.float32), height / size
    for x in range(len(columns) - 1):
        across = columns[x + 1] - columns[x]
        samples = int(across) + 1
        for sample in range(samples):
            place = columns[x] + (sample + 0.5) / samples * across - 0.5
            before = math.floor(place)
            along = place - before
            eased, pace = along * along * (3 - 2 * along), 6 * along * (1 - along)
            for side in range(2):
                column = min(max(before + side, 0), slices - 1)
                share = (eased if side else 1 - eased) / samples
                for row in range(size):
                    if weight[column, row] == 0:
                        continue
                    move = (incoming if side else outgoing)[column, row] * (column == before + side)
                    top = (row + move * (eased - side)) * scale
                    for y in range(max(int(top), 0), min(int(top + scale) + 1, height)):
                        mass = (
                            max(min(y + 1, top + scale) - max(y, top), 0)
                            * share
                            * weight[column, row]
                        )
                        sums[x, y, 0] += mass
                        sums[x, y, 1] += mass * opacity[column, row]
                        sums[x, y, 2] += mass * move * scale * pace * across
    return sums


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def slope_of(sums: Array, decay: float) -> Array:
    """The mean slope near each pixel. Blurring carries it into the gaps between tiles."""
    width, height = sums.shape[:2]
    field = np.zeros((2, width, height), np.float32)
    for x in range(width):
        for y in range(height):
            field[0, x, y], field[1, x, y] = sums[x, y, 0], sums[x, y, 2]
    keep, upright = np.float32(decay), np.float32(decay**1.5)
    for part in field:
        for x in range(1, width):
            for y in range(height):
                part[x, y] += keep * (part[x - 1, y] - part[x, y]) + np.float32(1e-20)
        for x in range(width - 2, -1, -1):
            for y in range(height):
                part[x, y] += keep * (part[x + 1, y] - part[x, y])
        for x in range(width):
            for y in range(1, height):
                part[x, y] += upright * (part[x, y - 1] - part[x, y])
            for y in range(height - 2, -1, -1):
                part[x, y] += upright * (part[x, y + 1] - part[x, y])
    slope = field[1]
    for x in range(width):
        for y in range(height):
            slope[x, y] = min(max(slope[x, y] / (field[0, x, y] + 1e-6), -_STEEPEST), _STEEPEST)
    return slope


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def convolve(texture: Array, slope: Array, decay: Array) -> Array:
    """Average three channels along the streamlines, each with weights that fall by its `decay`."""
    width, height = slope.shape
    result = np.zeros((width, height, 3), np.float32)
    half, one = np.float32(0.5), np.float32(1)
    for way in (1, -1):
        carried, fresh = np.zeros((height, 3), np.float32), np.zeros((height, 3), np.float32)
        reached = np.zeros(3, np.float32)
        for step in range(width):
            x = step if way == 1 else width - 1 - step
            for channel in range(3):
                reached[channel] = decay[channel] * reached[channel] + one
            # Streaks keep their full memory at the borders, so that their contrast stays even.
            k0, k1, k2 = one - one / reached[0], one - one / reached[1], decay[2]
            for y in range(height):
                source = min(
                    max(np.float32(y) - way * slope[x, y], np.float32(0)), np.float32(height - 1)
                )
                b = int(source)
                t = source - np.float32(b)
                a, c, d = (
                    np.uint32(max(b - 1, 0)),
                    np.uint32(min(b + 1, height - 1)),
                    np.uint32(min(b + 2, height - 1)),
                )
                at = np.uint32(b)
                mass = carried[at, 0] + t * (carried[c, 0] - carried[at, 0])
                opacity = carried[at, 1] + t * (carried[c, 1] - carried[at, 1])
                # Catmull-Rom for the third: a straight blend would wash fine streaks out.
                p, q, r, s = carried[a, 2], carried[at, 2], carried[c, 2], carried[d, 2]
                streak = q + half * t * (
                    r
                    - p
                    + t
                    * (
                        p
                        + p
                        - np.float32(5) * q
                        + np.float32(4) * r
                        - s
                        + t * (np.float32(3) * (q - r) + s - p)
                    )
                )
                fresh[y, 0] = k0 * mass + (one - k0) * texture[x, y, 0] + np.float32(1e-20)
                fresh[y, 1] = k1 * opacity + (one - k1) * texture[x, y, 1] + np.float32(1e-20)
                fresh[y, 2] = k2 * streak + (one - k2) * texture[x, y, 2]
                for channel in range(3):
                    result[x, y, channel] += half * fresh[y, channel]
            carried, fresh = fresh, carried
    return result


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def blend(total: Array, layer: Array, rgb: Array) -> None:
    """Add a layer's colour and opacity to `total`, by its weight, which is summed last."""
    for x in range(layer.shape[0]):
        for y in range(layer.shape[1]):
            mass, streak = layer[x, y, 0], layer[x, y, 2]
            if mass < 0.01:
                continue
            weight = min(mass, 4.0) * max(1 + streak, 0.3)
            for _ in range(_SQUARINGS):
                weight *= weight
            opacity = (
                layer[x, y, 1]
                / mass
                * min(3 * mass, 1.0)
                * min(max(0.74 + 0.42 * streak, 0.3), 1.0)
            )
            for channel in range(3):
                total[x, y, channel] += weight * (rgb[channel] + 0.5)
            total[x, y, 3] += weight * 255 * min(opacity, 1.0)
            total[x, y, 4] += weight


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def draw_lines(
    ranks: Array, order: Array, rgb: Array, opacity: Array, columns: Array, height: int
) -> Array:
    """Each node's rank as a line through the middles of its tiles."""
    slices, size = ranks.shape
    picture = np.zeros((len(columns) - 1, height, 4), np.float32)
    for node in order:
        last = 0.0
        for x in range(len(columns)):
            place = min(max(columns[x] - 0.5, 0.0), slices - 1.0)
            before = int(place)
            rank = ranks[before, node] + (place - before) * (
                ranks[min(before + 1, slices - 1), node] - ranks[before, node]
            )
            level = (rank + 0.5) * height / size
            low, high, last = min(level, last) - 0.6, max(level, last) + 0.6, level
            for y in range(max(int(low), 0), min(int(high) + 1, height) if x else 0):
                cover = (
                    max(min(y + 1, high) - max(y, low), 0) * opacity[int(place + 0.5), node] * 0.85
                )
                under = picture[x - 1, y, 3] / 255 * (1 - cover)
                for channel in range(3):
                    picture[x - 1, y, channel] = (
                        picture[x - 1, y, channel] * under + rgb[node, channel] * cover
                    ) / (under + cover + 1e-9)
                picture[x - 1, y, 3] = 255 * (under + cover)
    return picture
