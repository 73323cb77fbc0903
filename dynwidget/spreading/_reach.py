"""Who could have been reached from some nodes, or could have reached them."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from .._core import Array, format_count, format_list, param, report_progress, short_repr
from ..errors import InputError
from ..network import Network
from ._base import (
    Length,
    Seeds,
    Spreading,
    check_length,
    check_timed,
    seed_codes,
    stored_length,
    stored_start,
)
from ._contacts import contacts_of

Direction = Literal["forward", "backward"]


class _Renewals(NamedTuple):
    """Under a longest wait, every event that has carried, in order. Going backward, times are negated."""

    wait: float
    giver: Array
    taker: Array
    row: Array
    time: Array
    end: Array

    def first_enabling(self, node: int, moment: Any) -> tuple[Any, Any, Any]:
        """Return the giver, row and time of the first event that lets a node pass on at a moment."""
        gaps = moment - self.end
        is_in_time = (gaps < self.wait) | ((gaps == self.wait) & (self.time < moment))
        first = np.argmax(is_in_time & (self.taker == node))
        return self.giver[first], self.row[first], self.time[first]


@dataclass(frozen=True, eq=False, repr=False)
class Arrivals:
    """The seeds and the nodes that a trace reaches, each by its earliest chain of events.

    Going backward, a node's time is the last at which it could have passed something on to a seed,
    and `via` is the next node on the way there.

    Attributes:
        direction: "forward" or "backward".

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> reach = dw.spreading.Reach().apply(net, ["a"])
        >>> reach
        'a' could have reached 2 of 2 other nodes
        >>> reach.chain("c")
          source target  time
        0      a      b    10
        1      b      c    30
    """

    direction: Direction
    _whole: Network
    # The codes of the seeds and the reached nodes, in order of arrival.
    _nodes: Array
    # For each node of the network: its stored time, the code that it was reached from, its steps
    # from a seed, and the row of its event. The last three are -1 where they do not apply.
    _time: Array
    _via: Array
    _hops: Array
    _row: Array
    _renewals: _Renewals

    @property
    def table(self) -> pd.DataFrame:
        """A row for each seed and reached node, by id and in order of arrival: time, via, hops.

        A seed has the start as its time, None as `via`, and 0 hops.
        """
        data = self._whole._data
        ids = data.nodes.index[self._nodes]
        hops = self._hops[self._nodes]
        via = [None] * self._n_seeds + data.ids_of(self._via[self._nodes[self._n_seeds :]])
        columns = {
            "time": pd.Series(data.clock.column(self._time[self._nodes])),
            "via": pd.Series(via, dtype=object),
            "hops": hops,
        }
        return pd.DataFrame(columns).set_axis(ids)

    @property
    def curve(self) -> pd.Series:
        """How many nodes are reached, with the seeds, by each time at which that number grows."""
        counts = pd.Series(np.arange(1, len(self) + 1), self.table["time"], name="reached")
        return counts[~counts.index.duplicated(keep="last")]

    @cached_property
    def network(self) -> Network:
        """The events of the tree, one for each reached node, with all the nodes."""
        tree = self._whole._with_events(np.sort(self._row[self._row >= 0]))
        note = f"Traced: {tree.n_events:,} of {self._whole.n_events:,} events."
        return replace(tree, notes=(*tree.notes, note))

    def chain(self, node: Hashable) -> pd.DataFrame:
        """Return the events between a seed and a reached node, as rows of `net.events`, in time order.

        Under `max_wait` it can differ from the tree: it has the events that bridge each longer gap.
        """
        code = self._whole._data.codes_of([node])[0]
        if self._hops[code] < 0:
            raise InputError(f"{short_repr(node)} is not reached, so it has no chain of events.")
        rows = np.array(self._steps_to(code)[1], np.int64)
        if self.direction == "backward":
            rows = rows[::-1]
        return self._whole._with_events(rows).events.set_axis(pd.Index(rows))

    def _steps_to(self, code: int) -> tuple[list[int], list[int]]:
        """Return the codes and the events' rows from a seed to a node, or none if it is not reached."""
        renewals = self._renewals
        sign = -1 if self.direction == "backward" else 1
        path = [code] if self._hops[code] >= 0 else []
        rows: list[int] = []
        # When the last node of the path passes on.
        moment = 0
        while path and self._hops[path[-1]] > 0:
            node = path[-1]
            step = self._via[node], self._row[node], sign * self._time[node]
            if rows and moment - step[2] >= renewals.wait:
                step = renewals.first_enabling(node, moment)
            giver, row, moment = step
            path.append(int(giver))
            rows.append(int(row))
        return path[::-1], rows[::-1]

    @property
    def _n_seeds(self) -> int:
        return int(np.count_nonzero(self._hops == 0))

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        seeds = format_list(self._whole._data.ids_of(self._nodes[: self._n_seeds]), 3)
        all_others = format_count(self._whole.n_nodes - self._n_seeds, "other node")
        others = f"{len(self) - self._n_seeds:,} of {all_others}"
        if self.direction == "backward":
            return f"{others} could have reached {seeds}"
        return f"{seeds} could have reached {others}"


@dataclass(frozen=True)
class Reach(Spreading):
    """Who could have been reached, by chains of events that follow one another in time.

    It is a bound from contacts, and no evidence that anything was passed on.

    Example:
        >>> rows = [("b", "x", 5), ("a", "b", 10), ("b", "c", 30)]
        >>> net = dw.read(rows, source=0, target=1, time=2)
        >>> dw.spreading.Reach().apply(net, ["a"]).table.to_dict("list")
        {'time': [5, 10, 30], 'via': [None, 'a', 'b'], 'hops': [0, 1, 2]}
        >>> dw.spreading.Reach(max_wait=15).apply(net, ["a"]).table.index.tolist()
        ['a', 'b']
    """

    direction: Direction = param(
        "forward", "Whom the seeds could have reached, or backward, who could have reached them."
    )
    max_wait: Length = param(
        None,
        "The longest gap between two events of a chain, such as 2h. Without one, any gap will do.",
        min=0,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        check_length(self.max_wait, "Reach: max_wait")

    def apply(self, net: Network, seeds: Seeds, start: Any = None) -> Arrivals:
        """Trace from these ids, which use the events from `start` on or, going backward, up to it.

        Without `start`, they may use all events.
        """
        backward = self.direction == "backward"
        wait = self._stored_wait(net)
        codes = seed_codes(net, seeds)
        sign = -1 if backward else 1
        first = sign * stored_start(net, start, backward=backward)
        report_progress("Tracing")
        from ._sweep import Rules, first_arrivals

        contacts = contacts_of(net, backward=backward).since(first)
        rules = Rules(bool(net.directed), wait, renews=True, chance=1.0)
        nodes, carried = first_arrivals(contacts, net.n_nodes, codes, first, rules)
        reached = np.flatnonzero(nodes.hops >= 0)
        reached = reached[np.lexsort((nodes.hops[reached], nodes.time[reached]))]
        rows = np.full(net.n_nodes, -1)
        rows[nodes.hops > 0] = contacts.rows[nodes.contact[nodes.hops > 0]]
        # Adding 0 turns the -0.0 of a mirrored float into 0.0.
        time = sign * nodes.time + 0
        giver, taker, contact, moment = carried.T
        times = (contacts.begin[moment], contacts.end[contact])
        renewals = _Renewals(wait, giver, taker, contacts.rows[contact], *times)
        return Arrivals(self.direction, net, reached, time, nodes.via, nodes.hops, rows, renewals)

    def _stored_wait(self, net: Network) -> float:
        return stored_length(check_timed(net), self.max_wait, "max_wait")
