"""Reach as a plain search of the time-expanded graph, and logs to try it on."""

import math

import networkx as nx
from hypothesis import strategies as st

from .networks import network


@st.composite
def traced_logs(draw, most_nodes=7, most_events=16):
    """A log with ties, self-loops and perhaps durations and direction."""
    size = draw(st.integers(2, most_nodes))
    node = st.integers(0, size - 1)
    lasting = draw(st.booleans())
    time = st.integers(0, draw(st.sampled_from([2, 9])))
    length = st.sampled_from([0, 0, 1, 2, 5] if lasting else [0])
    rows = draw(st.lists(st.tuples(node, node, time, length), min_size=1, max_size=most_events))
    options = {"directed": draw(st.booleans())}
    if not lasting:
        return network([row[:3] for row in rows], range(size), **options)
    rows = [(source, target, time, time + length) for source, target, time, length in rows]
    return network(rows, range(size), extra=["end"], **options)


def arcs_of(net, backward=False):
    """Each way in which an event carries, as (from, to, begin, end)."""
    events = net.events
    ends = events["end"] if "end" in events else events["time"]
    arcs = list(zip(events["source"], events["target"], events["time"], ends, strict=True))
    if backward:
        arcs = [(target, source, -end, -begin) for source, target, begin, end in arcs]
    if not net.directed:
        arcs += [(target, source, begin, end) for source, target, begin, end in arcs]
    return arcs


def plain_arrivals(net, seeds, start, backward=False, wait=None):
    """The time of each reached node. A vertex is an event that carries at a tick.

    Each whole time has many ticks, so that a chain can run through lasting events within one.
    """
    sign = -1 if backward else 1
    start *= sign
    arcs = arcs_of(net, backward)
    ticks_per_time = len(arcs) + 2
    times = sorted({start, *(begin for _, _, begin, _ in arcs if begin > start)})
    ticks = [(time, step) for time in times for step in range(ticks_per_time)]
    graph = nx.DiGraph()
    graph.add_node("start")
    for number, (giver, taker, begin, end) in enumerate(arcs):
        own = [tick for tick in ticks if tick == (begin, 0) or begin <= tick[0] < end]
        for tick in own:
            if giver in seeds:
                graph.add_edge("start", (number, tick))
            limit = math.inf if wait is None else end + wait
            for other, (next_giver, _, next_begin, next_end) in enumerate(arcs):
                later = (next_begin, 0) if (next_begin, 0) > tick else (tick[0], tick[1] + 1)
                is_running = later == (next_begin, 0) or later[0] < next_end
                if next_giver == taker and is_running and later <= (limit, 0):
                    graph.add_edge((number, tick), (other, later))
    arrivals = dict.fromkeys(seeds, start)
    for number, (time, _) in nx.descendants(graph, "start"):
        taker = arcs[number][1]
        arrivals[taker] = min(arrivals.get(taker, math.inf), time)
    return {node: sign * time for node, time in arrivals.items()}


def plain_infections(net, seeds, start, period):
    """The time of each infection when every event infects: the earliest is settled first."""
    infected = dict.fromkeys(seeds, start)
    while True:
        candidates = []
        for giver, taker, begin, end in arcs_of(net):
            if giver not in infected or taker in infected:
                continue
            since = infected[giver]
            begins_in_time = since < begin or (giver in seeds and since == begin)
            is_running = begin <= since < end and (period > 0 or giver in seeds)
            if is_running or (begins_in_time and begin <= since + period):
                candidates.append((max(begin, since), taker))
        if not candidates:
            return infected
        time, node = min(candidates)
        infected[node] = time
