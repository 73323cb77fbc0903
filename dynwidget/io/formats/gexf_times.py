"""GEXF's times, whose intervals include their ends."""

import datetime as dt
import math
import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from ..infer.spells import ALWAYS, Spell
from ..infer.timesets import split_timeset

_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_WHOLE = re.compile(r"-?\d{1,18}(\.0*)?")
_BOUNDS = ("start", "startopen", "end", "endopen")
_YEARS = (1000, 2200)
# Larger whole numbers are instants, such as Unix times.
_MOST_STEPS = 10**8


def are_steps(times: Iterable[str], time_format: str | None) -> bool:
    """Return whether these times name whole days, years or numbered steps, and not instants."""
    distinct = {time for time in times if "inf" not in time.lower()}
    if not distinct or all(map(_DAY.fullmatch, distinct)):
        return bool(distinct)
    if not all(map(_WHOLE.fullmatch, distinct)):
        return False
    numbers = [int(time.partition(".")[0]) for time in distinct]
    if all(_YEARS[0] <= number <= _YEARS[1] for number in numbers):
        return True
    step = math.gcd(*(number - numbers[0] for number in numbers))
    return time_format in ("integer", "long") and step == 1 and max(numbers) < _MOST_STEPS


class Calendar:
    """Turns the times of a graph's elements into spells that leave out their ends.

    Where times are steps, such as days, an interval that includes its end lasts until the next
    step. Elsewhere an end is an instant, and including it changes nothing.
    """

    def __init__(self, graph: Element, *, leaves_ends_out: bool) -> None:
        elements = [graph, *(each for edge in graph.iter("edge") for each in edge.iter())]
        intervals = [spell for each in elements for spell in self._intervals_of(each)]
        times = [time for spell in intervals for time in spell if time is not None]
        has_lengths = any(not spell.is_instant for spell in intervals)
        self.has_steps = (
            has_lengths and not leaves_ends_out and are_steps(times, graph.get("timeformat"))
        )

    def spells_of(self, element: Element) -> list[Spell]:
        """Return an element's spells, from any of the ways in which the versions write them."""
        children = [*element.iterfind("spells/spell"), *element.iterfind("slices/slice")]
        if children:
            return self.own_spells(children)
        moments = [time for group in split_timeset(element.get("timestamps", "")) for time in group]
        if moments:
            return [Spell(moment, moment) for moment in moments]
        if groups := split_timeset(element.get("intervals", "")):
            return self.own_spells([Element("", start=group[0], end=group[-1]) for group in groups])
        return self.own_spells([element])

    def own_spells(self, elements: list[Element]) -> list[Spell]:
        """Return the spell of each of some elements that follow each other, as values do."""
        starts = {element.get("start") for element in elements}
        spells = []
        for element in elements:
            moment = element.get("timestamp")
            start = element.get("start") or self._next(element.get("startopen"))
            end = element.get("end")
            # An interval that ends where the next begins was not meant to include its end.
            if end == start or end not in starts:
                end = self._next(end)
            spells.append(
                Spell(moment, moment) if moment else Spell(start, end or element.get("endopen"))
            )
        return spells

    def _next(self, time: str | None) -> str | None:
        if not time or not self.has_steps:
            return time or None
        if _WHOLE.fullmatch(time):
            whole, point, _ = time.partition(".")
            return f"{int(whole) + 1}{point and '.0'}"
        try:
            return (dt.date.fromisoformat(time) + dt.timedelta(days=1)).isoformat()
        except (ValueError, OverflowError):
            return time

    @staticmethod
    def _intervals_of(element: Element) -> list[Spell]:
        start, start_open, end, end_open = (element.get(name) or None for name in _BOUNDS)
        spells = [
            Spell(group[0], group[-1]) for group in split_timeset(element.get("intervals", ""))
        ]
        spells.append(Spell(start or start_open, end or end_open))
        return [spell for spell in spells if spell != ALWAYS]
