"""The fixed canvas on which overlap is judged, so that a window's size never changes a sample."""

import math
from dataclasses import dataclass

import numpy as np

from .._core import Array, is_number, short_repr
from ..errors import InputError
from ..network import Network

WIDTH = 1650
EDGE_WIDTH = 1
RHO = 1


@dataclass(frozen=True, eq=False)
class Lines:
    """Events as vertical lines at `x` pixels, from row `top` to row `bottom`."""

    x: Array
    top: Array
    bottom: Array
    pair: Array
    n_rows: int
    n_pairs: int
    width: float
    reach: float

    @property
    def length(self) -> Array:
        return self.bottom - self.top

    def take(self, events: Array) -> "Lines":
        columns = (column[events] for column in (self.x, self.top, self.bottom, self.pair))
        return Lines(*columns, self.n_rows, self.n_pairs, self.width, self.reach)  # type: ignore

    def overlap(self) -> Array:
        from .cover import covered_share as _covered_share

        share, present = np.zeros(len(self.x)), np.zeros(self.n_pairs, np.int32)
        zeros = np.zeros((2, self.n_rows + 1), np.int32)
        _covered_share(
            self.x, self.top, self.bottom, self.pair, float(self.reach), zeros, present, share
        )
        return share

    def bins(self, count: int) -> Array:
        """Which of `count` equal stretches of time each event is in."""
        return np.minimum((self.x * count / self.width + 1e-9).astype(np.int32), count - 1)


def lines_of(
    net: Network,
    rows: Array,
    width: float = WIDTH,
    edge_width: float = EDGE_WIDTH,
    rho: float = RHO,
) -> Lines:
    """Eqs. 3 and 4 of Zhao et al. 2018. An event with a duration stands at its start."""
    for name, value in (("width", width), ("edge_width", edge_width)):
        if not is_number(value) or not 0 < value < math.inf:
            raise InputError(f"{name} must be a number of pixels above 0, not {short_repr(value)}.")
    if not is_number(rho) or not 0 <= rho < math.inf:
        raise InputError(f"rho must be a number of pixels, 0 or more, not {short_repr(rho)}.")
    table = net._data.events
    x = net._data.offsets()
    if len(x) and x[-1] > 0:
        x = x / x[-1] * width
    first, second = rows[table.source], rows[table.target]
    return Lines(
        x,
        np.minimum(first, second),
        np.maximum(first, second),
        table.pairs.of_event.copy(),
        net.n_nodes,
        len(table.pairs.count),
        float(width),
        # The last term keeps events that are exactly this far apart from being lost to rounding.
        math.ceil(edge_width / 2) + rho + edge_width / 2 + 1e-9,
    )
