"""The times at which an edge exists, and values that change meanwhile."""

import datetime as dt
import math
from bisect import bisect_right
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import pandas as pd

from ..._core import is_number


class Spell(NamedTuple):
    """A time during which a node, an edge or a value exists. None leaves that side open."""

    start: Any
    end: Any

    @property
    def bounds(self) -> tuple[float, float]:
        """The start and the end as numbers that can be compared."""
        start = -math.inf if self.start is None else rank_of(self.start)
        return start, math.inf if self.end is None else rank_of(self.end)

    @property
    def is_instant(self) -> bool:
        return self.start is not None and self.start == self.end


ALWAYS = Spell(None, None)


@lru_cache(maxsize=2**16)
def rank_of(time: Any) -> float:
    """Return a number or a date, in any form, as a number. What is neither gives NaN."""
    if is_number(time):
        return time
    for convert in (int, float):
        try:
            return convert(time)
        except (ValueError, TypeError):
            continue
    try:
        moment = pd.Timestamp(time)
        return (moment if moment.tz else moment.tz_localize(dt.UTC)).timestamp()
    except (ValueError, TypeError):
        return math.nan


class Timeline:
    """The values of one attribute of one edge. A value at an instant holds until the next."""

    def __init__(self, entries: list[tuple[Spell, Any]]) -> None:
        self.entries = sorted(entries, key=lambda entry: entry[0].bounds[0])
        self._starts = [spell.bounds[0] for spell, _ in self.entries]

    @property
    def is_timed(self) -> bool:
        return any(spell != ALWAYS for spell, _ in self.entries)

    @property
    def last_value(self) -> Any:
        return self.entries[-1][1]

    def value_during(self, spell: Spell) -> Any:
        """Return the value that is in force when a spell starts, or None."""
        start, end = spell.bounds
        begun = bisect_right(self._starts, start)
        if start == -math.inf and end == math.inf:
            return self.last_value
        # The first entry may be one without times, which the others interrupt.
        for own, value in (self.entries[begun - 1], self.entries[0]) if begun else ():
            own_end = own.bounds[1]
            if own.is_instant or start < own_end or (spell.is_instant and start == own_end):
                return value
        return None

    def split(self, spell: Spell) -> list[Spell]:
        """Return a spell in pieces, cut wherever a value starts or ends."""
        start, end = spell.bounds
        first = max(bisect_right(self._starts, start) - 1, 0)
        entries = self.entries[first : bisect_right(self._starts, end)]
        times = [time for own, _ in entries for time in own if time is not None]
        cuts = {rank_of(time): time for time in times if start < rank_of(time) < end}
        edges = [spell.start, *(cuts[rank] for rank in sorted(cuts)), spell.end]
        return [Spell(*bounds) for bounds in pairwise(edges)]


def without_overlaps(spells: list[Spell]) -> list[Spell]:
    """Return the spells in order, with those that overlap as one. Those that only meet stay apart."""
    if len(spells) < 2:
        return spells
    merged: list[Spell] = []
    for spell in sorted(spells, key=lambda each: each.bounds):
        if not merged or not spell.bounds[0] < merged[-1].bounds[1]:
            merged.append(spell)
        elif spell.bounds[1] > merged[-1].bounds[1]:
            merged[-1] = Spell(merged[-1].start, spell.end)
    return merged


def events_of_edge(
    spells: list[Spell], values: dict[Any, Timeline], weight_name: Any
) -> list[tuple[Spell, dict[Any, Any]]]:
    """Return an event for each spell and each weight that the edge has in it, with its values."""
    weights = values.get(weight_name)
    if weights is not None and weights.is_timed:
        if spells in ([], [ALWAYS]):
            spells = [spell for spell, _ in weights.entries if spell != ALWAYS]
        else:
            spells = [piece for spell in spells for piece in weights.split(spell)]
    events = []
    for spell in spells:
        in_force = {name: timeline.value_during(spell) for name, timeline in values.items()}
        events.append(
            (spell, {name: value for name, value in in_force.items() if value is not None})
        )
    return events
