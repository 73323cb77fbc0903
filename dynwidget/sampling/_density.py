"""Each node pair's Gaussian kernel density over time: Eq. 1 of Zhao et al. 2018."""

import math

import numpy as np
from numba import njit

from .._canvas import Lines
from .._core import Array, run_starts

# The kernel is cut where it falls to 4e-6 of its peak.
_CUT = 5
# Linear binning on this many cells per bandwidth is right to about one part in a thousand.
_CELLS = 16
# Up to this many kernel terms per event the exact sum is no slower than the grid.
_EXACT_TERMS = 48
# Silverman's rule gives 0 for a pair seen once. No bandwidth is useful below a pixel.
_LEAST_BANDWIDTH = 1.0


def pair_density(lines: Lines, bandwidth: float) -> tuple[Array, Array]:
    """For each event, its pair's density there, and the pair's highest density at any event.

    A `bandwidth` of 0 asks for Silverman's rule, pair by pair.
    """
    by_pair = np.argsort(lines.pair, kind="stable")
    starts = run_starts(np.bincount(lines.pair, minlength=lines.n_pairs))
    kernel = np.exp(-0.5 * (np.arange(-_CUT * _CELLS, _CUT * _CELLS + 1) / _CELLS) ** 2)
    grouped = _densities(lines.x[by_pair], starts, bandwidth, kernel)
    density = np.empty_like(grouped)
    density[by_pair] = grouped
    peaks = np.maximum.reduceat(grouped, starts[:-1]) if len(grouped) else grouped
    return density, peaks[lines.pair]


@njit(cache=True, nogil=True)
def _densities(x: Array, starts: Array, bandwidth: float, kernel: Array) -> Array:
    density = np.zeros(len(x))
    for pair in range(len(starts) - 1):
        own, sums = x[starts[pair] : starts[pair + 1]], density[starts[pair] : starts[pair + 1]]
        sigma = bandwidth if bandwidth > 0 else _silverman(own)
        terms = near = 0
        for event in range(len(own)):
            while own[event] - own[near] > _CUT * sigma:
                near += 1
            terms += event - near
        cells = (own[-1] - own[0]) / sigma * _CELLS
        if terms <= _EXACT_TERMS * len(own) + cells:
            _sum_exactly(own, sigma, sums)
        else:
            _sum_on_grid(own, sigma, kernel, sums)
        for event in range(len(own)):
            sums[event] /= sigma * math.sqrt(2 * math.pi)
    return density


@njit(cache=True, nogil=True)
def _sum_exactly(x: Array, sigma: float, sums: Array) -> None:
    for event in range(len(x)):
        sums[event] += 1.0
        for earlier in range(event - 1, -1, -1):
            distance = (x[event] - x[earlier]) / sigma
            if distance > _CUT:
                break
            term = math.exp(-0.5 * distance * distance)
            sums[event] += term
            sums[earlier] += term


@njit(cache=True, nogil=True)
def _sum_on_grid(x: Array, sigma: float, kernel: Array, sums: Array) -> None:
    scale, half = _CELLS / sigma, len(kernel) // 2
    size = int((x[-1] - x[0]) * scale) + 2
    mass, smooth = np.zeros(size), np.zeros(size + 2 * half)
    for event in range(len(x)):
        place = (x[event] - x[0]) * scale
        cell = int(place)
        mass[cell] += cell + 1 - place
        mass[cell + 1] += place - cell
    for cell in range(size):
        weight, window = mass[cell], smooth[cell:]
        if weight > 0:
            for step in range(len(kernel)):
                window[step] += weight * kernel[step]
    for event in range(len(x)):
        place = (x[event] - x[0]) * scale
        cell = int(place)
        left, right = smooth[cell + half], smooth[cell + half + 1]
        sums[event] = left + (place - cell) * (right - left)


@njit(cache=True, nogil=True)
def _silverman(x: Array) -> float:
    """1.06 s n^(-1/5), the rule of thumb for a Gaussian kernel."""
    total = squares = 0.0
    for value in x:
        total += value - x[0]
        squares += (value - x[0]) ** 2
    variance = max(squares - total * total / len(x), 0.0) / max(len(x) - 1, 1)
    return max(1.06 * math.sqrt(variance) * len(x) ** -0.2, _LEAST_BANDWIDTH)
