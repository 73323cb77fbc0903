"""A synthetic CSV file of ten million rows."""

import tempfile
from pathlib import Path

from .tools import in_new_process, megabytes, synthetic_log, versus

READ = """
import dynwidget as dw, pandas as pd
from benchmarks.tools import peak_memory, seconds
before, kept = peak_memory(), []
time = seconds(lambda: kept.append({call}({path!r})), 1)
extra = peak_memory() - before
result = time, extra, int(getattr(kept[0], "events", kept[0]).memory_usage(deep=True).sum())
"""


def run():
    log = synthetic_log(10_000_000, 100_000)
    named = log.assign(**{end: "user" + log[end].astype(str) for end in ("source", "target")})
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "log.csv"))
        for kind, frame in (("integer ids", log), ("text ids", named)):
            frame.to_csv(path, index=False)
            (ours, extra, table), (peer, *_) = (
                in_new_process(READ.format(call=call, path=path))[2]
                for call in ("dw.read", "pd.read_csv")
            )
            yield versus(f"Ten million rows, {kind}", ours, "pandas.read_csv", peer)
            yield (
                "Its peak memory",
                megabytes(extra),
                f"net.events: {megabytes(table)}",
                f"{extra / table:.1f}×",
            )
