"""The compiled forces of exact t-SNE."""

from numba import njit

from .._core import Array


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def forces(affinity: Array, xy: Array, pull: Array, push: Array) -> None:
    """Fills `pull` and `push`, whose difference is a quarter of the gradient."""
    x, y, total = xy[0], xy[1], 0.0
    for point in range(len(x)):
        pull_x = pull_y = push_x = push_y = nearness = 0.0
        for other in range(len(x)):
            dx, dy = x[point] - x[other], y[point] - y[other]
            near = 1 / (1 + dx * dx + dy * dy)
            nearness += near
            pull_x += affinity[point, other] * near * dx
            pull_y += affinity[point, other] * near * dy
            push_x += near * near * dx
            push_y += near * near * dy
        total += nearness - 1
        pull[0, point], pull[1, point] = pull_x, pull_y
        push[0, point], push[1, point] = push_x, push_y
    for point in range(len(x)):
        push[0, point] /= total
        push[1, point] /= total
