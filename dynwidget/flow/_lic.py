"""Line integral convolution for a field that always runs from left to right, compiled.

Such a field lets one sweep each way apply an exponential kernel along all the streamlines at once,
so that the cost does not grow with the length of a streak. Pictures are indexed by x, then y.
`columns` gives, in slices, where each column of pixels begins and ends.
"""

import math

import numpy as np
from numba import njit

from .._core import Array, compiled

_STEEPEST_SLOPE = 12.0
# Layers are weighted by their strength, squared this often. A high power keeps a streak one colour.
_SQUARINGS = 4
# Added to running means, which would otherwise decay into slow, denormal floats.
_TINY = np.float32(1e-20)


@compiled(fastmath=True, error_model="numpy")
def spread(
    incoming: Array, outgoing: Array, weight: Array, opacity: Array, columns: Array, height: int
) -> Array:
    """Carry each tile along its vectors to the next slices.

    Returns three sums for each pixel: the mass, and the opacity and the slope weighted by it.
    """
    slice_count, rank_count = weight.shape
    sums = np.zeros((len(columns) - 1, height, 3), np.float32)
    tile_height = height / rank_count
    for x in range(len(columns) - 1):
        slices_per_pixel = columns[x + 1] - columns[x]
        sample_count = int(slices_per_pixel) + 1
        for sample in range(sample_count):
            # A sample lies between the middles of two slices, and takes a share from each.
            position = columns[x] + (sample + 0.5) / sample_count * slices_per_pixel - 0.5
            left_slice = math.floor(position)
            progress = position - left_slice
            eased = progress * progress * (3 - 2 * progress)
            eased_speed = 6 * progress * (1 - progress)
            for side in range(2):
                number = min(max(left_slice + side, 0), slice_count - 1)
                is_inside = number == left_slice + side
                moves = incoming if side else outgoing
                share = (eased if side else 1 - eased) / sample_count
                for rank in range(rank_count):
                    if weight[number, rank] == 0:
                        continue
                    move = moves[number, rank] * is_inside
                    top = (rank + move * (eased - side)) * tile_height
                    bottom = top + tile_height
                    for y in range(max(int(top), 0), min(int(bottom) + 1, height)):
                        mass = _covered(y, top, bottom) * share * weight[number, rank]
                        sums[x, y, 0] += mass
                        sums[x, y, 1] += mass * opacity[number, rank]
                        sums[x, y, 2] += mass * move * tile_height * eased_speed * slices_per_pixel
    return sums


@compiled(fastmath=True, error_model="numpy")
def slope_of(sums: Array, decay: float) -> Array:
    """Return the mean slope near each pixel. Blurring carries it into the gaps between tiles."""
    width, height = sums.shape[:2]
    mass = np.zeros((width, height), np.float32)
    slope = np.zeros((width, height), np.float32)
    for x in range(width):
        for y in range(height):
            mass[x, y] = sums[x, y, 0]
            slope[x, y] = sums[x, y, 2]
    _blur(mass, np.float32(decay), np.float32(decay**1.5))
    _blur(slope, np.float32(decay), np.float32(decay**1.5))
    for x in range(width):
        for y in range(height):
            mean = slope[x, y] / (mass[x, y] + 1e-6)
            slope[x, y] = min(max(mean, -_STEEPEST_SLOPE), _STEEPEST_SLOPE)
    return slope


@compiled(fastmath=True, error_model="numpy")
def _blur(values: Array, decay_across: np.float32, decay_down: np.float32) -> None:
    """Blur in place, with an exponential running mean in each of the four directions."""
    width, height = values.shape
    for x in range(1, width):
        for y in range(height):
            values[x, y] += decay_across * (values[x - 1, y] - values[x, y]) + _TINY
    for x in range(width - 2, -1, -1):
        for y in range(height):
            values[x, y] += decay_across * (values[x + 1, y] - values[x, y])
    for x in range(width):
        for y in range(1, height):
            values[x, y] += decay_down * (values[x, y - 1] - values[x, y])
        for y in range(height - 2, -1, -1):
            values[x, y] += decay_down * (values[x, y + 1] - values[x, y])


