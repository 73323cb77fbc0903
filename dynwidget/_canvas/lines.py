"""Events as lines on a canvas of fixed size, so that a window's size never changes a sample."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .._core import Array, is_number, short_repr
from ..errors import InputError
from ..network import Network

# The defaults of Zhao et al. 2018, in pixels.
WIDTH = 1650
EDGE_WIDTH = 1
RHO = 1
# The equal stretches of time over which a sample's trend is compared with the data's.
TREND_BINS = 50


@dataclass(frozen=True, eq=False)
class Lines:
    """Events as vertical lines, in time order.

    Attributes:
        x: Where each stands, in pixels.
        top: The row of its upper end.
        bottom: The row of its lower end.
        pair: The number of its pair of nodes.
        n_rows: The number of rows.
        n_pairs: The number of pairs.
        width: The width of the canvas.
        reach: Lines that are no further apart than this blur into one.
    """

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
        """The rows that each line spans."""
        return self.bottom - self.top

    def take(self, events: Array) -> "Lines":
        """Return some of the lines, on the same canvas."""
        return replace(
            self,
            x=self.x[events],
            top=self.top[events],
            bottom=self.bottom[events],
            pair=self.pair[events],
        )

    def overlap(self) -> Array:
        """Return for each line the share of it that the lines of other pairs cover."""
        from .cover import covered_shares

        return covered_shares(
            self.x, self.top, self.bottom, self.pair, float(self.reach), self.n_rows, self.n_pairs
        )

    def bins(self, count: int) -> Array:
        """Return which of `count` equal stretches of time each line is in."""
        return np.minimum((self.x * count / self.width + 1e-9).astype(np.int32), count - 1)


def reach_of(edge_width: float = EDGE_WIDTH, rho: float = RHO) -> float:
    """Return the distance in pixels up to which two lines blur into one."""
    # The last term keeps events that are exactly this far apart from being lost to rounding.
    return math.ceil(edge_width / 2) + rho + edge_width / 2 + 1e-9


def lines_of(
    net: Network,
    rows: Array,
    width: float = WIDTH,
    edge_width: float = EDGE_WIDTH,
    rho: float = RHO,
) -> Lines:
    """Return the events as lines: Eqs. 3 and 4 of Zhao et al. 2018. Each stands at its start."""
    for name, value in (("width", width), ("edge_width", edge_width)):
        if not is_number(value) or not 0 < value < math.inf:
            raise InputError(f"{name} must be a number of pixels above 0, not {short_repr(value)}.")
    if not is_number(rho) or not 0 <= rho < math.inf:
        raise InputError(f"rho must be a number of pixels, 0 or more, not {short_repr(rho)}.")
    events = net._data.events
    x = net._data.offsets()
    if len(x) and x[-1] > 0:
        x = x / x[-1] * width
    source_rows = rows[events.source]
    target_rows = rows[events.target]
    return Lines(
        x=x,
        top=np.minimum(source_rows, target_rows),
        bottom=np.maximum(source_rows, target_rows),
        # numba would compile the loops once more for a read-only array.
        pair=events.pairs.of_event.copy(),
        n_rows=net.n_nodes,
        n_pairs=len(events.pairs.count),
        width=float(width),
        reach=reach_of(edge_width, rho),
    )
