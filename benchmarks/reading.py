"""A synthetic CSV file of ten million rows."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from .tools import in_new_process, medians, megabytes, synthetic_log, versus

ROUNDS = 5
OURS = """
import dynwidget as dw
from benchmarks.tools import peak_memory, seconds
memory_before = peak_memory()
networks = []
time = seconds(lambda: networks.append(dw.read({path!r})), 1)
extra_memory = peak_memory() - memory_before
result = time, extra_memory, int(networks[0].events.memory_usage(deep=True).sum())
"""
# The least that gives both ends one numbering. They check nothing, and sort nothing.
PEERS = {
    "pyarrow": """
import pyarrow as pa, pyarrow.compute, pyarrow.csv
def read():
    table = pa.csv.read_csv({path!r})
    pa.chunked_array(table["source"].chunks + table["target"].chunks).dictionary_encode()
""",
    "Polars": """
import polars as pl
def read():
    pl.read_csv({path!r}, schema_overrides=dict.fromkeys(["source", "target"], pl.Categorical))
""",
}
TIME_PEER = "from benchmarks.tools import seconds; result = seconds(read, 1)"


def logs():
    """Yield a description and the rows of each file."""
    log = synthetic_log(10_000_000, 100_000)
    named = log.assign(**{end: "user" + log[end].astype(str) for end in ("source", "target")})
    yield "text ids", named
    yield "integer ids", log
    dates = pd.to_datetime(log["time"], unit="s")
    weights = np.random.default_rng(0).random(len(log))
    yield "text ids, dates and decimal weights", named.assign(time=dates, weight=weights)
    yield "text ids, shuffled", named.sample(frac=1, random_state=0)


def run():
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "log.csv"))
        for kind, frame in logs():
            frame.to_csv(path, index=False)
            rounds = []
            for _ in range(ROUNDS):
                *_, ours = in_new_process(OURS.format(path=path))
                scripts = [peer.format(path=path) + TIME_PEER for peer in PEERS.values()]
                rounds.append([*ours, *(in_new_process(script)[2] for script in scripts)])
            time, extra_memory, table_memory, *peer_times = medians(rounds)
            peer_time, peer = min(zip(peer_times, PEERS, strict=True))
            yield versus(f"Ten million rows, {kind}", time, f"{peer}, parsing alone", peer_time)
            yield (
                "Its peak memory",
                megabytes(extra_memory),
                f"net.events: {megabytes(table_memory)}",
                f"{extra_memory / table_memory:.1f}×",
            )
