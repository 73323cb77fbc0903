import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._explorer.steps.events import source_detail
from dynwidget.io.parts import tables
from dynwidget.scans import _source, _spool

from ..support.networks import networks, rows_of

ODD = {"source": 'a"; DROP TABLE t; --', "target": "b.c d", "time": "it's (time)"}


@pytest.fixture(scope="module")
def log():
    rng = np.random.default_rng(0)
    names = np.array([f"n{at}" for at in range(38)] + ["007", "x'); --"])
    ends = {end: names[(rng.random(4000) ** 0.5 * 40).astype(int)] for end in ("source", "target")}
    return pd.DataFrame(
        {
            **ends,
            "time": pd.to_datetime(
                np.sort(rng.integers(10**6, size=4000)), unit="s", origin="2024-01-01"
            ).as_unit("us"),
        }
    )


@pytest.fixture
def folder(log, tmp_path):
    place = tmp_path / "it's [a] folder"
    place.mkdir()
    for part in range(2):
        log.iloc[2000 * part :][:2000].rename(columns=ODD).to_parquet(
            place / f"part'{part}.parquet"
        )
    return place


def contents(net):
    return (
        net.events.astype({"source": object, "target": object}).to_dict("list"),
        net.nodes.index.tolist(),
        net.notes[-1:],
    )


@pytest.mark.slow
def test_every_engine_gives_the_same_answers(log, folder, tmp_path):
    import dask.dataframe as dd
    from distributed import Client

    log.to_csv(tmp_path / "log.csv", index=False)
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        assert len(client.scheduler_info()["workers"]) == 2
        scans = [
            dw.scan(folder, **ODD),
            dw.scan(tmp_path / "*.csv"),
            dw.scan(dd.from_pandas(log, 4)),
            dw.scan(pl.from_pandas(log).lazy()),
        ]
        net, window, ids = (
            dw.read(log),
            ("2024-01-03", "2024-01-05 12:00"),
            ["007", "x'); --", "n37"],
        )
        for scan in scans:
            assert (scan.n_events, scan.n_nodes, scan.time_range) == (4000, 40, net.time_range)
            assert contents(scan.overview(50, 10)) == contents(net.overview(50, 10))
            assert sorted(rows_of(scan.between(*window).subnetwork(ids).collect())) == sorted(
                rows_of(net.between(*window).subnetwork(ids))
            )


