"""Following the selected nodes through the selected time.

The browser traces a `Reach` by itself, in the same way, whenever it holds all the events.
"""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array
from ...errors import InputError
from ...network import Network
from ...spreading import Arrivals, Outbreaks, Reach, shuffle_times
from ..cache import Analysis, step
from ..style import MOST_EVENTS_SHUFFLED_OFTEN, SHUFFLES
from .filtering import passing_events
from .selection import current_span, selected_span, time_selection
from .slices import time_slices


def is_tracing(analysis: Analysis) -> bool:
    """Return whether there are a spreading model and nodes for it to start from."""
    return analysis.settings.spreading is not None and bool(analysis.settings.selected_nodes)


def is_backward(analysis: Analysis) -> bool:
    """Return whether the trace runs against time."""
    model = analysis.settings.spreading
    return isinstance(model, Reach) and model.direction == "backward"


@step
def _passing_network(analysis: Analysis) -> Network:
    """Return exactly the events in the selected time that pass the filters, of any nodes."""
    net = analysis.source.select(time_selection(analysis))
    return net._with_events(passing_events(analysis, net))


def _traced_network(analysis: Analysis) -> Network:
    """Return those events with the selected nodes, of which a scan leaves out the idle ones."""
    net = _passing_network(analysis)
    idle = [node for node in analysis.settings.selected_nodes if node not in net._data.code_by_id]
    if not idle:
        return net
    data = analysis.net._data
    return net._with_data(nodes=pd.concat([net._data.nodes, data.nodes.iloc[data.codes_of(idle)]]))


def _start(analysis: Analysis, *, backward: bool) -> Any:
    """Return the beginning of the selected time or, going backward, its end, within the log."""
    codec = analysis.source.time_codec
    start, stop = selected_span(analysis)
    return codec.clock.moment(min(max(stop if backward else start, codec.first), codec.last))


def _trace_on(analysis: Analysis, net: Network) -> Arrivals | Outbreaks:
    model = analysis.settings.spreading
    assert model is not None
    start = _start(analysis, backward=is_backward(analysis))
    result = model.apply(net, list(analysis.settings.selected_nodes), start)
    if not isinstance(result, Arrivals | Outbreaks):
        raise InputError(
            f"{type(model).__name__}.apply must return what Reach or SIR returns, "
            f"not {type(result).__name__}."
        )
    return result


@step
def trace(analysis: Analysis) -> Arrivals | Outbreaks | None:
    """Return what the spreading model gives for the selection, or None if nothing is traced."""
    return _trace_on(analysis, _traced_network(analysis)) if is_tracing(analysis) else None


@step
def shuffled_traces(analysis: Analysis) -> list[Arrivals]:
    """Return the arrivals again for some shuffles of the times, or for one if the events are many."""
    net = _traced_network(analysis)
    count = SHUFFLES if net.n_events <= MOST_EVENTS_SHUFFLED_OFTEN else 1
    results = [_trace_on(analysis, shuffle_times(net, seed)) for seed in range(count)]
    return [result for result in results if isinstance(result, Arrivals)]


def drawn_codes(analysis: Analysis, result: Arrivals | Outbreaks) -> Array:
    """Return the code in `analysis.net` of each node of a result, or -1 if a scan does not draw it.

    It ends with a further -1, so that looking up -1 gives -1.
    """
    ids = result._whole._data.nodes.index
    return np.append(analysis.net._data.nodes.index.get_indexer(ids), -1)


@step
def drawn_arrivals(analysis: Analysis) -> pd.DataFrame | None:
    """Return by code the drawn nodes that a trace reaches, in order: stored time, via, hops, rank.

    `rank` is the share of the other reached nodes, drawn or not, that are reached earlier.
    """
    result = trace(analysis)
    if not isinstance(result, Arrivals):
        return None
    codes = drawn_codes(analysis, result)
    nodes = result._nodes
    times = result._time[nodes]
    moments = -times if result.direction == "backward" else times
    columns = {
        "time": times,
        "via": codes[result._via[nodes]],
        "hops": result._hops[nodes],
        "rank": np.searchsorted(moments, moments) / max(len(nodes) - 1, 1),
    }
    table = pd.DataFrame(columns, codes[nodes])
    return table[table.index >= 0]


def risk_of_nodes(analysis: Analysis, outbreaks: Outbreaks, before: Any = np.inf) -> Array:
    """Return for each drawn node the share of the runs that infect it before a stored time."""
    codes = drawn_codes(analysis, outbreaks)[outbreaks._nodes[outbreaks._times < before]]
    return np.bincount(codes[codes >= 0], minlength=analysis.net.n_nodes) / len(outbreaks.sizes)


def infections_by_slice(analysis: Analysis, outbreaks: Outbreaks) -> tuple[Array, Array, Array]:
    """Return a slice, a drawn node and the number of runs that infect it then, in order of slice."""
    nodes = drawn_codes(analysis, outbreaks)[outbreaks._nodes]
    slices = np.searchsorted(time_slices(analysis)._edges[1:], outbreaks._times, "right")
    n_nodes = analysis.net.n_nodes
    cells, counts = np.unique((slices * n_nodes + nodes)[nodes >= 0], return_counts=True)
    return cells // n_nodes, cells % n_nodes, counts


@step
def traced_nodes(analysis: Analysis) -> Array:
    """Return the drawn nodes that the trace reaches: the earliest, or the likeliest, first."""
    result = trace(analysis)
    if isinstance(result, Outbreaks):
        risk = risk_of_nodes(analysis, result)
        return np.argsort(-risk, kind="stable")[: np.count_nonzero(risk)]
    arrivals = drawn_arrivals(analysis)
    return np.array([], int) if arrivals is None else arrivals.index.to_numpy()


@step
def trace_shades(analysis: Analysis) -> Array | None:
    """Return each node's place on the trace's ramp, or NaN if it is not reached by the current slice."""
    result = trace(analysis)
    if result is None:
        return None
    start, stop = current_span(analysis)
    if isinstance(result, Outbreaks):
        risk = risk_of_nodes(analysis, result, stop)
        return np.where(risk > 0, 1 - risk, np.nan)
    arrivals = drawn_arrivals(analysis)
    assert arrivals is not None
    is_reached = arrivals["time"] >= start if is_backward(analysis) else arrivals["time"] < stop
    return arrivals["rank"][is_reached].reindex(range(analysis.net.n_nodes)).to_numpy()


def earliest_path(analysis: Analysis, ends: Sequence[Hashable]) -> list[int]:
    """Return the drawn nodes of the earliest chain of events from one id to another, if there is one."""
    model = analysis.settings.spreading
    reach = Reach(max_wait=model.max_wait if isinstance(model, Reach) else None)
    net = _traced_network(analysis)
    arrivals = reach.apply(net, [ends[0]], _start(analysis, backward=False))
    codes, _ = arrivals._steps_to(net._data.code_by_id[ends[1]])
    path = drawn_codes(analysis, arrivals)[codes]
    return path[path >= 0].tolist()
