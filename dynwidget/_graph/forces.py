"""The compiled steps of the layouts."""

import math

import numpy as np
from numba import njit

from .._core import Array, compiled

_LEAF_SIZE = 8
# A cell acts as one mass from further away than its width over this (Barnes and Hut 1986).
_THETA = 0.9
# A pull to the middle that grows with distance, or the few edges between groups would fill the view.
_GRAVITY = 0.05

# A box of the tree. Boxes are stored depth first, so a box's descendants follow it directly.
CELL = np.dtype(
    [
        ("x", "f8"),  # the centre of mass
        ("y", "f8"),
        ("mass", "f8"),
        ("squared_width", "f8"),
        ("start", "i8"),  # its nodes are order[start:stop]
        ("stop", "i8"),
        ("after", "i8"),  # the first cell that is not one of its descendants
    ]
)


@compiled(fastmath=True, error_model="numpy")
def relax(
    starts: Array, neighbors: Array, weights: Array, mass: Array, xy: Array, steps: Array
) -> None:
    """Move each node along its force, by no more than each of `steps` in turn."""
    order = np.arange(len(mass))
    cells = np.zeros(2 * len(mass), CELL)
    for step in steps:
        cell_count = build_tree(xy, mass, order, cells)
        for node in order:
            x = xy[node, 0]
            y = xy[node, 1]
            push_x, push_y = _repulsion(x, y, xy, mass, order, cells, cell_count)
            force_x = mass[node] * (push_x - _GRAVITY * x)
            force_y = mass[node] * (push_y - _GRAVITY * y)
            stiffness = _GRAVITY * mass[node]
            for edge in range(starts[node], starts[node + 1]):
                force_x += weights[edge] * (xy[neighbors[edge], 0] - x)
                force_y += weights[edge] * (xy[neighbors[edge], 1] - y)
                stiffness += weights[edge]
            # Any further than force over stiffness, and the node would overshoot its springs.
            force = math.sqrt(force_x * force_x + force_y * force_y)
            scale = min(1 / stiffness, step / (force + 1e-12))
            xy[node, 0] = x + scale * force_x
            xy[node, 1] = y + scale * force_y


@njit(inline="always")
def _repulsion(
    x: float, y: float, xy: Array, mass: Array, order: Array, cells: Array, cell_count: int
) -> tuple[float, float]:
    """Return the push of all nodes on a unit mass at (x, y)."""
    push_x = 0.0
    push_y = 0.0
    position = 0
    while position < cell_count:
        cell = cells[position]
        dx = x - cell.x
        dy = y - cell.y
        squared_distance = dx * dx + dy * dy
        if squared_distance * _THETA**2 > cell.squared_width:
            push_x += cell.mass * dx / squared_distance
            push_y += cell.mass * dy / squared_distance
            position = cell.after
            continue
        is_leaf = cell.after == position + 1
        if is_leaf:
            for member in range(cell.start, cell.stop):
                other = order[member]
                dx = x - xy[other, 0]
                dy = y - xy[other, 1]
                strength = mass[other] / (dx * dx + dy * dy + 1e-6)
                push_x += strength * dx
                push_y += strength * dy
        position += 1
    return push_x, push_y


@compiled(error_model="numpy")
def build_tree(xy: Array, mass: Array, order: Array, cells: Array) -> int:
    """Fill `cells` with boxes, each cut across its longer side, and return how many there are."""
    pending = [(0, len(order))]
    cell_count = 0
    while pending:
        start, stop = pending.pop()
        left = bottom = np.inf
        right = top = -np.inf
        total = moment_x = moment_y = 0.0
        for member in range(start, stop):
            node = order[member]
            left = min(left, xy[node, 0])
            right = max(right, xy[node, 0])
            bottom = min(bottom, xy[node, 1])
            top = max(top, xy[node, 1])
            total += mass[node]
            moment_x += mass[node] * xy[node, 0]
            moment_y += mass[node] * xy[node, 1]
        cell = cells[cell_count]
        cell_count += 1
        cell.x = moment_x / total
        cell.y = moment_y / total
        cell.mass = total
        cell.squared_width = (right - left) ** 2 + (top - bottom) ** 2 + 1e-6
        cell.start = start
        cell.stop = stop
        if stop - start <= _LEAF_SIZE:
            continue

        axis = 0 if right - left > top - bottom else 1
        cut = (left + right) / 2 if axis == 0 else (bottom + top) / 2
        middle = start
        for member in range(start, stop):
            if xy[order[member], axis] < cut:
                order[member], order[middle] = order[middle], order[member]
                middle += 1
        if start < middle < stop:
            pending.append((middle, stop))
            pending.append((start, middle))

    # From the back, so that each cell can jump over its children's descendants.
    for position in range(cell_count - 1, -1, -1):
        after = position + 1
        while after < cell_count and cells[after].start < cells[position].stop:
            after = cells[after].after
        cells[position].after = after
    return cell_count


@compiled(error_model="numpy")
def separate(xy: Array, radii: Array, rounds: int) -> bool:
    """Push overlapping circles apart, the small ones further. Return whether any still overlap."""
    for _ in range(rounds):
        any_overlap = False
        for first in range(len(radii)):
            for second in range(first):
                dx = xy[first, 0] - xy[second, 0]
                dy = xy[first, 1] - xy[second, 1]
                needed = radii[first] + radii[second]
                if dx * dx + dy * dy >= needed * needed:
                    continue
                any_overlap = True
                # Circles on one spot need some direction to part in.
                dx += 1e-9 * needed
                push = 1.02 * needed / math.sqrt(dx * dx + dy * dy) - 1
                first_share = radii[second] ** 2 / (radii[first] ** 2 + radii[second] ** 2)
                xy[first, 0] += push * first_share * dx
                xy[first, 1] += push * first_share * dy
                xy[second, 0] += push * (first_share - 1) * dx
                xy[second, 1] += push * (first_share - 1) * dy
        if not any_overlap:
            return False
    return True
