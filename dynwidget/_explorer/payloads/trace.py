"""The payload of the trace: what the browser cannot work out by itself."""

import math
from typing import TypedDict

from ...spreading import Arrivals, Outbreaks, Reach
from ..cache import Analysis, step
from ..steps.events import drawable_events, log_events
from ..steps.tracing import drawn_arrivals, infections_by_slice, shuffled_traces, trace
from ..wire import Float64Array, Int32Array, Uint32Array, pack_float64, pack_int32, pack_uint32


class ArrivalsInfo(TypedDict):
    """When, from which node and in how many steps each node is reached. The steps are -1 if it is not.

    `moments` has the times of all reached nodes, drawn or not, in order. Going backward they are
    negated, so that they always rise.
    """

    time: Float64Array
    via: Int32Array
    hops: Int32Array
    moments: Float64Array


class OutbreaksInfo(TypedDict):
    """How many of the runs infect each node in each slice, where any does, and the curve.

    `isIdle` says that the seeds have no event while they are infectious.
    """

    runs: int
    isIdle: bool
    slice: Uint32Array
    node: Uint32Array
    count: Uint32Array
    time: Float64Array
    mean: Float64Array
    low: Float64Array
    high: Float64Array


class TracePayload(TypedDict):
    """The longest wait, and Python's result if the browser needs it, with the `moments` of shuffles."""

    wait: float | None
    arrivals: ArrivalsInfo | None
    shuffled: list[Float64Array]
    outbreaks: OutbreaksInfo | None


@step
def trace_payload(analysis: Analysis) -> TracePayload | None:
    """Pack the trace. Unlike the other payloads, it must be computed with the filters on."""
    model = analysis.settings.spreading
    if model is None:
        return None
    wait = model._stored_wait(analysis.net)
    payload = TracePayload(
        wait=wait if math.isfinite(wait) else None, arrivals=None, shuffled=[], outbreaks=None
    )
    if type(model) is Reach and _browser_has_all_events(analysis):
        return payload
    result = trace(analysis)
    if isinstance(result, Outbreaks):
        payload["outbreaks"] = _pack_outbreaks(analysis, result)
    elif result is not None:
        payload["arrivals"] = _pack_arrivals(analysis, result)
        payload["shuffled"] = [_pack_moments(analysis, each) for each in shuffled_traces(analysis)]
    return payload


def _browser_has_all_events(analysis: Analysis) -> bool:
    log = log_events(analysis) or drawable_events(analysis)
    return not log.partial and analysis.net.n_nodes == analysis.source.totals.n_nodes


def _pack_arrivals(analysis: Analysis, arrivals: Arrivals) -> ArrivalsInfo:
    table = drawn_arrivals(analysis)
    assert table is not None
    table = table.assign(time=table["time"] - analysis.source.time_codec.origin)
    table = table.reindex(range(analysis.net.n_nodes), fill_value=-1)
    return {
        "time": pack_float64(table["time"]),
        "via": pack_int32(table["via"]),
        "hops": pack_int32(table["hops"]),
        "moments": _pack_moments(analysis, arrivals),
    }


def _pack_moments(analysis: Analysis, arrivals: Arrivals) -> Float64Array:
    offsets = arrivals._time[arrivals._nodes] - analysis.source.time_codec.origin
    return pack_float64(-offsets if arrivals.direction == "backward" else offsets)


def _pack_outbreaks(analysis: Analysis, outbreaks: Outbreaks) -> OutbreaksInfo:
    slices, nodes, counts = infections_by_slice(analysis, outbreaks)
    curve = outbreaks.curve
    return {
        "runs": len(outbreaks.sizes),
        "isIdle": outbreaks._is_idle,
        "slice": pack_uint32(slices),
        "node": pack_uint32(nodes),
        "count": pack_uint32(counts),
        "time": analysis.source.time_codec.pack(outbreaks._curve_times),
        "mean": pack_float64(curve["mean"]),
        "low": pack_float64(curve["low"]),
        "high": pack_float64(curve["high"]),
    }
