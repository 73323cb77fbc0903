"""A brush or a filter on a million synthetic events, until every open view has its pixels."""

import numpy as np
import pandas as pd

import dynwidget as dw

from .page import bench_page, frame_seconds
from .tools import seconds, synthetic_log, versus

EVENTS, NODES, STEPS, ROUNDS = 1_000_000, 1000, 15, 3
CASES = {
    "sequence, matrix and nodes": {"views": ["msv", "matrix", "table"]},
    "sequence, embedding and pairs": {
        "views": ["msv", "embedding", "table"],
        "table_rows": "pairs",
    },
    "sequence, graph and sorted events": {
        "views": ["msv", "graph", "table"],
        "table_rows": "events",
        "table_sort": "amount",
    },
}


def run():
    log = synthetic_log(EVENTS, NODES)
    log["amount"] = np.random.default_rng(1).lognormal(4, 1, EVENTS).round(2)
    net = dw.read(log, source="source", target="target", time="time", weight=False, directed=True)
    span = float(np.ptp(log["time"]))
    # Each keeps most of the events, which is the slowest case.
    brushes = [{"time_range": [span * step / 500, span * 0.95]} for step in range(STEPS)]
    filters = [
        {"filters": [{"column": "amount", "isRange": True, "items": [1 + step / 4, None]}]}
        for step in range(STEPS)
    ]
    peer = seconds(lambda: counts_in_pandas(log))
    with bench_page() as page:
        for name, settings in CASES.items():
            w = dw.Explorer(net, **settings)
            rounds = [frame_seconds(page, w, brushes, filters) for _ in range(ROUNDS)]
            brush, condition = np.median(rounds, axis=0)
            yield versus(f"A brush, with {name}", brush, "pandas, the counts alone", peer)
            yield versus("A filter, with the same", condition, "the same", peer)


def counts_in_pandas(log):
    """What a user would compute in place of looking: the events of each node and of each pair."""
    kept = log[(log["amount"] >= 2) & (log["time"] < log["time"].iloc[-50_000])]
    pd.concat([kept["source"], kept["target"]]).value_counts()
    kept.groupby(["source", "target"]).size().nlargest(30)
