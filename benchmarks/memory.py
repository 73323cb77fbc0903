"""From one to ten million synthetic events among 100,000 nodes, held in memory."""

import numpy as np

import dynwidget as dw

from .page import bench_page, frame_seconds
from .tools import alone, duration, in_new_process, megabytes, synthetic_log

NODES = 100_000
OPEN = """
import dynwidget as dw
from benchmarks.tools import seconds, synthetic_log

def show(log):
    global w
    w = dw.Explorer(dw.read(log), views="msv", ordering=dw.ordering.{ordering}())
    w._repr_mimebundle_()

show(synthetic_log(20_000, 3000))
log = synthetic_log({events}, {nodes})
opening = seconds(lambda: show(log), 1)
first, last = w.network.time_range
zoom = seconds(lambda: setattr(w, "time_zoom", (first, first + (last - first) // 50)), 1)
selecting = seconds(lambda: setattr(w, "selected_nodes", w.network.nodes.index[:1000]), 1)
result = opening, zoom, selecting
"""


def run():
    for ordering in ("Degree", "MinLength"):
        (_, _, (base, *_)), (_, memory, (opening, zoom, selecting)) = (
            in_new_process(OPEN.format(events=events, nodes=NODES, ordering=ordering))
            for events in (1_000_000, 10_000_000)
        )
        yield (
            f"Ten million events to the sequence view, rows by {ordering}",
            f"{duration(opening)}, {megabytes(memory)}",
            f"one million: {duration(base)}",
            f"{opening / base:.1f}× the time",
        )
    yield alone("A zoom to exact events", duration(zoom))
    yield alone("Selecting 1,000 nodes", duration(selecting))

    net, rng = dw.read(synthetic_log(1_000_000, NODES)), np.random.default_rng(0)
    group = net.nodes.index.to_numpy() % 10
    places = rng.normal(size=(10, 2))[group] * 5 + rng.normal(size=(net.n_nodes, 2))
    w = dw.Explorer(
        net, views="embedding", embedding=dw.embedding.Given(places), color=lambda node: node % 10
    )
    moves = [
        {"_viewports": {"embedding": {"zoom": 1 + at / 40, "x": at / 200, "y": 0}}}
        for at in range(40)
    ]
    with bench_page() as page:
        (frame,) = frame_seconds(page, w, moves)
    yield alone(
        "A frame of panning 100,000 points", f"{duration(frame)} ({1 / frame:.0f} a second)"
    )
