"""The payloads of a source that grows."""

from typing import Literal, TypedDict

import numpy as np

from ..._core import Array, EventTable
from ..cache import Analysis, step
from ..source import Source
from ..time_codec import TimeCodec
from ..wire import Codes, Float32Array, Float64Array, pack_float32, pack_float64, pack_uint32
from .common import GroupsPayload, groups_payload


class StreamPayload(TypedDict):
    """A stream's counts. `older` counts the events no longer held, from the time `olderFrom`.

    `paused` lags behind the setting in the browser for as long as a cell keeps the kernel busy.
    """

    total: int
    held: int
    late: int
    policy: Literal["insert", "drop", "raise"]
    older: Float32Array
    olderFrom: float
    paused: bool


@step
def stream_payload(analysis: Analysis) -> StreamPayload:
    """Pack the counts of the source, which must be one that grows."""
    source = analysis.source
    status = source.live_status
    assert status is not None
    return {
        "paused": analysis.settings.paused,
        "total": status.n_events,
        "held": source.network.n_events,
        "late": status.n_late,
        "policy": status.late_policy,
        "older": pack_float32(status.older_counts),
        "olderFrom": float(status.older_start - source.time_codec.origin),
    }


class UpdatePayload(TypedDict):
    """A stream's new events and nodes, and how many events the browser should hold afterwards.

    It extends the full state whose serial is `base`. The first after that state has `number` 1.
    """

    base: int
    number: int
    source: Codes
    target: Codes
    position: Float64Array
    end: Float64Array | None
    weight: Float64Array | None
    labels: list[str]
    groups: GroupsPayload | None
    held: int
    last: float
    step: float


def pack_update(
    analysis: Analysis,
    before: Source,
    batches: list[EventTable],
    codec: TimeCodec,
    *,
    base: int,
    number: int,
) -> UpdatePayload:
    """Pack the batches that lead from `before` to the source of the analysis."""
    data = analysis.net._data
    status = analysis.source.live_status
    assert status is not None
    # An empty table in front gives each column its type when there are no batches.
    tables = [data.events.take(slice(0)), *batches]
    times = np.concatenate([table.time for table in tables])
    newest_in_order = np.argsort(times, kind="stable")[-status.most_held :]

    def new_values(column: str) -> Array:
        return np.concatenate([getattr(table, column) for table in tables])[newest_in_order]

    new_ids = data.ids_of(np.arange(before.network.n_nodes, analysis.net.n_nodes))
    return {
        "base": base,
        "number": number,
        "source": pack_uint32(new_values("source")),
        "target": pack_uint32(new_values("target")),
        "position": codec.pack(new_values("time")),
        "end": None if data.events.end is None else codec.pack(new_values("end")),
        "weight": None if data.events.weight is None else pack_float64(new_values("weight")),
        "labels": [str(node) for node in new_ids],
        "groups": groups_payload(analysis) if new_ids else None,
        "held": analysis.net.n_events,
        "last": float(data.last_time - codec.origin),
        "step": float(status.time_step),
    }
