"""What the browser needs for the sequence view, besides the events and the rows."""

from typing import TypedDict

from ...cache import Analysis, step
from ...steps.event_groups import event_groups
from ...steps.events import end_totals
from ...steps.placement import tie_spread
from ...steps.sampling import event_ranking
from ...wire import (
    Float32Array,
    Float64Array,
    Int32Array,
    Uint16Array,
    Uint32Array,
    pack_float32,
    pack_float64,
    pack_int32,
    pack_uint16,
    pack_uint32,
)
from .haze import lines_read_well


class RankingPayload(TypedDict):
    """Each event's place in the sampler's preference. A rate keeps that share of `eligible`."""

    rank: Int32Array
    eligible: int


@step
def ranking_payload(analysis: Analysis) -> RankingPayload:
    """Pack the ranking, from which the browser takes the sample at any rate."""
    ranking = event_ranking(analysis)
    return {"rank": pack_int32(ranking.rank), "eligible": ranking.eligible}


class SpreadInfo(TypedDict):
    """The events from left to right, and how far each is from the middle of its slot, in slots."""

    order: Uint32Array
    shift: Float32Array


class LinesPayload(TypedDict):
    """Whether the whole log can be read as lines, and how simultaneous ones are spread, if at all."""

    readWell: bool
    spread: SpreadInfo | None


@step
def lines_payload(analysis: Analysis) -> LinesPayload:
    """Pack what depends on both the events and their rows."""
    spread = tie_spread(analysis)
    info = None
    if spread is not None:
        info = SpreadInfo(order=pack_uint32(spread.order), shift=pack_float32(spread.shift))
    return {"readWell": lines_read_well(analysis), "spread": info}


class EndTotalsPayload(TypedDict):
    """All of a log's events by row and stretch of time, sorted by `position`, a stretch's middle.

    A `key` is a node, or the number of nodes plus that of a band.
    """

    position: Float64Array
    width: float
    key: Uint32Array
    both: Float32Array
    sent: Float32Array
    received: Float32Array


@step
def end_totals_payload(analysis: Analysis) -> EndTotalsPayload | None:
    """Pack the counts of a source that draws only some of its nodes."""
    totals = end_totals(analysis)
    if totals is None:
        return None
    starts = totals.start - analysis.source.time_codec.origin
    return {
        "position": pack_float64(starts + totals.width / 2),
        "width": float(totals.width),
        "key": pack_uint32(totals.key),
        "both": pack_float32(totals.both),
        "sent": pack_float32(totals.sent),
        "received": pack_float32(totals.received),
    }


class EventColors(TypedDict):
    """The groups of the event column that colours the lines."""

    names: list[str]
    colors: list[str]
    ofEvent: Uint16Array


class EventGroupsPayload(TypedDict):
    """The columns that could colour the lines, and the groups of the one that does."""

    choices: list[str]
    groups: EventColors | None


@step
def event_groups_payload(analysis: Analysis) -> EventGroupsPayload:
    """Pack the groups of `event_color`."""
    choices = analysis.net._data.event_column_names
    groups = event_groups(analysis)
    if groups is None:
        return {"choices": choices, "groups": None}
    colors = EventColors(
        names=groups.names, colors=groups.colors, ofEvent=pack_uint16(groups.of_node)
    )
    return {"choices": choices, "groups": colors}
