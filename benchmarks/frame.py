"""One frame of the sequence view with a million synthetic events."""

import numpy as np

import dynwidget as dw

from .page import WIDTH, as_text, bench_page, frame_seconds
from .tools import synthetic_log, versus

EVENTS, NODES, ROUNDS = 1_000_000, 1000, 7
STROKES = """([text, width]) =>
  bench.strokes(...revive(text).map((line) => new Float64Array(line.buffer.buffer)), width, 420)"""


def run():
    net = dw.read(synthetic_log(EVENTS, NODES))
    w = dw.Explorer(
        net, color=lambda node: node % 10, views=["msv"], selected_nodes=range(NODES // 2)
    )
    rates = [{"sample_rate": rate} for rate in np.linspace(0.99, 0.5, 41)]
    both = [{**rate, "selected_nodes": list(range(500 + at))} for at, rate in enumerate(rates)]
    row = np.argsort(w.ordering.apply(net).nodes) / NODES
    events = net.events
    lines = [
        (events["time"] - events["time"].min()) / np.ptp(events["time"]),
        row[events["source"]],
        row[events["target"]],
    ]
    strokes = [as_text([{"buffer": np.asarray(a).tobytes()} for a in lines]), WIDTH - 80]
    span = float(np.ptp(events["time"]))
    pans = [{"time_zoom": [span * at / 4000, span * (0.99 + at / 4000)]} for at in range(41)]
    with bench_page() as page:
        rounds = [
            [*frame_seconds(page, w, rates, both, pans), page.evaluate(STROKES, strokes) / 1000]
            for _ in range(ROUNDS)
        ]
    slider, selection, pan, peer = np.median(rounds, axis=0)
    yield versus("New sample rate, with nodes selected", slider, "a stroke for each event", peer)
    yield versus("New sample rate and new selection", selection, "the same", peer)
    yield versus("Panning, at a rate of 0.5 with nodes selected", pan, "the same", peer)
