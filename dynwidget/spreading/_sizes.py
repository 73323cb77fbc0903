"""How many nodes each node could have reached."""

from functools import partial

import numpy as np
import pandas as pd

from .._core import check_choice, parallel_map, report_progress
from ..network import Network
from ._base import check_timed
from ._contacts import contacts_of
from ._reach import Direction

# A pass follows 64 nodes in each word. Its sets should stay in the processor's cache if they can.
_MOST_WORDS = 16
_MOST_WORDS_OF_ALL_NODES = 2**22


def reach_sizes(net: Network, direction: Direction = "forward") -> pd.Series:
    """Count for every node whom it could have reached or, "backward", who could have reached it.

    Returns:
        By id, the length of `Reach(direction).apply(net, [node])`, which includes the node itself.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> dw.spreading.reach_sizes(net).to_dict()
        {'a': 3, 'b': 3, 'c': 2}
    """
    check_timed(net)
    check_choice("direction", direction, ("forward", "backward"))
    report_progress("Tracing from every node", 0)
    from ._sizes_loop import count_origins

    # Whom a node reaches is who reaches it in reversed time.
    contacts = contacts_of(net, backward=direction == "forward")
    n_words = int(np.clip(_MOST_WORDS_OF_ALL_NODES // max(net.n_nodes, 1), 1, _MOST_WORDS))
    firsts = range(0, net.n_nodes, 64 * n_words)
    count = partial(count_origins, contacts, bool(net.directed), net.n_nodes, n_words)
    sizes = np.zeros(net.n_nodes, np.int64)
    for done, counts in enumerate(parallel_map(count, firsts)):
        sizes += counts
        report_progress("Tracing from every node", done / len(firsts))
    return pd.Series(sizes, net._data.nodes.index, name="reach")
