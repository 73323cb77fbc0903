"""The baseline that shows what the order of events does (Karsai et al. 2011)."""

from dataclasses import replace

from .._core import check_count, report_progress
from ..network import Network
from ._base import check_timed


def shuffle_times(net: Network, seed: int = 0) -> Network:
    """Deal the times out anew among the events.

    Every pair keeps its events, with their durations and other columns, and every moment keeps its
    number of events. So the graph and the daily rhythm stay, and order and bursts go.

    Returns:
        The shuffled network. One seed gives one result.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> dw.spreading.shuffle_times(net, seed=1).events["time"].tolist()
        [10, 30]
    """
    events = check_timed(net)._data.events
    seed = check_count(seed, "seed", 0, 2**32 - 1)
    report_progress("Shuffling times")
    from ._shuffle_loop import permutation

    moved = events.take(permutation(len(events), seed))
    end = None if moved.end is None else events.time + (moved.end - moved.time)
    shuffled = net._with_data(events=replace(moved, time=events.time, end=end))
    call = net._call and f"dw.spreading.shuffle_times({net._call}, seed={seed})"
    note = f"Shuffled: the times of {net.n_events:,} events, with seed {seed}."
    return replace(shuffled, notes=(*net.notes, note), _call=call)
