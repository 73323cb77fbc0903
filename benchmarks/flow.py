"""GraphFlow on synthetic logs."""

import numpy as np

import dynwidget as dw
from dynwidget.flow import _lic
from dynwidget.flow._metrics import metric_table

from .tools import alone, duration, in_new_process, megabytes, seconds, synthetic_log, versus

IGRAPH = {
    "degree": lambda graph: graph.degree(),
    "strength": lambda graph: graph.strength(weights="weight"),
    "closeness": lambda graph: graph.closeness(),
    "betweenness": lambda graph: graph.betweenness(),
    "clustering": lambda graph: graph.transitivity_local_undirected(),
    "triangles": lambda graph: graph.list_triangles(),
}
LARGE = """
import dynwidget as dw
from benchmarks.tools import seconds, synthetic_log
slices = dw.slicing.Uniform(count=1000).apply(dw.read(synthetic_log(2_000_000, 1000)))
result = seconds(lambda: dw.flow.GraphFlow().apply(slices, lambda node: node % 10).image(carving=0.5), 1)
"""


def run():
    import igraph
    import rlic

    slices = dw.slicing.Uniform(count=240).apply(dw.read(synthetic_log(72_000, 100)))

    def ranked():
        return dw.flow.GraphFlow().apply(slices, lambda node: node % 6)

    (flow := ranked()).image()
    yield (
        "100 nodes by 240 slices, ranked and drawn at 1200 by 400",
        duration(seconds(lambda: ranked().image())),
        "the paper: 600 ms",
        "",
    )
    yield alone("Enhancing a path", duration(seconds(lambda: flow.image(enhance=[7]))))

    noise, slope = (
        np.random.default_rng(0).random((1200, 400, 3), np.float32),
        np.full((1200, 400), 0.3, np.float32),
    )
    ours = seconds(lambda: _lic.convolve(noise, slope, np.full(3, 0.97, np.float32)))
    peer = seconds(
        lambda: rlic.convolve(
            noise[..., 0].copy(), slope, np.ones_like(slope), kernel=np.ones(61, np.float32)
        )
    )
    yield versus("Convolving one layer's three channels", ours, "rlic, one channel", peer)

    events = slices.network.events.query("source != target")
    edge_lists = [
        (rows[["source", "target"]].to_numpy().tolist(), rows["weight"].tolist())
        for _, rows in events.groupby("time")
    ]
    for name, measure in IGRAPH.items():

        def loop(measure=measure):
            for edges, weights in edge_lists:
                measure(igraph.Graph(100, edges, edge_attrs={"weight": weights}))

        ours = seconds(lambda name=name: metric_table(slices, name, np.arange(100)))
        yield versus(f"{name} in each slice", ours, "an igraph loop", seconds(loop))
    _, memory, time = in_new_process(LARGE)
    yield alone(
        "1,000 nodes by 1,000 slices, two million events", f"{duration(time)}, {megabytes(memory)}"
    )
