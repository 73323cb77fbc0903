"""Twenty million synthetic events on a local Dask cluster of two workers, and as one CSV file."""

import tempfile

import dask.dataframe as dd
import duckdb
from distributed import Client

import dynwidget as dw

from .tools import seconds, synthetic_log, versus

PARTS, PART, SPAN, NODES = 10, 2_000_000, 5_000_000, 1000


def open_and_zoom(data):
    """The seconds to the sequence view, and those of a zoom to 1% and to 50% of the time."""
    shown = []
    opening = seconds(lambda: shown.append(dw.Explorer(dw.scan(data), views="msv")), 1)
    (w,) = shown
    first, last = w.network.time_range
    windows = [(first, first + (last - first) // part) for part in (100, 2)]
    return opening, *(
        seconds(lambda each=each: setattr(w, "time_zoom", each), 1) for each in windows
    )


def run():
    with tempfile.TemporaryDirectory() as folder:
        for part in range(PARTS):
            log = synthetic_log(PART, NODES, span=SPAN, seed=part)
            log.assign(time=log["time"] + part * SPAN).to_parquet(f"{folder}/{part}.parquet")
        dw.Explorer(dw.scan(log[:100_000]), views="msv")
        local = open_and_zoom(folder)
        with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None):
            remote = open_and_zoom(dd.read_parquet(folder))
        titles = ("Dask: to the sequence view", "Dask: a zoom to 1%", "Dask: a zoom to 50%")
        for title, ours, peer in zip(titles, remote, local, strict=True):
            yield versus(title, ours, "the same files in DuckDB", peer)

        text = f"{folder}/log.csv"
        duckdb.connect().read_parquet(f"{folder}/*.parquet").write_csv(text)
        ours = seconds(lambda: dw.scan(text).n_nodes, 1)
        yield versus(
            "Scanning it as one CSV file", ours, "dw.read", seconds(lambda: dw.read(text), 1)
        )
