"""A stream holds what `read` gives for its batches, and a refused batch leaves no trace."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.slicing import Uniform

from ..support.frames import ALL_OTHERS, IDS, contents, frames, roles_of
from ..support.networks import rows_of

pytestmark = pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")


def assert_equal(stream, net):
    held = contents(stream.network)
    assert held["events"] == contents(net)["events"]
    assert sorted(held["ids"], key=repr) == sorted(net.nodes.index, key=repr)


@given(frames(ALL_OTHERS, without=["mixed"], least_rows=2), st.data())
def test_any_cut_of_a_log(frame, data):
    cuts = sorted(data.draw(st.sets(st.integers(1, len(frame) - 1), max_size=3)))
    batches = [frame.iloc[rows] for rows in np.split(np.arange(len(frame)), cuts)]
    stream = dw.Stream(**roles_of(frame))
    for batch in batches:
        stream.push(batch)
        if data.draw(st.booleans()):
            assert stream.network.n_events == stream.n_events
    assert_equal(stream, dw.read(batches, **roles_of(frame)))


@given(
    st.lists(st.sampled_from(["integer", "float", "digits", "text"]), min_size=2, max_size=4),
    st.data(),
)
def test_batches_whose_ids_differ_in_type(kinds, data):
    numbers = st.lists(st.integers(0, 7), min_size=2, max_size=2)
    batches = [
        pd.DataFrame({end: IDS[kind](data.draw(numbers)) for end in ("source", "target")}).assign(
            time=at
        )
        for at, kind in enumerate(kinds)
    ]
    stream = dw.Stream()
    for batch in batches:
        stream.push(batch)
    assert_equal(stream, dw.read(batches))


def test_files_share_their_nodes_their_roles_and_their_order_of_day_and_month(file):
    texts = ["1,2,13/02/2021,5\n", "1,gateway,01/03/2021,x\n"]
    paths = [file("u,v,when,note\n" + text, f"{at}.csv") for at, text in enumerate(texts)]
    stream = dw.Stream(nodes=file("id,k\n1,a\n", "nodes.csv"))
    stream.push(paths[0])
    w = dw.Explorer(stream, selected_nodes=[2])
    stream.push(paths[1])
    assert_equal(stream, dw.read(paths))
    assert stream.network.nodes.loc["1", "k"] == "a"
    assert rows_of(w.selection, "source", "target") == [("1", "2")]
    w.paused = True
    assert w.selected_nodes == ("2",)


@given(
    st.lists(st.lists(st.integers(0, 30), min_size=1, max_size=5), max_size=8), st.integers(1, 6)
)
def test_other_columns_stay_with_their_events_as_old_ones_go(batches, keep):
    stream = dw.Stream(Uniform(5), keep=keep)
    for number, times in enumerate(batches):
        batch = pd.DataFrame({"source": "a", "target": "b", "time": times})
        stream.push(batch.assign(twice=2 * batch["time"]) if number else batch)
    events = stream.network.events
    if "twice" in events:
        known = events.dropna()
        assert (known["twice"] == 2 * known["time"]).all()
        assert events["twice"].isna().sum() <= len(batches[0])


@pytest.mark.filterwarnings("error")
def test_rows_and_frames_with_usual_names_mix_without_a_warning():
    stream = dw.Stream()
    stream.push([("a", "b", 1)])
    stream.push(pd.DataFrame({"time": [2], "to": ["c"], "from": ["b"]}))
    stream.push([("c", "d", 3)])
    assert rows_of(stream.network) == [("a", "b", 1), ("b", "c", 2), ("c", "d", 3)]


def test_what_has_not_ended_lasts_as_long_as_the_stream():
    stream = dw.Stream()
    stream.push(pd.DataFrame({"source": ["a"], "target": ["b"], "time": [0], "end": [None]}))
    stream.push(pd.DataFrame({"source": ["b"], "target": ["c"], "time": [10], "end": [30]}))
    assert stream.network.events["end"].tolist() == [30, 30]


def test_a_batch_that_the_slicing_refuses_is_not_kept():
    stream = dw.Stream(dw.slicing.Adaptive(tick=1e-12), keep=2)
    stream.push([("a", "b", 0), ("a", "b", 1)])
    with pytest.raises(dw.InputError, match="too short"):
        stream.push([("c", "d", 10**9)])
    assert repr(stream) == "Stream of 2 events (2 held, 0 late) among 2 nodes"
    assert rows_of(stream.network) == [("a", "b", 0), ("a", "b", 1)]


def test_a_float_does_not_round_the_nanoseconds_before_it():
    stream = dw.Stream()
    stream.push([("a", "b", 17 * 10**17 + 1)])
    stream.push([("a", "b", 1.8e18)])
    with pytest.raises(dw.InputError, match="whole numbers"):
        stream.push([("a", "b", 2.5)])
    assert stream.network.events["time"].tolist() == [17 * 10**17 + 1, 18 * 10**17]


def test_selected_slices_keep_their_times_as_old_events_go(tmp_path):
    stream = dw.Stream(Uniform(10), keep=6)
    stream.push([("a", "b", time) for time in range(0, 60, 10)])
    w = dw.Explorer(stream, selected_slices=[3, 4], current_slice=4)
    stream.push([("a", "b", 60), ("a", "b", 70)])
    assert w.selection.events["time"].tolist() == [30, 40]
    w.paused = True
    assert (w.selected_slices, w.current_slice) == ((1, 2), 2)
    w.save(tmp_path / "w.dynw")
    assert dw.load(tmp_path / "w.dynw").selection.events["time"].tolist() == [30, 40]
