"""Payloads of a stream."""

import numpy as np

from ..._core import Array, EventTable
from ...streams._stream import Snapshot
from ..cache import Analysis, step
from ..wire import Json, TimeCodec, packed


@step
def stream(analysis: Analysis) -> Json:
    source = analysis.settings.source
    assert isinstance(source, Snapshot)
    return describe(source)


def describe(snapshot: Snapshot) -> Json:
    bounds, counts = snapshot.summary.occupied() if snapshot.summary else (np.zeros(1), np.zeros(0))
    return {
        "total": snapshot.n_events,
        "held": snapshot.network.n_events,
        "late": snapshot.n_late,
        "policy": snapshot.late,
        "older": packed(counts, "float32"),
        "olderFrom": float(bounds[0] - snapshot.origin),
    }


def update(
    snapshot: Snapshot, batches: list[EventTable], codec: TimeCodec, known_nodes: int
) -> Json:
    """The new events and nodes, and how many events the browser should hold afterwards."""
    net = snapshot.network

    def joined(name: str) -> Array:
        return np.concatenate(
            [getattr(table, name) for table in (net._data.events.take(slice(0)), *batches)]
        )

    order = np.argsort(joined("time"), kind="stable")[-snapshot.keep :]
    return {
        "source": packed(joined("source")[order], "uint32"),
        "target": packed(joined("target")[order], "uint32"),
        "position": codec.offsets(joined("time")[order]),
        "end": None if net._data.events.end is None else codec.offsets(joined("end")[order]),
        "weight": None
        if net._data.events.weight is None
        else packed(joined("weight")[order], "float64"),
        "labels": [str(node) for node in net._data.ids_of(np.arange(known_nodes, net.n_nodes))],
        "held": net.n_events,
        "last": float(net._data.last_time - codec.origin),
        "step": float(snapshot.step),
    }
