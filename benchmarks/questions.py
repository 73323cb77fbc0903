"""A brush or a filter on a million synthetic events, until every open view has its pixels."""

import numpy as np
import polars as pl

import dynwidget as dw

from .page import bench_page, frame_seconds
from .tools import medians, seconds, synthetic_log, versus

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
    frame = pl.from_pandas(log)
    peer = seconds(lambda: counts_in_polars(frame), 7)
    with bench_page() as page:
        for name, settings in CASES.items():
            w = dw.Explorer(net, **settings)
            rounds = [frame_seconds(page, w, brushes, filters) for _ in range(ROUNDS)]
            brush, condition = medians(rounds)
            yield versus(f"A brush, with {name}", brush, "Polars, the counts alone", peer)
            yield versus("A filter, with the same", condition, "the same", peer)


def counts_in_polars(log):
    """What a user would compute in place of looking: the events of each node and of each pair."""
    kept = log.filter((pl.col("amount") >= 2) & (pl.col("time") < log["time"][-50_000]))
    pl.concat([kept["source"], kept["target"]]).value_counts()
    kept.group_by("source", "target").len().top_k(30, by="len")
