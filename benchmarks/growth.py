"""Each view at its usual size and at ten times that, from the network to its payloads."""

import warnings

import numpy as np
import pandas as pd

import dynwidget as dw
from dynwidget._explorer.views import VIEWS

from .tools import alone, duration, seconds, synthetic_log

EVENTS, NODES = 100_000, 250


def opening(log, view, **traits):
    # A new network each time, since some results are kept with it.
    return seconds(lambda: dw.Explorer(dw.read(log), views=[view], **traits).close())


def in_groups(size):
    """A million events among 2,500 nodes, four in five of them within groups of this size."""
    rng = np.random.default_rng(0)
    source, anyone, member = rng.integers(2500, size=(3, 1_000_000))
    target = np.where(rng.random(1_000_000) < 0.8, source // size * size + member % size, anyone)
    return pd.DataFrame({"source": source, "target": target, "time": range(1_000_000)})


def run():
    warnings.simplefilter("ignore", dw.DataWarning)
    usual, large = synthetic_log(EVENTS, NODES), synthetic_log(10 * EVENTS, 10 * NODES)
    for view in VIEWS:
        small_time, large_time = opening(usual, view), opening(large, view)
        ratio = f"{large_time / small_time:.1f}× the time"
        yield (
            f"{view}, ten times the size",
            duration(large_time),
            f"usual: {duration(small_time)}",
            ratio,
        )
    times = [duration(opening(in_groups(size), "patterns")) for size in (250, 50, 25)]
    yield alone("patterns, the larger size in 10, 50 and 100 groups", ", ".join(times))

    model = dw.patterns.Evolution(matcher="NetSimile")
    stars = [
        dw.slicing.Uniform().apply(dw.read({"source": 0, "target": range(1, count + 1), "time": 0}))
        for count in (10_000, 100_000)
    ]
    small_time, large_time = (seconds(lambda star=star: model.apply(star)) for star in stars)
    yield (
        "NetSimile on a hub of 100,000",
        duration(large_time),
        f"of 10,000: {duration(small_time)}",
        f"{large_time / small_time:.1f}× the time",
    )
