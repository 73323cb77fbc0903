"""Fitting more events than a browser can hold into a budget, without losing their count."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from .._core import Array, EventTable, pick_one_per_run


@dataclass(frozen=True, eq=False)
class Thinned:
    """Events that stand for others.

    Attributes:
        rows: The positions of the kept events.
        counts: How many original events each kept one stands for.
        stride: The length of the runs that they were picked from.
    """

    rows: Array
    counts: Array
    stride: int


def thin(events: EventTable, rows: Array, room: int, rng: np.random.Generator) -> Thinned:
    """Cut `rows` into at most `room` equal runs, and keep one random event from each."""
    stride = max(1, math.ceil(len(rows) / room))
    picks, run_starts, run_lengths = pick_one_per_run(len(rows), stride, rng)
    if events.count is None or len(rows) == 0:
        return Thinned(rows[picks], run_lengths, stride)
    # These events already stand for others, so a run stands for the sum of their counts.
    return Thinned(rows[picks], np.add.reduceat(events.count[rows], run_starts), stride)


def with_counts(events: EventTable, counts: Array) -> EventTable:
    """Return the events, marked as standing for these numbers of events."""
    return replace(events, extra={**events.extra, "count": pd.Series(counts)}, merged=True)
