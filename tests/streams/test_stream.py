import threading
import time
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.slicing import Adaptive, Balanced, Uniform

from ..support.networks import network, rows_of
from ..support.waiting import until

logs = st.lists(
    st.tuples(
        st.integers(0, 5), st.integers(0, 5), st.integers(0, 60).map(lambda tick: 7 + 4 * tick)
    ),
    min_size=1,
    max_size=80,
).map(lambda rows: sorted(rows, key=lambda row: row[2]))


def fed(stream, rows, cuts):
    for start, stop in pairwise([0, *sorted(cuts), None]):
        stream.push(rows[start:stop])
    return stream


@pytest.mark.parametrize("model", [Adaptive(), Adaptive(5, 0.9), Uniform(9)], ids=repr)
@given(rows=logs, cuts=st.lists(st.integers(0, 80), max_size=6))
def test_however_a_log_is_cut_its_slices_are_the_offline_ones(model, rows, cuts):
    stream, offline = fed(dw.Stream(model), rows, cuts), model.apply(network(rows))
    assert rows_of(stream.network) == rows
    assert stream.slices.index.tolist() == offline.index.tolist()
    assert stream.slices.bounds.tolist() == offline.bounds.tolist()


@pytest.mark.parametrize(
    "model", [Adaptive(5, 0.9, tick=4), Uniform(9), Uniform(10, align=True)], ids=repr
)
@given(rows=logs, cuts=st.lists(st.integers(0, 80), max_size=12), keep=st.integers(1, 20))
def test_that_holds_after_old_events_are_let_go(model, rows, cuts, keep):
    stream, offline = fed(dw.Stream(model, keep), rows, cuts), model.apply(network(rows))
    assert rows_of(stream.network) == rows[-keep:]
    assert (stream.slices.index + stream.first_slice).tolist() == offline.index[-keep:].tolist()
    assert stream.slices.bounds.tolist() == offline.bounds[stream.first_slice :].tolist()
    older = [time for _, _, time in rows[:-keep]]
    for start, stop, count in stream.summary.itertuples(index=False):
        assert count == sum(start <= time < stop for time in older)
    assert stream.summary["count"].sum() == len(older) == stream.n_events - stream.network.n_events


def test_calendar_slices_and_dates_in_mixed_units():
    stream = dw.Stream(Uniform("1M"), keep=1)
    for day, unit in (("2024-01-15", "s"), ("2024-03-02", "ns")):
        stream.push(
            pd.DataFrame({"source": ["a"], "target": ["b"], "time": np.array([day], f"M8[{unit}]")})
        )
    assert (stream.first_slice, stream.slices.bounds[0]) == (2, pd.Timestamp("2024-03-01"))


@pytest.mark.parametrize(
    ("late", "times"), [("insert", [1, 3, 5, 9]), ("drop", [1, 5, 9]), ("raise", [1, 5])]
)
def test_late_events_follow_the_policy_and_are_counted(late, times):
    stream = dw.Stream(late=late)
    stream.push([("a", "b", 1), ("a", "b", 5)])
    before = stream.network
    if late == "raise":
        with pytest.raises(dw.InputError, match="1 event from before 5"):
            stream.push([("a", "c", 3), ("a", "b", 9)])
    else:
        stream.push([("a", "c", 3), ("a", "b", 9)])
    assert (stream.network.events["time"].tolist(), stream.n_late) == (times, 1)
    assert rows_of(before) == [("a", "b", 1), ("a", "b", 5)]


@pytest.mark.parametrize(
    ("batch", "message"),
    [
        ([("x", "y", 2), ("x", None, 3)], "target is missing"),
        ([("x", "y", "2024-01-01")], "batch are dates"),
        ([("x", "y", 2), ("x", "y", "soon")], "'soon'"),
        (pd.DataFrame({"source": ["x"], "target": ["y"]}), "no time column"),
        (pd.DataFrame({"source": ["x"], "target": ["y"], "time": [2], "weight": [1]}), "'weight'"),
    ],
)
def test_a_bad_batch_is_refused_whole_and_the_stream_goes_on(batch, message):
    stream = fed(dw.Stream(), [("a", "b", 1)], [])
    with pytest.raises(dw.InputError, match=message):
        stream.push(batch)
    stream.push([("b", "a", 2.5)])
    assert (rows_of(stream.network), stream.network.n_nodes) == (
        [("a", "b", 1), ("b", "a", 2.5)],
        2,
    )


def test_a_slicing_that_needs_the_end_is_refused():
    with pytest.raises(dw.InputError, match=r"Uniform\(width"):
        dw.Stream(Balanced())


def test_many_threads_lose_nothing():
    stream = dw.Stream(keep=300)
    threads = [
        threading.Thread(
            target=fed, args=(stream, [(n, n + 1, t) for t in range(200)], range(0, 200, 10))
        )
        for n in range(4)
    ]
    for act in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            act(thread)
    assert (stream.n_events, stream.summary["count"].sum()) == (800, 500)
    assert stream.network.events["time"].is_monotonic_increasing


def test_replay(school):
    stream = dw.datasets.replay(school, seconds=0.3)
    assert stream.wait(30)
    assert rows_of(stream.network) == rows_of(school)
    pd.testing.assert_frame_equal(stream.network.nodes, school.nodes)


def test_the_widget_is_sent_only_what_is_new_and_rows_stay_put():
    stream = fed(dw.Stream(), [("c", "a", 0), ("c", "b", 1)], [])
    w, updates = dw.Explorer(stream, ordering=dw.ordering.Label()), []
    events, started = w._events, time.monotonic()
    w.observe(lambda change: updates.append(change.new), "_update")
    for moment in range(2, 60):
        stream.push([("c", "0", moment)])
    until(lambda: updates and updates[-1]["held"] == 60)
    assert len(updates) <= 10 * (time.monotonic() - started) + 1
    assert (
        sum(len(update["position"]["buffer"]) for update in updates) == 58 * 8
        and w._events is events
    )

    def rows():
        return dict(
            zip(
                w.network.nodes.index,
                np.frombuffer(w._rows["ofNode"]["buffer"], np.int32).tolist(),
                strict=True,
            )
        )

    w.selected_nodes, w.paused = ["0"], True
    stream.push([("a", "b", 99)])
    assert (w.network.n_events, w.selection.n_events) == (60, 58)
    assert rows() == {"a": 0, "b": 1, "c": 2, "0": 3}
    w.reorder()
    assert (rows(), w.network.n_events) == ({"0": 0, "a": 1, "b": 2, "c": 3}, 60)
    w.paused = False
    assert w.network.n_events == 61


def test_other_views_follow_a_stream_that_starts_empty():
    stream = dw.Stream(Adaptive(4, 1))
    w = dw.Explorer(stream, views=["msv", "activity", "graph"], time_axis="slices")
    stream.push(
        [("a", "b", pd.Timestamp("2024-01-01") + pd.Timedelta(hours=hour)) for hour in range(9)]
    )
    until(lambda: w._network["eventCount"] == 9)
    assert len(w._slices["bounds"]["buffer"]) == 8 * len(stream.slices.bounds) and not w._error
    w.close()


def test_python_sees_a_batch_before_the_picture_does(tmp_path):
    stream = dw.Stream()
    w = dw.Explorer(stream)
    for count in range(1, 4):
        stream.push([("a", count, count)])
        w.save(tmp_path / "w.dynw")
        assert w.selection.n_events == dw.load(tmp_path / "w.dynw").network.n_events == count
    for batch in (("a", "b", 9), [("a", "b")]):
        with pytest.raises(dw.InputError, match="list of rows"):
            stream.push(batch)
