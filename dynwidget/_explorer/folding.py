"""Taking room from the idle stretches of a time axis. Times here are offsets from the first event."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .._core import Array

# A gap is idle if it is this share of the time that is left, and this many times the usual gap.
_LEAST_GAP_SHARE = 0.02
_LEAST_GAP_RATIO = 5
_MOST_GAPS = 60
_LEAST_EVENTS_PER_SNAPSHOT = 5
# A lead-in or a tail is squeezed if it has at most this share of the events, takes at least this
# share of the time, and is this many times thinner than the rest.
_MOST_SQUEEZED_EVENTS = 0.12
_LEAST_SQUEEZED_TIME = 0.3
_LEAST_THINNESS = 25
# Fewer events than this cannot tell a thin stretch from chance.
_LEAST_EVENTS_TO_SQUEEZE = 100
# As shares of the unfolded time: a gap, all gaps together, a squeezed stretch, and the room that
# is left between a fold and the nearest event.
_GAP_WIDTH = 0.018
_MOST_GAPS_WIDTH = 0.15
_SQUEEZED_WIDTH = 0.08
_PADDING = 0.002


class Fold(NamedTuple):
    """A stretch of time that is drawn only `width` long. A gap has no events in it."""

    start: float
    stop: float
    width: float
    is_gap: bool

    @property
    def saved_time(self) -> float:
        """How much shorter the axis is for it."""
        return self.stop - self.start - self.width


@dataclass(frozen=True)
class Folding:
    """A map from times to positions that runs at one pace, but faster through its folds."""

    folds: tuple[Fold, ...] = ()

    @property
    def saved_time(self) -> float:
        """How much shorter the axis is for the folds."""
        return sum(fold.saved_time for fold in self.folds)

    def position(self, times: Any) -> Any:
        """Return where these times stand."""
        if not self.folds:
            return times
        edges, savings = self._savings()
        return times - np.interp(times, edges, savings)

    def time(self, positions: Any) -> Any:
        """Return the times at these positions."""
        if not self.folds:
            return positions
        edges, savings = self._savings()
        return positions + np.interp(positions, edges - savings, savings)

    def _savings(self) -> tuple[Array, Array]:
        """Return each fold's start and stop, and the time that has been saved up to each."""
        edges = np.ravel([(fold.start, fold.stop) for fold in self.folds])
        steps = np.ravel([(0, fold.saved_time) for fold in self.folds])
        return edges, np.cumsum(steps)


def fold_idle_time(starts: Array, ends: Array, slot: float) -> Folding:
    """Return the folds for events that start, in this order, and end at these times.

    An instant takes up a slot of time round it, which no fold cuts into.
    """
    if len(starts) < 2 or starts[0] == starts[-1]:
        return Folding()
    busy_until = np.maximum.accumulate(ends)
    first = _length_of_thin_start(starts)
    past = len(starts) - _length_of_thin_start(starts[-1] - starts[::-1])
    core_time = busy_until[past - 1] - starts[first]
    gaps = starts[first + 1 : past] - busy_until[first : past - 1]
    idle_gaps = _idle_gaps(gaps, core_time, slot)
    busy_time = max(core_time - gaps[idle_gaps].sum(), slot * (len(idle_gaps) + 1))
    padding = max(slot / 2, _PADDING * busy_time)

    gap_width = min(_GAP_WIDTH, _MOST_GAPS_WIDTH / max(len(idle_gaps), 1)) * busy_time
    folds = [
        Fold(busy_until[event] + padding, starts[event + 1] - padding, gap_width, is_gap=True)
        for event in (first + idle_gaps).tolist()
    ]
    squeezed_width = _SQUEEZED_WIDTH * busy_time
    if first > 0:
        folds.append(Fold(starts[0], starts[first] - padding, squeezed_width, is_gap=False))
    if past < len(starts):
        folds.append(Fold(busy_until[past - 1] + padding, busy_until[-1], squeezed_width, False))
    # Each saves whole slots, so that the times on both sides of it lie on one grid.
    folds = [fold._replace(width=fold.width + fold.saved_time % slot) for fold in folds]
    worthwhile = [fold for fold in folds if fold.saved_time > fold.width / 2]
    return Folding(tuple(sorted(worthwhile)))


def _idle_gaps(gaps: Array, span: float, slot: float) -> Array:
    """Return the positions of the gaps that are worth folding."""
    if not (gaps > 0).any():
        return np.array([], int)
    usual_gap = np.quantile(gaps[gaps > 0], 0.5, method="lower")
    n_gaps = np.count_nonzero(gaps > 0)
    if n_gaps <= _MOST_GAPS and _LEAST_EVENTS_PER_SNAPSHOT * n_gaps < len(gaps):
        # A few crowded snapshots at uneven distances would be hairlines with blank paper between.
        usual_gap = min(usual_gap, slot)
    candidates = np.flatnonzero(gaps > _LEAST_GAP_RATIO * usual_gap)
    longest_first = candidates[np.argsort(-gaps[candidates], kind="stable")[: _MOST_GAPS + 1]]
    lengths = gaps[longest_first]
    # A gap is judged against what the longer ones leave, so one stray date does not hide the nights.
    time_left = span - np.cumsum(lengths) + lengths
    count = int(np.cumprod(lengths >= _LEAST_GAP_SHARE * time_left).sum())
    # With too many alike, folding some of them would mislead. Keep those that stand out.
    if count > _MOST_GAPS:
        count = int((lengths > 2 * lengths[-1]).sum())
    return longest_first[:count]


def _length_of_thin_start(times: Array) -> int:
    """Return how many events make up a nearly empty lead-in, or 0 if there is none."""
    if len(times) < _LEAST_EVENTS_TO_SQUEEZE:
        return 0
    counts = np.arange(1, int(_MOST_SQUEEZED_EVENTS * len(times)) + 1)
    event_shares = counts / len(times)
    time_shares = (times[counts] - times[0]) / (times[-1] - times[0])
    # The cut that gains most time for the fewest events.
    best = int(np.argmax(time_shares - 4 * event_shares))
    events = event_shares[best]
    time = time_shares[best]
    is_thin = _LEAST_THINNESS * events * (1 - time) <= (1 - events) * time
    # What is left must be more than one instant.
    return int(counts[best]) if is_thin and _LEAST_SQUEEZED_TIME <= time < 1 else 0
