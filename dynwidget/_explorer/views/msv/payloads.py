"""What the browser needs for the sequence view, besides the events and the rows."""

from typing import TypedDict

from ...cache import Analysis, step
from ...steps.event_groups import event_groups
from ...steps.sampling import event_ranking
from ...wire import (
    Int32Array,
    Uint16Array,
    pack_int32,
    pack_uint16,
)


class RankingPayload(TypedDict):
    """Each event's place in the sampler's preference. A rate keeps that share of `eligible`."""

    rank: Int32Array
    eligible: int


@step
def ranking_payload(analysis: Analysis) -> RankingPayload:
    """Pack the ranking, from which the browser takes the sample at any rate."""
    ranking = event_ranking(analysis)
    return {"rank": pack_int32(ranking.rank), "eligible": ranking.eligible}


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
