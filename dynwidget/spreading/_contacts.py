"""A network's events in the order and the direction in which a trace meets them."""

from typing import Any, NamedTuple

import numpy as np

from .._core import Array, first_at_or_after, read_only
from ..network import Network


class Contacts(NamedTuple):
    """Events sorted by `begin`. Going backward, times are negated and the ends trade places.

    Attributes:
        giver, taker: The nodes from and to which each carries. Without direction it carries both ways.
        begin, end: Its stored times. They are equal for an event without a duration.
        rows: Its position in the network.
    """

    giver: Array
    taker: Array
    begin: Array
    end: Array
    rows: Array

    def take(self, positions: Array | slice) -> "Contacts":
        """Return the contacts at these positions, in the one layout that the loops are compiled for."""
        return Contacts(*(read_only(np.ascontiguousarray(column[positions])) for column in self))

    def since(self, start: Any) -> "Contacts":
        """Return the contacts at or after a time, or lasting past it. None then begins earlier."""
        # Whole times stay exact, unless the start lies between two of them.
        is_whole = self.begin.dtype.kind == "i" and start == int(start)
        start = int(start) if is_whole else float(start)
        first = first_at_or_after(self.begin, start)
        running = np.flatnonzero(self.end[:first] > start)
        later = np.arange(first, len(self.begin))
        part = self.take(np.append(running, later) if len(running) else slice(first, None))
        begin = np.maximum(part.begin, start)
        end = part.end.astype(begin.dtype, copy=False)
        return part._replace(begin=read_only(begin), end=read_only(end))


def contacts_of(net: Network, *, backward: bool = False) -> Contacts:
    """Return all of a network's events as contacts."""
    events = net._data.events
    end = events.time if events.end is None else events.end
    rows = np.arange(len(events))
    if not backward:
        return Contacts(events.source, events.target, events.time, end, rows).take(slice(None))
    mirrored = Contacts(events.target, events.source, -end, -events.time, rows)
    return mirrored.take(np.argsort(mirrored.begin, kind="stable"))
