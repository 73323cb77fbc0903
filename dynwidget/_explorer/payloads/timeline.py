"""The payloads of events and slices."""

from typing import TypedDict

import pandas as pd

from ..cache import Analysis, step
from ..steps.events import drawable_events
from ..steps.slices import is_sliced, time_slices
from ..wire import (
    Codes,
    Column,
    Float64Array,
    Uint32Array,
    pack_codes,
    pack_column,
    pack_float64,
    pack_uint32,
)
from .common import MOST_TOOLTIP_COLUMNS


class EventsPayload(TypedDict):
    """The drawable events, sorted by `position`: a time or, when `sliced`, a slice's number.

    When `partial`, some events stand for others, by `count`, and `note` says how.
    """

    source: Codes
    target: Codes
    position: Float64Array
    end: Float64Array | None
    count: Uint32Array | None
    columns: list[Column]
    sliced: bool
    merged: int
    filtered: int
    partial: bool
    note: str
    step: float | None


@step
def events_payload(analysis: Analysis) -> EventsPayload:
    """Pack the drawable events, with their columns for tooltips."""
    drawable = drawable_events(analysis)
    events = drawable.network._data.events
    n_nodes = drawable.network.n_nodes
    codec = analysis.source.time_codec
    columns = list(events.extra.items())[:MOST_TOOLTIP_COLUMNS]
    originals = analysis.net._data.events
    # The weight of merged events only repeats their count.
    if originals.weight is not None and not originals.merged:
        columns.insert(0, ("weight", pd.Series(events.weight)))
    return {
        "source": pack_codes(events.source, n_nodes),
        "target": pack_codes(events.target, n_nodes),
        "position": pack_float64(events.time) if drawable.sliced else codec.pack(events.time),
        "end": None if events.end is None else codec.pack(events.end),
        "count": None if events.count is None else pack_uint32(events.count),
        "columns": [pack_column(name, values) for name, values in columns],
        "sliced": drawable.sliced,
        "merged": drawable.merged,
        "filtered": drawable.filtered,
        "partial": drawable.partial,
        "note": drawable.note,
        "step": None if drawable.time_step is None else float(drawable.time_step),
    }


class SlicesPayload(TypedDict):
    """The time at which each slice begins, and at which the last ends."""

    bounds: Float64Array
    summary: str


@step
def slices_payload(analysis: Analysis) -> SlicesPayload:
    """Pack the time slices."""
    slices = time_slices(analysis)
    return {"bounds": analysis.source.time_codec.pack(slices._edges), "summary": repr(slices)}


def are_slices_in_use(analysis: Analysis) -> bool:
    """Return whether some setting refers to the slices, whichever views are open."""
    settings = analysis.settings
    return (
        settings.slicing is not None
        or settings.current_slice is not None
        or bool(settings.selected_slices)
        or is_sliced(analysis)
    )
