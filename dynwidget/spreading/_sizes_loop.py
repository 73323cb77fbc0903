"""One pass over the contacts with a set of bits for each node: the origins that have reached it."""

import numpy as np

from .._core import Array, compiled
from ._contacts import Contacts

_NONE = -1


def count_origins(
    contacts: Contacts, directed: bool, n_nodes: int, n_words: int, first: int
) -> Array:
    """Count for each node those that reach it, among `64 * n_words` nodes from the code `first` on."""
    origins = np.arange(min(64 * n_words, n_nodes - first))
    sets = np.zeros((n_nodes, n_words), np.uint64)
    sets[first + origins, origins // 64] = np.uint64(1) << (origins % 64).astype(np.uint64)
    giver, taker, begin, end, _ = contacts
    running = np.full(n_nodes, _NONE)
    next_running = np.empty(2 * len(begin), np.int64)
    stack = np.empty(n_nodes, np.int64)
    is_stacked = np.zeros(n_nodes, bool)
    _spread_sets(
        giver,
        taker,
        begin,
        end,
        directed,
        sets,
        sets.copy(),
        running,
        next_running,
        stack,
        is_stacked,
    )
    return np.bitwise_count(sets).sum(axis=1, dtype=np.int64)


@compiled()
def _spread_sets(
    givers: Array,
    takers: Array,
    begin: Array,
    end: Array,
    directed: bool,
    sets: Array,
    sets_before: Array,
    running: Array,
    next_running: Array,
    stack: Array,
    is_stacked: Array,
) -> None:
    """`sets_before` are those before the moment, and `running` heads each node's list of lasting arcs."""
    n_stacked = 0
    for contact in range(len(begin)):
        now = begin[contact]
        lasts = end[contact] > now
        for side in range(1 if directed else 2):
            giver = takers[contact] if side else givers[contact]
            taker = givers[contact] if side else takers[contact]
            if lasts:
                next_running[2 * contact + side] = running[giver]
                running[giver] = 2 * contact + side
            has_grown = _add(sets, taker, sets if lasts else sets_before, giver)
            if has_grown and not is_stacked[taker]:
                is_stacked[taker] = True
                stack[n_stacked] = taker
                n_stacked += 1
        if contact + 1 < len(begin) and begin[contact + 1] == now:
            continue

        # The moment is complete. The nodes whose sets have grown pass them on through running arcs.
        while n_stacked:
            n_stacked -= 1
            giver = stack[n_stacked]
            is_stacked[giver] = False
            _add(sets_before, giver, sets, giver)
            arc = running[giver]
            running[giver] = _NONE
            while arc != _NONE:
                following = next_running[arc]
                # The list is built anew, without the arcs that have ended.
                if end[arc // 2] > now:
                    next_running[arc] = running[giver]
                    running[giver] = arc
                    taker = givers[arc // 2] if arc % 2 else takers[arc // 2]
                    if _add(sets, taker, sets, giver) and not is_stacked[taker]:
                        is_stacked[taker] = True
                        stack[n_stacked] = taker
                        n_stacked += 1
                arc = following


@compiled(forceinline=True)
def _add(sets: Array, taker: int, other_sets: Array, giver: int) -> bool:
    """Add the giver's set to the taker's, and return whether that has grown."""
    new_bits = np.uint64(0)
    for word in range(sets.shape[1]):
        new_bits |= other_sets[giver, word] & ~sets[taker, word]
        sets[taker, word] |= other_sets[giver, word]
    return bool(new_bits)
