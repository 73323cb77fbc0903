"""Zhao et al. 2018, written from the paper's definitions with no thought for speed."""

import math
from collections import Counter
from fractions import Fraction

from .networks import rows_of


def lines(net, order, width=1650):
    """Each event's exact position, and the set of gaps between rows that it spans."""
    events = rows_of(net)
    times = [time for _, _, time in events]
    span = (max(times) - min(times) or 1) if times else 1
    return [
        (
            Fraction((time - min(times)) * width, span),
            frozenset((u, v)),
            set(range(*sorted((order.index(u), order.index(v))))),
        )
        for u, v, time in events
    ]


def overlaps(line, other, reach=2.5):
    return abs(line[0] - other[0]) <= reach and line[1] != other[1] and bool(line[2] & other[2])


def overlap_degrees(drawn, reach=2.5):
    degrees = []
    for line in drawn:
        covered = set().union(*(other[2] for other in drawn if overlaps(line, other, reach)))
        degrees.append(len(line[2] & covered) / len(line[2]) if line[2] else 0)
    return degrees


def densities(drawn, sigma):
    return [
        sum(math.exp(-((x - at) ** 2) / (2 * sigma**2)) for at, other, _ in drawn if other == pair)
        / (sigma * math.sqrt(2 * math.pi))
        for x, pair, _ in drawn
    ]


def acceptance(net, order, sigma=5, overlap=True, length_factor=True, weights=None):
    """f / g at F = 1, for each event."""
    drawn = lines(net, order)
    density, degree = densities(drawn, sigma), overlap_degrees(drawn)
    counts = Counter(len(gaps) for _, _, gaps in drawn)
    ratios = []
    for at, (_, pair, gaps) in enumerate(drawn):
        proposal = max(f for f, line in zip(density, drawn, strict=True) if line[1] == pair)
        proposal += degree[at] * overlap
        weight = (weights or {}).get(len(gaps), counts[len(gaps)] / len(drawn))
        proposal += length_factor * (1 - weight) * len(gaps) / max(len(order) - 1, 1)
        ratios.append(density[at] / proposal)
    return ratios