@compiled(fastmath=True, error_model="numpy")
def convolve(texture: Array, slope: Array, decay: Array) -> Array:
    """Average three channels along the streamlines, each with weights that fall by its `decay`."""
    width, height = slope.shape
    result = np.zeros((width, height, 3), np.float32)
    one = np.float32(1)
    for direction in (1, -1):
        # The running means of the last column of pixels, and of this one.
        previous = np.zeros((height, 3), np.float32)
        current = np.zeros((height, 3), np.float32)
        total_weight = np.zeros(3, np.float32)
        for step in range(width):
            x = step if direction == 1 else width - 1 - step
            for channel in range(3):
                total_weight[channel] = decay[channel] * total_weight[channel] + one
            keep_mass = one - one / total_weight[0]
            keep_opacity = one - one / total_weight[1]
            # Streaks keep their full memory at the borders, so that their contrast stays even.
            keep_streak = decay[2]
            for y in range(height):
                # Where the streamline through this pixel crossed the last column.
                source = np.float32(y) - direction * slope[x, y]
                source = min(max(source, np.float32(0)), np.float32(height - 1))
                row = int(source)
                fraction = source - np.float32(row)
                before = np.uint32(max(row - 1, 0))
                upper = np.uint32(row)
                lower = np.uint32(min(row + 1, height - 1))
                after = np.uint32(min(row + 2, height - 1))

                mass = previous[upper, 0] + fraction * (previous[lower, 0] - previous[upper, 0])
                opacity = previous[upper, 1] + fraction * (previous[lower, 1] - previous[upper, 1])
                # A straight blend would wash fine streaks out.
                streak = _catmull_rom(
                    previous[before, 2],
                    previous[upper, 2],
                    previous[lower, 2],
                    previous[after, 2],
                    fraction,
                )
                current[y, 0] = keep_mass * mass + (one - keep_mass) * texture[x, y, 0] + _TINY
                current[y, 1] = keep_opacity * opacity + (one - keep_opacity) * texture[x, y, 1]
                current[y, 1] += _TINY
                current[y, 2] = keep_streak * streak + (one - keep_streak) * texture[x, y, 2]
                for channel in range(3):
                    result[x, y, channel] += np.float32(0.5) * current[y, channel]
            previous, current = current, previous
    return result


@njit(inline="always")
def _catmull_rom(
    before: np.float32, start: np.float32, end: np.float32, after: np.float32, t: np.float32
) -> np.float32:
    """Return the cubic through four evenly spaced values, a fraction t of the way from start to end."""
    linear = end - before
    quadratic = before + before - np.float32(5) * start + np.float32(4) * end - after
    cubic = np.float32(3) * (start - end) + after - before
    return start + np.float32(0.5) * t * (linear + t * (quadratic + t * cubic))


@compiled(fastmath=True, error_model="numpy")
def blend(total: Array, layer: Array, rgb: Array) -> None:
    """Add a layer to `total`, whose channels are weighted red, green, blue and alpha, and the weight."""
    for x in range(layer.shape[0]):
        for y in range(layer.shape[1]):
            mass = layer[x, y, 0]
            if mass < 0.01:
                continue
            streak = layer[x, y, 2]
            weight = min(mass, 4.0) * max(1 + streak, 0.3)
            for _ in range(_SQUARINGS):
                weight *= weight
            edge_fade = min(3 * mass, 1.0)
            streak_shade = min(max(0.74 + 0.42 * streak, 0.3), 1.0)
            opacity = layer[x, y, 1] / mass * edge_fade * streak_shade
            for channel in range(3):
                total[x, y, channel] += weight * (rgb[channel] + 0.5)
            total[x, y, 3] += weight * 255 * min(opacity, 1.0)
            total[x, y, 4] += weight


@compiled(fastmath=True, error_model="numpy")
def draw_lines(
    ranks: Array,
    order: Array,
    rgb: Array,
    opacity: Array,
    columns: Array,
    height: int,
    rank_count: int,
) -> Array:
    """Return a picture of each node's rank as a line through the middles of its tiles."""
    slice_count = len(ranks)
    picture = np.zeros((len(columns) - 1, height, 4), np.float32)
    for node in order:
        last_level = 0.0
        for edge in range(len(columns)):
            position = min(max(columns[edge] - 0.5, 0.0), slice_count - 1.0)
            left_slice = int(position)
            left_rank = ranks[left_slice, node]
            right_rank = ranks[min(left_slice + 1, slice_count - 1), node]
            rank = left_rank + (position - left_slice) * (right_rank - left_rank)
            level = (rank + 0.5) * height / rank_count
            top = min(level, last_level) - 0.6
            bottom = max(level, last_level) + 0.6
            last_level = level
            if edge == 0:
                continue
            x = edge - 1
            for y in range(max(int(top), 0), min(int(bottom) + 1, height)):
                alpha = _covered(y, top, bottom) * opacity[int(position + 0.5), node] * 0.85
                alpha_below = picture[x, y, 3] / 255 * (1 - alpha)
                for channel in range(3):
                    mixed = picture[x, y, channel] * alpha_below + rgb[node, channel] * alpha
                    picture[x, y, channel] = mixed / (alpha_below + alpha + 1e-9)
                picture[x, y, 3] = 255 * (alpha_below + alpha)
    return picture


@njit(inline="always")
def _covered(y: int, top: float, bottom: float) -> float:
    """Return how much of a row of pixels lies between two heights."""
    return max(min(y + 1, bottom) - max(y, top), 0)
