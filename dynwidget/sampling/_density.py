"""Each node pair's Gaussian kernel density over time: Eq. 1 of Zhao et al. 2018."""

import math

import numpy as np
from numba import njit

from .._canvas import Lines
from .._core import Array, compiled, run_starts

# The kernel is cut at this many bandwidths, where it falls to 4e-6 of its peak.
_CUTOFF = 5
# Linear binning on this many cells per bandwidth is right to about one part in a thousand.
_CELLS = 16
# Up to this many kernel terms per event the exact sum is no slower than the grid.
_EXACT_TERMS = 48
# Silverman's rule gives 0 for a pair seen once. No bandwidth is useful below a pixel.
_LEAST_BANDWIDTH = 1.0


def pair_density(lines: Lines, bandwidth: float) -> tuple[Array, Array]:
    """Return for each event its pair's density there, and the pair's highest density at any event.

    A `bandwidth` of 0 asks for Silverman's rule, pair by pair.
    """
    by_pair = np.argsort(lines.pair, kind="stable")
    starts = run_starts(np.bincount(lines.pair, minlength=lines.n_pairs))
    distances = np.arange(-_CUTOFF * _CELLS, _CUTOFF * _CELLS + 1) / _CELLS
    kernel = np.exp(-0.5 * distances**2)
    density_by_pair = _densities(lines.x[by_pair], starts, bandwidth, kernel)
    density = np.empty_like(density_by_pair)
    density[by_pair] = density_by_pair
    peaks = np.maximum.reduceat(density_by_pair, starts[:-1]) if len(density) else density
    return density, peaks[lines.pair]


@compiled()
def _densities(x: Array, starts: Array, bandwidth: float, kernel: Array) -> Array:
    """Return the density at each event. Pair p has those from `starts[p]` to `starts[p + 1]`."""
    density = np.zeros(len(x))
    for pair in range(len(starts) - 1):
        pair_x = x[starts[pair] : starts[pair + 1]]
        sums = density[starts[pair] : starts[pair + 1]]
        sigma = bandwidth if bandwidth > 0 else _silverman(pair_x)
        grid_cells = (pair_x[-1] - pair_x[0]) / sigma * _CELLS
        if _count_terms(pair_x, sigma) <= _EXACT_TERMS * len(pair_x) + grid_cells:
            _sum_exactly(pair_x, sigma, sums)
        else:
            _sum_on_grid(pair_x, sigma, kernel, sums)
        for event in range(len(sums)):
            sums[event] /= sigma * math.sqrt(2 * math.pi)
    return density


@njit(inline="always")
def _count_terms(x: Array, sigma: float) -> int:
    """Return the number of pairs of events that are within the kernel's reach of each other."""
    terms = 0
    first_in_reach = 0
    for event in range(len(x)):
        while x[event] - x[first_in_reach] > _CUTOFF * sigma:
            first_in_reach += 1
        terms += event - first_in_reach
    return terms


@compiled()
def _sum_exactly(x: Array, sigma: float, sums: Array) -> None:
    for event in range(len(x)):
        sums[event] += 1.0
        for earlier in range(event - 1, -1, -1):
            distance = (x[event] - x[earlier]) / sigma
            if distance > _CUTOFF:
                break
            term = math.exp(-0.5 * distance * distance)
            sums[event] += term
            sums[earlier] += term


@compiled()
def _sum_on_grid(x: Array, sigma: float, kernel: Array, sums: Array) -> None:
    """Share each event between its two nearest cells, smooth the cells, and read them back."""
    cells_per_pixel = _CELLS / sigma
    cell_count = int((x[-1] - x[0]) * cells_per_pixel) + 2
    mass = np.zeros(cell_count)
    for event in range(len(x)):
        position = (x[event] - x[0]) * cells_per_pixel
        cell = int(position)
        mass[cell] += cell + 1 - position
        mass[cell + 1] += position - cell

    margin = len(kernel) // 2
    smoothed = np.zeros(cell_count + 2 * margin)
    for cell in range(cell_count):
        weight = mass[cell]
        if weight > 0:
            window = smoothed[cell:]
            for offset in range(len(kernel)):
                window[offset] += weight * kernel[offset]

    for event in range(len(x)):
        position = (x[event] - x[0]) * cells_per_pixel
        cell = int(position)
        left = smoothed[cell + margin]
        right = smoothed[cell + margin + 1]
        sums[event] = left + (position - cell) * (right - left)


@compiled()
def _silverman(x: Array) -> float:
    """Return 1.06 s n^(-1/5), the rule of thumb for a Gaussian kernel."""
    total = 0.0
    squares = 0.0
    for value in x:
        total += value - x[0]
        squares += (value - x[0]) ** 2
    variance = max(squares - total * total / len(x), 0.0) / max(len(x) - 1, 1)
    return max(1.06 * math.sqrt(variance) * len(x) ** -0.2, _LEAST_BANDWIDTH)
