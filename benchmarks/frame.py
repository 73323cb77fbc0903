"""One frame of the sequence view with a million synthetic events."""

import numpy as np

import dynwidget as dw

from .page import WIDTH, as_text, bench_page, frame_seconds
from .tools import alone, duration, medians, synthetic_log, versus

EVENTS, NODES, ROUNDS = 1_000_000, 1000, 7
STROKES = """([text, width]) =>
  bench.strokes(...revive(text).map((line) => new Float64Array(line.buffer.buffer)), width, 420)"""


def pans_across(net):
    span = float(np.ptp(net.time_range))
    return [{"time_zoom": [span * at / 4000, span * (0.99 + at / 4000)]} for at in range(41)]


def run():
    yield from overview()
    yield from lines()


def overview():
    """Pan what an explorer shows by default, which for these logs is heat."""
    nets = [dw.read(synthetic_log(count, NODES)) for count in (EVENTS, 10 * EVENTS)]
    explorers = [dw.Explorer(net, views=["msv"]) for net in nets]
    with bench_page() as page:
        rounds = [
            [frame_seconds(page, w, pans_across(w.network))[0] for w in explorers]
            for _ in range(ROUNDS)
        ]
    million, ten_million = medians(rounds)
    yield alone("Panning the default picture, a million events", duration(million))
    yield versus("The same, ten million", ten_million, "one million", million)


def lines():
    net = dw.read(synthetic_log(EVENTS, NODES))
    settings = {"color": lambda node: node % 10, "views": ["msv"], "marks": "lines"}
    w = dw.Explorer(net, selected_nodes=range(NODES // 2), **settings)
    rates = [{"sample_rate": rate} for rate in np.linspace(0.99, 0.5, 41)]
    both = [{**rate, "selected_nodes": list(range(500 + at))} for at, rate in enumerate(rates)]
    row = np.argsort(w.ordering.apply(net).nodes) / NODES
    events = net.events
    coordinates = [
        (events["time"] - events["time"].min()) / np.ptp(events["time"]),
        row[events["source"]],
        row[events["target"]],
    ]
    strokes = [as_text([{"buffer": np.asarray(a).tobytes()} for a in coordinates]), WIDTH - 80]
    pans = pans_across(net)
    with bench_page() as page:
        rounds = [
            [*frame_seconds(page, w, rates, both, pans), page.evaluate(STROKES, strokes) / 1000]
            for _ in range(ROUNDS)
        ]
    slider, selection, pan, peer = medians(rounds)
    yield versus(
        "Lines: new sample rate, with nodes selected", slider, "a stroke for each event", peer
    )
    yield versus("Lines: new sample rate and new selection", selection, "the same", peer)
    yield versus("Lines: panning, at a rate of 0.5 with nodes selected", pan, "the same", peer)
