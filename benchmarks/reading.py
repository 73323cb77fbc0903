"""A synthetic CSV file of ten million rows."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from .tools import in_new_process, megabytes, synthetic_log, versus

CALLS, ROUNDS = ("dw.read", "pd.read_csv"), 5
READ = """
import dynwidget as dw, pandas as pd
from benchmarks.tools import peak_memory, seconds
before, kept = peak_memory(), []
time = seconds(lambda: kept.append({call}({path!r})), 1)
extra = peak_memory() - before
result = time, extra, int(getattr(kept[0], "events", kept[0]).memory_usage(deep=True).sum())
"""


def logs():
    log = synthetic_log(10_000_000, 100_000)
    named = log.assign(**{end: "user" + log[end].astype(str) for end in ("source", "target")})
    yield "integer ids", log
    yield "text ids", named
    dates, weights = (
        pd.to_datetime(log["time"], unit="s"),
        np.random.default_rng(0).random(len(log)),
    )
    yield "text ids, dates and decimal weights", named.assign(time=dates, weight=weights)
    yield "text ids, shuffled", named.sample(frac=1, random_state=0)


def run():
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "log.csv"))
        for kind, frame in logs():
            frame.to_csv(path, index=False)
            # The first round may compile.
            _, *rounds = (
                [in_new_process(READ.format(call=call, path=path))[2] for call in CALLS]
                for _ in range(1 + ROUNDS)
            )
            (ours, extra, table), (peer, *_) = np.median(rounds, axis=0)
            yield versus(f"Ten million rows, {kind}", ours, "pandas.read_csv", peer)
            yield (
                "Its peak memory",
                megabytes(extra),
                f"net.events: {megabytes(table)}",
                f"{extra / table:.1f}×",
            )
