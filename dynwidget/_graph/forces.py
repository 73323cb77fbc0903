"""The compiled steps of the layouts."""

import math

import numpy as np
from numba import njit

from .._core import Array

_LEAF_SIZE = 8
# A cell acts as one mass from further away than its width over this (Barnes and Hut 1986).
_THETA = 0.9
# A pull to the middle that grows with distance, or the few edges between groups would fill the view.
_GRAVITY = 0.05


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def relax(
    starts: Array, neighbors: Array, weights: Array, mass: Array, xy: Array, steps: Array
) -> None:
    """Move each node along its force, by no more than each of `steps` in turn."""
    size = len(mass)
    order = np.arange(size)
    cells, spans = np.zeros((2 * size, 4)), np.zeros((2 * size, 3), np.int64)
    for step in steps:
        count = _build(xy, mass, order, cells, spans)
        for node in order:
            x, y = xy[node, 0], xy[node, 1]
            push_x = push_y = 0.0
            cell = 0
            while cell < count:
                dx, dy = x - cells[cell, 0], y - cells[cell, 1]
                squared = dx * dx + dy * dy
                if squared * _THETA**2 > cells[cell, 3]:
                    push_x += cells[cell, 2] * dx / squared
                    push_y += cells[cell, 2] * dy / squared
                    cell = spans[cell, 2]
                    continue
                if spans[cell, 2] == cell + 1:
                    for place in range(spans[cell, 0], spans[cell, 1]):
                        dx, dy = x - xy[order[place], 0], y - xy[order[place], 1]
                        share = mass[order[place]] / (dx * dx + dy * dy + 1e-6)
                        push_x += share * dx
                        push_y += share * dy
                cell += 1
            fx, fy = mass[node] * (push_x - _GRAVITY * x), mass[node] * (push_y - _GRAVITY * y)
            stiffness = _GRAVITY * mass[node]
            for edge in range(starts[node], starts[node + 1]):
                fx += weights[edge] * (xy[neighbors[edge], 0] - x)
                fy += weights[edge] * (xy[neighbors[edge], 1] - y)
                stiffness += weights[edge]
            share = min(1 / stiffness, step / (math.sqrt(fx * fx + fy * fy) + 1e-12))
            xy[node, 0], xy[node, 1] = x + share * fx, y + share * fy


@njit(cache=True, nogil=True, error_model="numpy")
def _build(xy: Array, mass: Array, order: Array, cells: Array, spans: Array) -> int:
    """A tree of boxes, each cut across its longer side, stored depth first.

    A cell holds its centre of mass, mass and squared width; its span holds its stretch of `order`
    and the cell that follows all of its descendants.
    """
    pending = np.zeros((len(order) + 1, 2), np.int64)
    pending[0, 1] = len(order)
    waiting, count = 1, 0
    while waiting:
        waiting -= 1
        first, past = pending[waiting, 0], pending[waiting, 1]
        left = low = np.inf
        right = high = -np.inf
        total = x = y = 0.0
        for place in range(first, past):
            node = order[place]
            left, right = min(left, xy[node, 0]), max(right, xy[node, 0])
            low, high = min(low, xy[node, 1]), max(high, xy[node, 1])
            total, x, y = (
                total + mass[node],
                x + mass[node] * xy[node, 0],
                y + mass[node] * xy[node, 1],
            )
        cells[count, 0], cells[count, 1], cells[count, 2] = x / total, y / total, total
        cells[count, 3] = (right - left) ** 2 + (high - low) ** 2 + 1e-6
        spans[count, 0], spans[count, 1], spans[count, 2] = first, past, 0
        count += 1
        if past - first > _LEAF_SIZE:
            axis = 0 if right - left > high - low else 1
            cut, middle = (left + right if axis == 0 else low + high) / 2, first
            for place in range(first, past):
                if xy[order[place], axis] < cut:
                    order[place], order[middle] = order[middle], order[place]
                    middle += 1
            if first < middle < past:
                pending[waiting, 0], pending[waiting, 1] = middle, past
                pending[waiting + 1, 0], pending[waiting + 1, 1] = first, middle
                waiting += 2
    for cell in range(count - 1, -1, -1):
        after = cell + 1
        while after < count and spans[after, 0] < spans[cell, 1]:
            after = spans[after, 2]
        spans[cell, 2] = after
    return count


@njit(cache=True, nogil=True, error_model="numpy")
def separate(xy: Array, radii: Array, rounds: int) -> bool:
    """Push overlapping circles apart, the small ones further. Returns whether any still overlap."""
    for _ in range(rounds):
        overlapping = False
        for one in range(len(radii)):
            for other in range(one):
                dx, dy = xy[one, 0] - xy[other, 0], xy[one, 1] - xy[other, 1]
                room = radii[one] + radii[other]
                if dx * dx + dy * dy < room * room:
                    overlapping, dx = True, dx + 1e-9 * room
                    push = 1.02 * room / math.sqrt(dx * dx + dy * dy) - 1
                    share = radii[other] ** 2 / (radii[one] ** 2 + radii[other] ** 2)
                    for node, amount in ((one, push * share), (other, push * (share - 1))):
                        xy[node, 0] += amount * dx
                        xy[node, 1] += amount * dy
        if not overlapping:
            return False
    return True
