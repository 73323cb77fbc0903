"""The ranking of a million synthetic events."""

import tracemalloc

import numpy as np

import dynwidget as dw

from .tools import alone, seconds, synthetic_log, versus

EVENTS, NODES = 1_000_000, 1000


def run():
    log = synthetic_log(EVENTS, NODES)
    order = dw.ordering.MinLength().apply(dw.read(log))
    keys = np.random.default_rng(0).random(EVENTS)
    sort = seconds(lambda: np.argsort(keys, kind="stable"))
    for model in (dw.sampling.EOD(), dw.sampling.Legible(), dw.sampling.Stratified()):
        name = type(model).__name__
        # A network remembers its pairs, so that each run needs a new one.
        nets = [dw.read(log) for _ in range(5)]

        def rank(model=model, nets=nets):
            model.apply(nets.pop(), 0.2, order=order)

        rank()
        yield versus(f"{name}, a million events", seconds(rank), "one stable argsort", sort)
        tracemalloc.start()
        rank()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield alone(f"{name}, peak memory", f"{peak / EVENTS:.0f} bytes an event")
