"""Orders and slicings: on the reference networks, and at size on synthetic ones."""

import numpy as np

import dynwidget as dw
from tests.support.reference_networks import LOCAL_SEARCH, reference

from .tools import alone, data, duration, in_new_process, megabytes, seconds, synthetic_log, versus

LARGE_ORDER = """
import dynwidget as dw
from benchmarks.tools import seconds, synthetic_log
net = dw.read(synthetic_log(1_000_000, 20_000))
result = seconds(lambda: dw.ordering.MinLength().apply(net), 1)
"""


def run():
    nets = [reference(data("fb-forum.edges").parent, name) for name in LOCAL_SEARCH]
    slowest = max(seconds(lambda net=net: dw.ordering.MinLength().apply(net)) for net in nets)
    yield alone("MinLength, slowest of the nine reference inputs", duration(slowest))
    _, memory, time = in_new_process(LARGE_ORDER)
    yield alone(
        "MinLength, 20,000 nodes and a million events", f"{duration(time)}, {megabytes(memory)}"
    )
    for span in (10**4, 10**12):
        log = synthetic_log(10_000_000, 1000, span=span)
        shuffled = np.random.default_rng(0).permutation(log["time"].to_numpy())
        sort = seconds(lambda times=shuffled: np.argsort(times), 1)
        for model in (
            dw.slicing.Uniform(),
            dw.slicing.Balanced(),
            dw.slicing.Adaptive(),
            dw.slicing.Adaptive(100, 0.99),
        ):
            model.apply(nets[0])
            time = seconds(lambda model=model, net=dw.read(log): model.apply(net).index, 1)  # noqa: B008
            name = type(model).__name__ + (
                "(100, 0.99)" if getattr(model, "window", None) else "()"
            )
            yield versus(f"{name}, ten million events over {span:.0e} s", time, "argsort", sort)
