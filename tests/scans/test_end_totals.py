"""Every event of a scan counts in its picture."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pytest

import dynwidget as dw
from dynwidget._explorer.steps.events import end_totals
from dynwidget.scans import _source


@pytest.fixture(autouse=True)
def few_rows(monkeypatch):
    monkeypatch.setattr(_source, "NODES", 10)


def synthetic_log(text_ids):
    rng = np.random.default_rng(0)
    ends = (rng.random((2, 5000)) ** 2 * 300).astype(int)
    if text_ids:
        ends = np.char.add("n", ends.astype(str))
    times = pd.Timestamp("2024-03-01 07:13") + pd.to_timedelta(np.arange(5000) * 611, "s")
    return pd.DataFrame({"source": ends[0], "target": ends[1], "time": times})


def totals_of(w):
    with w._analysing() as analysis:
        return end_totals(analysis)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["duckdb", "polars", "dask", "pandas"])
@pytest.mark.parametrize("text_ids", [False, True])
@pytest.mark.parametrize("zoom", [None, ("2024-03-05", "2024-03-07")])
def test_rows_and_bands_count_what_pandas_counts(engine, text_ids, zoom, tmp_path):
    log = synthetic_log(text_ids)
    path = tmp_path / "log.parquet"
    log.to_parquet(path)
    openers = {"duckdb": str, "polars": pl.scan_parquet, "dask": dd.read_parquet}
    opened = openers.get(engine, pd.read_parquet)(path)
    w = dw.Explorer(dw.scan(opened, directed=True), views="msv", time_zoom=zoom)
    totals = totals_of(w)

    activity = pd.concat([log["source"], log["target"]]).value_counts()
    key_of = {node: code for code, node in enumerate(w.network.nodes.index)}
    for band, name in enumerate(totals.band_names):
        count, *limits = (int(word) for word in name.split() if word.isdigit())
        members = activity.drop(w.network.nodes.index).loc[
            lambda n, b=limits: n.between(b[0], b[-1])
        ]
        assert len(members) == count
        key_of |= dict.fromkeys(members.index, 10 + band)
    assert len(key_of) == len(activity)

    events = log if zoom is None else log[log["time"].between(*zoom, "left")]
    clock = w.network._data.clock
    cells = pd.MultiIndex.from_arrays([clock.column(totals.start), totals.key])
    starts = events["time"].dt.floor(clock.duration(totals.width))
    for end, counted in (("source", totals.sent), ("target", totals.received)):
        expected = events.groupby([starts, events[end].map(key_of)]).size()
        assert pd.Series(counted, cells)[counted > 0].to_dict() == expected.to_dict()
    assert totals.both.sum() == 2 * len(events) - (events["source"] == events["target"]).sum()


def test_the_figure_names_the_bands_and_a_filter_puts_them_away(tmp_path):
    synthetic_log(text_ids=False).to_parquet(tmp_path / "log.parquet")
    w = dw.Explorer(dw.scan(tmp_path / "log.parquet"), views="msv", color=lambda node: node % 2)
    axes = w.figure().axes[0]
    assert sum("other nodes" in text.get_text() for text in axes.texts) == 4
    assert axes.child_axes[0].get_title("left").endswith("all 5,000 events")
    w.event_filter = "within"
    assert w._rows["bands"] == [] and w._end_totals is None


def test_time_in_which_only_other_nodes_have_events_is_not_folded(tmp_path):
    busy = [
        (node, (node + 1) % 10, start + step)
        for start in (0, 9000)
        for node in range(10)
        for step in range(99)
    ]
    others = [(100 + time, 20_000 + time, time) for time in range(0, 12_000, 20)]
    pd.DataFrame(busy + others, columns=["source", "target", "time"]).to_parquet(
        tmp_path / "log.parquet"
    )
    w = dw.Explorer(dw.scan(tmp_path / "log.parquet"), views="msv", fold_gaps=True)
    assert w._axis["folds"] == []
    assert w.figure().axes[0].get_xlim()[1] > 11_980
