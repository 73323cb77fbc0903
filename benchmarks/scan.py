"""A hundred million synthetic events in Parquet, among many nodes and among few."""

import tempfile

from .tools import (
    Median,
    alone,
    duration,
    in_new_process,
    medians,
    megabytes,
    synthetic_log,
    versus,
)

PARTS, PART, SPAN = 20, 5_000_000, 5_000_000
CAP = 2 * 10**9
OURS = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, ({cap}, {cap}))

import dynwidget as dw
from benchmarks.tools import seconds

def show(log):
    global w
    w = dw.Explorer(log, views="msv")
    w._repr_mimebundle_()

show(dw.scan({folder!r} + "/00.parquet").between(0, 1_600_100_000))
opening = seconds(lambda: show(dw.scan({folder!r}, memory_limit="1GB")), 1)
first, last = w.network.time_range
zooms = [
    seconds(lambda: setattr(w, "time_zoom", (first, first + (last - first) // part)), 1)
    for part in (100, 10, 2)
]
result = opening, *zooms
"""
PEER = '''
import duckdb
from benchmarks.tools import seconds

def overview():
    engine = duckdb.connect(config={{"memory_limit": "1GB"}})
    engine.execute("SET enable_progress_bar = false")
    engine.read_parquet({folder!r} + "/*.parquet").create_view("log")
    return engine.sql("""
        WITH ends AS (SELECT source AS node FROM log UNION ALL SELECT target FROM log),
        top AS (SELECT node FROM ends GROUP BY node ORDER BY count(*) DESC LIMIT 500),
        span AS (SELECT min(time) AS first, (max(time) - min(time)) // 1000 + 1 AS width FROM log)
        SELECT (time - first) // width, source, target, count(*) FROM log, span
        WHERE source IN (FROM top) AND target IN (FROM top) GROUP BY ALL
    """).to_arrow_table()

result = seconds(overview, 1)
'''


def run():
    for nodes in (100_000, 1000, 300):
        with tempfile.TemporaryDirectory() as folder:
            for part in range(PARTS):
                log = synthetic_log(PART, nodes, span=SPAN, seed=part)
                log.assign(time=log["time"] + part * SPAN).to_parquet(f"{folder}/{part:02}.parquet")
            script = OURS.format(folder=folder, cap=CAP)
            runs, peers = [], []
            for _ in range(3):
                # Arrow's own allocator reserves an unused gigabyte, which the cap would count.
                runs.append(in_new_process(script, ARROW_DEFAULT_MEMORY_POOL="system"))
                if nodes == 100_000:
                    peers.append(in_new_process(PEER.format(folder=folder))[2])
            memory = max(peak for _, peak, _ in runs)
            opening, *zooms = medians([times for *_, times in runs])
            title = f"{nodes:,} nodes: from the files to the sequence view"
            if peers:
                yield versus(title, opening, "one query in DuckDB", Median(peers))
            else:
                yield alone(title, duration(opening))
        yield alone("Its peak memory, under a cap of 2 GB", megabytes(memory))
        yield alone("A zoom to 1%, 10% and 50% of the time", ", ".join(map(duration, zooms)))
