"""Pattern matching on the dblp co-authors and on a dense graph, and the animation's frames."""

import networkx as nx
import numpy as np

import dynwidget as dw

from .page import bench_page, frame_seconds
from .tools import alone, data, duration, in_new_process, megabytes, seconds

AUTHORS = """
import dynwidget as dw
net = dw.from_groups({path!r}, "author", "year", sep="::")
history = dw.patterns.Evolution().apply(dw.slicing.Uniform(1).apply(net))
history.table, history.layout
"""


def run():
    script = AUTHORS.format(path=str(data("VIS-author-articles.csv")))
    time, memory, _ = [in_new_process(script) for _ in range(2)][1]
    yield alone(
        "18,595 authors over 42 years, from the file, in a new process",
        f"{duration(time)}, {megabytes(memory)}",
    )

    # No cycle goes through all the nodes, so that the search cannot end early.
    dense = dw.slicing.Uniform(1).apply(
        dw.read([(u, v) for u in range(900) for v in range(900, 2000)])
    )
    for name in ("BestFit", "Rules", "NetSimile"):
        getattr(dw.patterns, name)().match(nx.ladder_graph(20))
        model = dw.patterns.Evolution(matcher=name, resolution=0.01)
        yield alone(
            f"A partition of 2,000 nodes and 990,000 edges, {name}",
            duration(seconds(lambda model=model: model.apply(dense), 1)),
        )

    rng, makers = (
        np.random.default_rng(0),
        (nx.path_graph, nx.cycle_graph, nx.complete_graph, nx.star_graph),
    )
    rows = [
        (10 * group + u, 10 * group + v, time)
        for time in range(8)
        for group in range(200)
        for u, v in makers[rng.integers(4)](int(rng.integers(5, 9))).edges
    ]
    w = dw.Explorer(
        dw.read(rows, source=0, target=1, time=2), views=["patterns"], slicing=dw.slicing.Uniform(1)
    )
    with bench_page() as page:
        (frame,) = frame_seconds(page, w, [{"current_slice": at // 15} for at in range(120)])
    yield alone(
        "A frame of 200 glyphs in transition", f"{duration(frame)} ({1 / frame:.0f} a second)"
    )