@settings(max_examples=25)
@given(networks(least_events=1), st.integers(1, 9), st.integers(1, 6))
def test_the_overview_equals_slicing_the_most_active_nodes(net, slices, nodes):
    activity = net.events[["source", "target"]].stack().value_counts()
    top = sorted(activity.index, key=lambda node: (-activity[node], node))[:nodes]
    first, last = net.time_range
    width, pair, expected = -(-(last - first + 1) // slices), tuple if net.directed else sorted, {}
    for u, v, time in rows_of(net.subnetwork(top)):
        key = (*pair((u, v)), first + (time - first) // width * width)
        expected[key] = expected.get(key, 0) + 1
    overview = net.overview(slices, nodes)
    assert {
        row[:3]: row[3] for row in rows_of(overview, "source", "target", "time", "weight")
    } == expected
    assert f"{net.n_events - sum(expected.values())} of {net.n_events} event" in overview.notes[-1]


def test_filters_are_pushed_into_the_file_reader(folder):
    day = dw.scan(folder, **ODD).between("2024-01-03", "2024-01-04")
    plan = day._frame.to_native().explain()
    assert "Filters" in plan and "2024-01-02" in plan.replace("\n", "").replace("│", "").replace(
        " ", ""
    )


def test_text_files(file):
    assert rows_of(dw.scan(file("u,v,t\n007,7,1.5\n")).collect()) == [("007", "7", 1.5)]
    assert rows_of(dw.scan(file("u,v,t\n1,2,0\n"), time_unit="s").collect()) == [
        (1, 2, pd.Timestamp(0, tz="UTC"))
    ]
    dated = file("u,v,t\na,b,03/02/2021\n")
    with pytest.raises(dw.InputError, match="time_format"):
        dw.scan(dated)
    assert dw.scan(dated, time_format="%d/%m/%Y").time_range[0].month == 2
    holed = file("u,v,t\na,,1\na,b,2\n")
    with pytest.raises(dw.InputError, match=r"line 2.*missing='drop'"):
        dw.scan(holed).overview()
    with pytest.warns(dw.DataWarning, match="Dropped 1"):
        assert dw.scan(holed, missing="drop").overview().n_events == 1


def test_refusals(folder):
    with pytest.raises(FileNotFoundError, match="No file matches"):
        dw.scan(folder / "*.csv")
    with pytest.raises(dw.InputError, match="Unknown column 'when'"):
        dw.scan(folder, **{**ODD, "time": "when"})
    with pytest.raises(dw.InputError, match="overview"):
        dw.scan(folder, **ODD).collect(most=10)
    assert dw.scan(folder, **ODD).between("2030-01-01").overview().n_events == 0


def sent_events(w):
    columns = {
        name: np.frombuffer(w._events[name]["buffer"], w._events[name]["dtype"])
        for name in ("source", "target", "position", "count")
    }
    return pd.DataFrame(columns)


@pytest.mark.parametrize("scanned", [True, False], ids=["scan", "in memory"])
def test_beyond_the_budget_zooming_gives_exact_events_and_selections_stay_exact(
    log, folder, scanned
):
    net = dw.read(log)
    w = dw.Explorer(
        dw.scan(folder, **ODD) if scanned else net,
        views="msv",
        max_events=3000 if scanned else 1000,
    )
    assert (
        "aggregated" in w._events["note"]
        and len(sent_events(w)) <= w.max_events
        and sent_events(w)["count"].sum() == 4000
    )
    w.time_range = w.time_zoom = ("2024-01-03", "2024-01-04")
    exact, sent = net.between(*w.time_zoom), sent_events(w)
    start, stop = w.get_state()["time_zoom"]
    inside = sent[(sent["position"] >= start) & (sent["position"] < stop)]
    assert w._events["note"] == "exact events in view"
    assert len(inside) == inside["count"].sum() == exact.n_events
    assert sorted(rows_of(w.selection)) == sorted(rows_of(exact))
    assert "in view" in w.figure().axes[0].child_axes[0].get_title("left")


def test_an_engines_failure_shows_and_keeps_the_last_picture(folder):
    w = dw.Explorer(dw.scan(folder, **ODD), views="msv", max_events=3000)
    before = w._events
    for path in folder.iterdir():
        path.unlink()
    w.set_state({"time_zoom": [0, 10**10]})
    assert w._worker.wait(30)
    assert "The query failed" in w._error and w._events is before and w.time_zoom is None
    with pytest.raises(dw.EngineError):
        w.time_zoom = ("2024-01-03", "2024-01-04")


def test_views_say_what_they_leave_out(school, monkeypatch):
    monkeypatch.setattr("dynwidget._explorer.steps.places.MOST_EDGES", 100)
    w = dw.Explorer(
        school, views=["activity", "graph", "patterns"], max_events=1000, time_axis="slices"
    )
    assert w._activity["leftOut"] > 0 and w._patterns["onlySlice"] == 0
    assert w._graph["leftOut"] == school.to_networkx().number_of_edges() - 100


@pytest.mark.parametrize("engine", ["duckdb", "polars", "dask"])
def test_a_zoom_on_zoned_times_is_exact_in_each_engine(log, tmp_path, engine):
    import dask.dataframe as dd

    zoned = log.assign(time=log["time"].dt.tz_localize("Asia/Kolkata"))
    zoned.to_parquet(path := tmp_path / "log.parquet")
    data = {"duckdb": path, "polars": pl.scan_parquet(path), "dask": dd.from_pandas(zoned, 4)}[
        engine
    ]
    window = tuple(zoned["time"].iloc[[2900, 3100]])
    w = dw.Explorer(
        dw.scan(data), views="msv", max_events=1000, time_zoom=window, time_range=window
    )
    assert w.selection.n_events == dw.read(zoned).between(*window).n_events
    with w._analysing() as analysis:
        assert source_detail(analysis).note == "exact events in view"
        assert (
            source_detail(analysis).network.between(*window).n_events
            == w.selection.subnetwork(w.network.nodes.index).n_events
        )


def test_files_keep_the_time_zone_that_they_are_written_in(log, tmp_path):
    zoned = log.assign(time=log["time"].dt.tz_localize("Asia/Kolkata"))
    zoned.to_csv(tmp_path / "log.csv", index=False)
    zoned.to_parquet(tmp_path / "log.parquet")
    day = ("2024-01-03", "2024-01-04")
    for path in tmp_path.iterdir():
        assert rows_of(dw.scan(path).between(*day).collect(), "time") == rows_of(
            dw.read(path).between(*day), "time"
        )


def test_the_date_at_fault_is_named(file):
    with pytest.raises(dw.InputError, match="'oops' is not"):
        dw.scan(file("u,v,time\na,b,2024-01-01\nb,c,oops\n"))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seconds", [False, True], ids=["dates", "floats"])
def test_held_events_give_what_the_engine_gives(log, tmp_path, monkeypatch, directed, seconds):
    log = log.assign(time=log["time"].astype("int64") / 7) if seconds else log
    log.to_parquet(tmp_path / "log.parquet")
    monkeypatch.setattr(_source, "NODES", 30)
    # Finer counts of the other nodes would need the file.
    monkeypatch.setattr(_source, "_MOST_RECOUNTED", 0)

    def explorer():
        scan = dw.scan(tmp_path / "log.parquet", directed=directed)
        return dw.Explorer(scan, views="msv", max_events=1200)

    asking = explorer()
    monkeypatch.setattr(_source, "_HELD_FROM", 0)
    holding = explorer()
    assert contents(holding.network) == contents(asking.network)
    narrow, wide = (tuple(log["time"].iloc[[500, last]]) for last in (900, 3900))
    asking.time_zoom = narrow
    (tmp_path / "log.parquet").unlink()
    holding.time_zoom = narrow
    assert holding._events["note"] == "exact events in view"
    pd.testing.assert_frame_equal(sent_events(holding), sent_events(asking))

    holding.time_zoom = wide
    sent, (start, stop) = sent_events(holding), holding.get_state()["time_zoom"]
    among = dw.read(log).between(*wide).subnetwork(holding.network.nodes.index)
    assert "aggregated" in holding._events["note"] and len(sent) <= 1200
    assert sent["count"][sent["position"].between(start, stop, "left")].sum() == among.n_events


def test_a_wide_zoom_is_aggregated_in_the_engine(log, folder):
    w = dw.Explorer(dw.scan(folder, **ODD), views="msv", max_events=1500)
    w.time_zoom = ("2024-01-02 00:00:00.5", "2024-01-10")
    with w._analysing() as analysis:
        found = source_detail(analysis)
    inside = found.network.between(*w.time_zoom)
    assert found.note == "aggregated; zoom in on continuous time for exact events"
    assert (
        inside._data.events.count.sum()
        == dw.read(log).between(*w.time_zoom).subnetwork(w.network.nodes.index).n_events
    )


@pytest.mark.parametrize("kind", ["int32", "float64", "category", "mixed"])
def test_events_are_held_whatever_the_type_of_their_ids(tmp_path, monkeypatch, kind):
    log = pd.DataFrame({"source": [1, 2, 3, 1], "target": [2, 3, 1, 3], "time": [5, 6, 7, 8]})
    if kind == "category":
        log[["source", "target"]] = log[["source", "target"]].astype(str)
    types = (
        {"source": "int16", "target": "str"}
        if kind == "mixed"
        else dict.fromkeys(log.columns[:2], kind)
    )
    log.astype(types).to_parquet(tmp_path / "log.parquet")
    monkeypatch.setattr(tables, "BLOCK_ROWS", 2)
    monkeypatch.setattr(_spool, "PIECE_ROWS", 2)
    expected = contents(dw.Explorer(dw.scan(tmp_path / "log.parquet"), views="msv").network)
    monkeypatch.setattr(_source, "_HELD_FROM", 0)
    scan = dw.scan(tmp_path / "log.parquet")
    assert contents(dw.Explorer(scan, views="msv").network) == expected
    assert scan._held.among(scan._most_active(_source.NODES))[0] is not None


def test_a_sample_is_held_of_too_many_events_and_says_so(log, folder, monkeypatch):
    def explorer():
        return dw.Explorer(dw.scan(folder, **ODD), views="msv", max_events=1500)

    asking = explorer()
    for name, value in (("_HELD_FROM", 0), ("_MOST_HELD", 2), ("_SAMPLE_HELD", 1)):
        monkeypatch.setattr(_source, name, value)
    holding = explorer()
    assert contents(holding.network) == contents(asking.network)
    asking.time_zoom = holding.time_zoom = ("2024-01-03", "2024-01-04")
    pd.testing.assert_frame_equal(sent_events(holding), sent_events(asking))
    for path in folder.iterdir():
        path.unlink()
    holding.time_zoom = ("2024-01-01", "2024-01-13")
    assert "a line stands for about 9" in holding._events["note"]
    total = holding.network.events["weight"].sum()
    assert sent_events(holding)["count"].sum() == pytest.approx(total, rel=0.1)
