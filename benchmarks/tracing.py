"""Who could have reached whom: from one source, from all, in the browser, and as outbreaks."""

import tempfile

import numpy as np
import raphtory

import dynwidget as dw
from dynwidget.spreading import SIR, Reach

from .page import bench_page, call_with_state, frame_seconds
from .tools import (
    Median,
    alone,
    data,
    duration,
    in_new_process,
    megabytes,
    seconds,
    synthetic_log,
    versus,
)

EVENTS, NODES, STEPS = 1_000_000, 20_000, 21
ALL_SOURCES = f"""
import time, dynwidget as dw
from benchmarks.tools import synthetic_log
net = dw.read(synthetic_log({EVENTS}, {NODES}))
started = time.perf_counter()
dw.spreading.reach_sizes(net)
result = time.perf_counter() - started
"""


def run():
    yield from one_source()
    yield from all_sources()
    yield from in_browser()
    yield from outbreaks()


def one_source():
    net = dw.read(data("forms/out.opsahl-ucsocial"))
    graph = raphtory.Graph()
    for source, target, time in net.events[["source", "target", "time"]].itertuples(index=False):
        graph.add_edge(time, source, target)
    start = net.time_range[0] - 1
    sources = (1, 9, 103)
    Reach().apply(net, [1])
    ours = [seconds(lambda node=node: Reach().apply(net, [node]).table, 21) for node in sources]
    reachable = raphtory.algorithms.temporally_reachable_nodes
    peer = [seconds(lambda node=node: reachable(graph, 1000, start, [node])) for node in sources]
    yield versus(
        "One source on CollegeMsg, with its table", np.mean(ours), "Raphtory", np.mean(peer)
    )


def all_sources():
    with tempfile.TemporaryDirectory() as cache:
        _, memory, cold = in_new_process(ALL_SOURCES, NUMBA_CACHE_DIR=cache)
        _, _, warm = in_new_process(ALL_SOURCES, NUMBA_CACHE_DIR=cache)
    measure = "`reach_sizes`, 20,000 nodes and a million events; with compiling; peak memory"
    yield alone(measure, f"{duration(warm)}; {duration(cold)}; {megabytes(memory)}")


def in_browser():
    log = synthetic_log(EVENTS, NODES)
    span = float(np.ptp(log["time"]))
    brushes = [{"time_range": [span * step / 5000, span]} for step in range(STEPS)]
    w = dw.Explorer(dw.read(log), views="msv", color=None, selected_nodes=[1])
    models = {
        "forward": Reach(),
        "back": Reach("backward"),
        "forward, with a longest wait": Reach("forward", span / 20),
        "back, with a longest wait": Reach("backward", span / 20),
    }
    with bench_page() as page:
        for name, w.spreading in models.items():
            ours = Median([call_with_state(page, "traces", w, brushes) / 1000 for _ in range(5)])
            # The first call compiles.
            w.spreading.apply(w.network, [1])
            peer = seconds(lambda: w.spreading.apply(w.network, [1]))
            yield versus(f"A million events in the browser, {name}", ours, "our Python", peer)
        w.spreading = Reach()
        (frame,) = frame_seconds(page, w, brushes)
        yield alone("The whole frame of that brush, with 20,000 rows by arrival", duration(frame))


def outbreaks():
    data("primaryschool.csv.gz")
    school = dw.datasets.primary_school()
    pupil = school.nodes.index[0]
    SIR(runs=1).apply(school, [pupil])
    simulating = seconds(lambda: SIR().apply(school, [pupil]).curve)
    yield alone("200 outbreaks on Primary School, with their curve", duration(simulating))
