"""The edge overlapping degree."""

from .._canvas import EDGE_WIDTH, RHO, WIDTH, lines_of
from .._core import Array
from ..network import Network
from ..ordering import _OrderLike, _rows_of


def overlap_degree(
    net: Network,
    order: _OrderLike = None,
    *,
    width: float = WIDTH,
    edge_width: float = EDGE_WIDTH,
    rho: float = RHO,
) -> Array:
    """Measure how much of each event's line the lines of other pairs cover.

    This is the EOD of Zhao et al. 2018, "EOD Edge Sampling for Visualizing Dynamic Network via
    Massive Sequence View", Eq. 7. A self-loop has 0 and covers nothing.

    Args:
        net: The network.
        order: An order, an ordering model or a list of ids. `MinLength()` by default.
        width: The length of the time axis, in pixels.
        edge_width: The width of a line, in pixels.
        rho: The gap, in pixels, below which two lines blur into one.

    Returns:
        A share from 0 to 1 for each row of `net.events`.

    Example:
        >>> net = dw.read({"source": ["a", "a"], "target": ["b", "c"], "time": [1, 1]})
        >>> dw.metrics.overlap_degree(net, ["a", "b", "c"]).tolist()
        [1.0, 0.5]
    """
    return lines_of(net, _rows_of(net, order), width, edge_width, rho).overlap()
