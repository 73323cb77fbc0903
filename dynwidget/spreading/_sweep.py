"""One pass over the contacts, which finds every first arrival (Wu et al. 2014).

The browser has the same pass, in `js/src/data/arrivals.ts`.
"""

from typing import Any, NamedTuple

import numpy as np

from .._core import Array, compiled, next_uniform
from ._contacts import Contacts

_NONE = -1


class Rules(NamedTuple):
    """How a contact carries.

    Attributes:
        directed: Whether it does so only from its giver to its taker.
        wait: How long a node can pass on what has reached it.
        renews: Whether that wait runs from the end of every contact that reaches the node, and is
            endless for a seed. Otherwise it runs from the first arrival.
        chance: How likely a contact is to carry.
    """

    directed: bool
    wait: float
    renews: bool
    chance: float


class Nodes(NamedTuple):
    """What is known of each node.

    Attributes:
        hops: The steps from a seed, or -1 if it is not reached.
        time, via, contact: When, from which node and by which contact it was first reached.
        wave: The wave in which it was. A moment has one wave of the contacts that begin then, and
            further waves through those that are running.
        able_since: The time after which it can pass on.
        held_until: The time from which its wait runs.
        waiting: The first of its arcs that are running and have not carried, or -1. Arc 2c is
            contact c from its giver, and arc 2c + 1 is the same from its taker.
    """

    hops: Array
    time: Array
    via: Array
    contact: Array
    wave: Array
    able_since: Array
    held_until: Array
    waiting: Array


def first_arrivals(
    contacts: Contacts, n_nodes: int, seeds: Array, start: Any, rules: Rules, seed: int = 0
) -> tuple[Nodes, Array]:
    """Spread from the seeds through contacts of which none begins before `start`.

    Under a wait that renews, also return the giver, taker and contact of each arc that has carried,
    in order, and the contact at whose beginning it did.
    """
    time, able_since, held_until = np.full((3, n_nodes), start, contacts.begin.dtype)
    hops, via, contact, wave, waiting = np.full((5, n_nodes), _NONE)
    nodes = Nodes(hops, time, via, contact, wave, able_since, held_until, waiting)
    nodes.hops[seeds] = 0
    if len(contacts.begin) == 0:
        return nodes, np.empty((0, 4), np.int64)
    if rules.renews:
        nodes.held_until[seeds] = contacts.begin[-1]
    next_waiting = np.empty(2 * len(contacts.begin), np.int64)
    queue = np.empty(n_nodes, np.int64)
    random_state = np.array([seed], np.uint64)
    giver, taker, begin, end, _ = contacts
    has_renewals = rules.renews and rules.wait < np.inf
    carried = np.empty((2 * len(begin) if has_renewals else 0, 4), np.int64)
    scratch = (next_waiting, queue, random_state)
    return nodes, carried[: _sweep(giver, taker, begin, end, rules, nodes, carried, *scratch)]


@compiled(forceinline=True)
def _carry(
    nodes: Nodes, rules: Rules, giver: int, taker: int, contact: int, now: Any, end: Any, wave: int
) -> bool:
    """Record that a contact carries. Return whether that enables a taker who could not pass on."""
    is_first = nodes.hops[taker] == _NONE
    hops = nodes.hops[giver] + 1
    # Ties go to the fewest hops and then to the first node, so that the order of rows never matters.
    is_better = hops < nodes.hops[taker] or (hops == nodes.hops[taker] and giver < nodes.via[taker])
    if is_first or (is_better and nodes.wave[taker] == wave):
        nodes.hops[taker] = hops
        nodes.time[taker] = now
        nodes.via[taker] = giver
        nodes.contact[taker] = contact
        nodes.wave[taker] = wave
    idle = now - nodes.held_until[taker]
    if is_first or idle > rules.wait:
        nodes.able_since[taker] = now
    nodes.held_until[taker] = max(nodes.held_until[taker], end) if rules.renews else now
    return (is_first or idle >= rules.wait) and now - nodes.held_until[taker] < rules.wait


@compiled(forceinline=True)
def _record(carried: Array, count: int, giver: int, taker: int, contact: int, moment: int) -> int:
    """Add a row to `carried`, if it has room, and return how many are filled."""
    if count == len(carried):
        return count
    carried[count, 0] = giver
    carried[count, 1] = taker
    carried[count, 2] = contact
    carried[count, 3] = moment
    return count + 1


@compiled()
def _sweep(
    givers: Array,
    takers: Array,
    begin: Array,
    end: Array,
    rules: Rules,
    nodes: Nodes,
    carried: Array,
    next_waiting: Array,
    queue: Array,
    random_state: Array,
) -> int:
    """Fill in the nodes and, if it has room, `carried`. Return how many of its rows are filled."""
    hops, _, _, _, wave_of, able_since, held_until, waiting = nodes
    skips_reached = not rules.renews or rules.wait == np.inf
    wave = 0
    n_queued = 0
    n_carried = 0
    for contact in range(len(begin)):
        now = begin[contact]
        for side in range(1 if rules.directed else 2):
            giver = takers[contact] if side else givers[contact]
            taker = givers[contact] if side else takers[contact]
            if skips_reached and hops[taker] != _NONE and wave_of[taker] != wave:
                continue
            has_it = hops[giver] == 0 or (hops[giver] > 0 and able_since[giver] < now)
            if not has_it or now - held_until[giver] > rules.wait:
                if end[contact] > now:
                    next_waiting[2 * contact + side] = waiting[giver]
                    waiting[giver] = 2 * contact + side
                continue
            if rules.chance < 1 and next_uniform(random_state) >= rules.chance:
                continue
            n_carried = _record(carried, n_carried, giver, taker, contact, contact)
            if _carry(nodes, rules, giver, taker, contact, now, end[contact], wave):
                queue[n_queued] = taker
                n_queued += 1
        if contact + 1 < len(begin) and begin[contact + 1] == now:
            continue

        # The moment is complete. The nodes that it has enabled pass on through their running arcs.
        wave_stop = 0
        position = 0
        while position < n_queued:
            if position == wave_stop:
                wave += 1
                wave_stop = n_queued
            giver = queue[position]
            position += 1
            while waiting[giver] != _NONE:
                arc = waiting[giver]
                waiting[giver] = next_waiting[arc]
                running = arc // 2
                taker = givers[running] if arc % 2 else takers[running]
                is_settled = skips_reached and hops[taker] != _NONE and wave_of[taker] != wave
                if is_settled or end[running] <= now:
                    continue
                if rules.chance < 1 and next_uniform(random_state) >= rules.chance:
                    continue
                n_carried = _record(carried, n_carried, giver, taker, running, contact)
                if _carry(nodes, rules, giver, taker, running, now, end[running], wave):
                    queue[n_queued] = taker
                    n_queued += 1
        n_queued = 0
        wave += 1
    return n_carried
