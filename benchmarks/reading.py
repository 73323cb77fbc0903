"""A synthetic CSV file of ten million rows."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from .tools import in_new_process, megabytes, synthetic_log, versus

ROUNDS = 5
PEER_NAME = "pyarrow.csv and dictionary_encode"
OURS = """
import dynwidget as dw
from benchmarks.tools import peak_memory, seconds
memory_before = peak_memory()
networks = []
time = seconds(lambda: networks.append(dw.read({path!r})), 1)
extra_memory = peak_memory() - memory_before
result = time, extra_memory, int(networks[0].events.memory_usage(deep=True).sum())
"""
# The least that gives both ends one numbering. It checks nothing, and sorts nothing.
PEER = """
import pyarrow as pa, pyarrow.compute, pyarrow.csv
from benchmarks.tools import seconds
def read():
    table = pa.csv.read_csv({path!r})
    pa.chunked_array(table["source"].chunks + table["target"].chunks).dictionary_encode()
result = seconds(read, 1)
"""


def logs():
    """Yield a description and the rows of each file."""
    log = synthetic_log(10_000_000, 100_000)
    yield "integer ids", log
    named = log.assign(**{end: "user" + log[end].astype(str) for end in ("source", "target")})
    yield "text ids", named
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
                *_, peer = in_new_process(PEER.format(path=path))
                rounds.append([*ours, peer])
            time, extra_memory, table_memory, peer_time = np.median(rounds, axis=0)
            yield versus(f"Ten million rows, {kind}", time, PEER_NAME, peer_time)
            yield (
                "Its peak memory",
                megabytes(extra_memory),
                f"net.events: {megabytes(table_memory)}",
                f"{extra_memory / table_memory:.1f}×",
            )
