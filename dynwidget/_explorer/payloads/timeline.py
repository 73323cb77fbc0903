"""The payloads of events and slices."""

from typing import TypedDict

import pandas as pd

from ..._core import EventTable
from ..cache import Analysis, step
from ..source import EXACT_NOTE
from ..steps.events import DrawableEvents, drawable_events, has_own_weights, log_events
from ..steps.filtering import members_of_drawable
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
    size_of_column,
)

# The room in the browser for the events' other columns.
_COLUMNS_BYTES = 64_000_000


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
    columnsLeftOut: list[str]
    sliced: bool
    merged: int
    filtered: int
    partial: bool
    exactInView: bool
    note: str
    step: float | None


@step
def events_payload(analysis: Analysis) -> EventsPayload:
    """Pack the drawable events."""
    return _pack_events(analysis, drawable_events(analysis))


def _pack_events(analysis: Analysis, drawable: DrawableEvents) -> EventsPayload:
    events = drawable.network._data.events
    n_nodes = drawable.network.n_nodes
    codec = analysis.source.time_codec
    columns = _pack_columns(analysis, events)
    packed_names = [column["name"] for column in columns]
    return {
        "source": pack_codes(events.source, n_nodes),
        "target": pack_codes(events.target, n_nodes),
        "position": pack_float64(events.time) if drawable.sliced else codec.pack(events.time),
        "end": None if events.end is None else codec.pack(events.end),
        "count": None if events.count is None else pack_uint32(events.count),
        "columns": columns,
        "columnsLeftOut": [name for name in events.extra if name not in packed_names],
        "sliced": drawable.sliced,
        "merged": drawable.merged,
        "filtered": drawable.filtered,
        "partial": drawable.partial,
        "exactInView": drawable.note == EXACT_NOTE,
        "note": drawable.note,
        "step": None if drawable.time_step is None else float(drawable.time_step),
    }


def _pack_columns(analysis: Analysis, events: EventTable) -> list[Column]:
    """Pack the weights, and the other columns while there is room or a filter needs them."""
    columns = []
    if has_own_weights(analysis):
        columns.append(pack_column("weight", pd.Series(events.weight)))
    room = _COLUMNS_BYTES
    for name, values in events.extra.items():
        column = pack_column(name, values)
        size = size_of_column(column)
        # The filters are read only where they matter, so that elsewhere they outdate nothing.
        if size <= room or name in analysis.settings.filters:
            columns.append(column)
            room -= size
    return columns


class LogPayload(TypedDict):
    """The events before slicing and `event_filter`. Row `rows[i]` is drawn as `drawnAs[i]`."""

    events: EventsPayload
    rows: Uint32Array
    drawnAs: Uint32Array


@step
def log_payload(analysis: Analysis) -> LogPayload | None:
    """Pack the events that the browser counts, unless they are the drawable ones."""
    log = log_events(analysis)
    if log is None:
        return None
    rows, drawn_rows = members_of_drawable(analysis, log.network)
    events = _pack_events(analysis, log)
    return {"events": events, "rows": pack_uint32(rows), "drawnAs": pack_uint32(drawn_rows)}


class SlicesPayload(TypedDict):
    """The time at which each slice begins, and at which the last ends.

    `isSpare` is true in a page that holds them only in case its reader traces or follows time.
    """

    bounds: Float64Array
    summary: str
    isSpare: bool


@step
def slices_payload(analysis: Analysis) -> SlicesPayload:
    """Pack the time slices."""
    slices = time_slices(analysis)
    bounds = analysis.source.time_codec.pack(slices._edges)
    return {"bounds": bounds, "summary": repr(slices), "isSpare": False}


def are_slices_in_use(analysis: Analysis) -> bool:
    """Return whether some setting refers to the slices, whichever views are open."""
    settings = analysis.settings
    return (
        settings.slicing is not None
        or settings.current_slice is not None
        or bool(settings.selected_slices)
        or settings.spreading is not None
        or settings.drift
        or is_sliced(analysis)
    )
