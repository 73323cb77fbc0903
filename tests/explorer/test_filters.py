"""Filters, focus, baseline and annotations from Python: what they keep, and how they are kept."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._explorer import LASTING

from ..support.logs import changes, explorer_of, plainly_filtered, rich_networks
from ..support.networks import network


def mail():
    rows = [
        ("a", "b", "2024-03-04 09:00", 50, "to"),
        ("a", "b", "2024-03-04 22:00", 150, "cc"),
        ("b", "a", "2024-03-05 10:00", 200, "cc"),
        ("c", "d", "2024-03-09 11:00", 300, "to"),
    ]
    frame = pd.DataFrame(rows, columns=["source", "target", "time", "amount", "kind"])
    nodes = pd.DataFrame({"id": list("abcd"), "team": list("xxyy")})
    return dw.read(frame, weight=False, nodes=nodes, directed=True)


RESTRICTED = {
    "filters": {"amount": (100, None), "kind": ["cc"], "hour": (20, 12), "weekday": ["Mon", 1]},
    "min_pair_events": 2,
    "focus": ["a"],
    "baseline_range": ("2024-03-04", "2024-03-05"),
    "annotations": [dw.Annotation("It's <late>", ("2024-03-04 22:00", "2024-03-05"), ["a"])],
    "table_rows": "pairs",
    "table_sort": "last",
    "table_ascending": True,
    "matrix_rows": "groups",
}


@given(st.data())
def test_filtered_equals_a_row_by_row_judgement(data):
    net = data.draw(rich_networks())
    w = explorer_of(net, views=["table"])
    for name, value in data.draw(st.lists(changes(net), min_size=4, max_size=8)):
        setattr(w, name, value)
        pd.testing.assert_frame_equal(w.filtered.events, plainly_filtered(w))


@pytest.mark.slow
@settings(max_examples=12)
@given(st.data())
def test_any_restricted_state_draws(data):
    net = data.draw(rich_networks())
    w = explorer_of(net, views=[])
    for name, value in data.draw(st.lists(changes(net), min_size=5, max_size=8)):
        setattr(w, name, value)
    w.table_rows = data.draw(st.sampled_from(["nodes", "pairs", "events"]))
    w.matrix_rows = data.draw(st.sampled_from(["nodes", "groups"]))
    figure = w.figure(["msv", "activity", "graph", "matrix", "table"])
    figure.draw_without_rendering()
    assert len(figure.axes) == 5


def test_filters_leave_the_selection_and_the_payloads_alone():
    w = dw.Explorer(mail(), views=["msv", "graph", "activity"], color="team")
    sent = {name: value for name, value in w.get_state().items() if name.startswith("_")}
    w.filters = {"kind": "cc"}
    w.focus = ["b"]
    assert (w.selection.n_events, w.filtered.n_events) == (4, 2)
    changed = [name for name, value in sent.items() if w.get_state(name)[name] != value]
    assert changed == ["_history"]


def lasting_state(w):
    return {name: getattr(w, name) for name in LASTING}


@pytest.mark.parametrize("name", RESTRICTED)
def test_each_new_trait_is_undone_and_comes_back_from_the_browser(name):
    w = dw.Explorer(mail(), views=["table"])
    before = lasting_state(w)
    setattr(w, name, RESTRICTED[name])
    after = lasting_state(w)
    as_sent = w.get_state(name)
    events = w.filtered.events
    w.undo()
    assert lasting_state(w) == before != after
    w.set_state(as_sent)
    assert w.get_state(name) == as_sent
    pd.testing.assert_frame_equal(w.filtered.events, events)


def test_a_file_and_the_code_keep_everything(tmp_path):
    net = mail()
    w = dw.Explorer(net, views=["matrix", "table"], **RESTRICTED)
    w.save(tmp_path / "state.dynw")
    assert lasting_state(dw.load(tmp_path / "state.dynw")) == lasting_state(w)
    names = {"net": net}
    exec(w.to_code(), names)
    assert lasting_state(names["w"]) == lasting_state(w)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("filters", {"amont": (1, 2)}, "Did you mean 'amount'"),
        ("filters", {"amount": (5, 1)}, r"ends \(1\) before it starts \(5\)"),
        ("filters", {"amount": ["many"]}, "takes numbers"),
        ("filters", {"kind": ("cc", "to")}, r"use a list: \['cc', 'to'\]"),
        ("filters", {"hour": (8, 25)}, "whole hours"),
        ("filters", {"weekday": ["Funday"]}, "such as 'Mon'"),
        ("filters", {"team": ["x"]}, "attribute of the nodes"),
        ("filters", {"time": (1, 2)}, "Use time_range"),
        ("filters", {"source": ["z"]}, "Unknown node 'z'"),
        ("filters", ["amount"], "must map columns"),
        ("focus", ["z"], "Unknown node 'z'"),
        ("min_pair_events", 1.5, "whole number"),
        ("baseline_range", ("2024-03-05", "2024-03-04"), "before it starts"),
        ("annotations", ["Fire drill"], "dw.Annotation"),
        ("annotations", [dw.Annotation("Who?", nodes=["z"])], "Unknown node 'z'"),
        ("table_sort", "recieved", "Did you mean 'received'"),
    ],
)
def test_a_bad_value_is_explained_and_changes_nothing(name, value, message):
    w = dw.Explorer(mail(), views=["table"], **RESTRICTED)
    before = lasting_state(w)
    with pytest.raises(dw.InputError, match=message):
        setattr(w, name, value)
    assert lasting_state(w) == before


def test_filters_cannot_change_unseen():
    w = dw.Explorer(mail(), views=["table"], filters={"kind": ["cc"]})
    with pytest.raises(dw.InputError, match="Assign new ones"):
        w.filters["amount"] = (1, 2)
    w.filters = w.filters | {"amount": (None, 200)}
    assert w.filtered.n_events == 1


def test_plain_numbers_have_no_hours():
    with pytest.raises(dw.InputError, match="not dates"):
        dw.Explorer(network([("a", "b", 1)]), views=[], filters={"hour": (8, 20)})


def test_a_scan_is_filtered_exactly_or_says_why_not(school, tmp_path):
    school.write(tmp_path / "school.parquet")
    scan = dw.scan(tmp_path / "school.parquet")
    restrictions = {"focus": ["2B-01"], "min_pair_events": 5, "filters": {"hour": (9, 11)}}
    expected = dw.Explorer(school, views=[], **restrictions).filtered.n_events
    w = dw.Explorer(scan, views=["msv", "table"], **restrictions)
    assert w.filtered.n_events == expected > 0
    assert w.figure(["msv", "matrix", "table"]).axes
    with pytest.raises(dw.InputError, match="cannot be filtered by hour"):
        dw.Explorer(scan, views=["msv"], max_events=500, **restrictions)


def test_a_stream_is_filtered_as_it_grows():
    stream = dw.Stream()
    stream.push(pd.DataFrame({"source": ["a"], "target": ["b"], "time": [1]}))
    w = dw.Explorer(stream, focus=["a"], min_pair_events=2)
    assert w.filtered.n_events == 0
    stream.push(pd.DataFrame({"source": ["b", "c"], "target": ["a", "a"], "time": [2, 3]}))
    assert w.filtered.events["time"].tolist() == [1, 2]
    w.close()


def test_a_column_too_large_for_the_browser_is_named_and_sent_when_filtered(monkeypatch):
    monkeypatch.setattr("dynwidget._explorer.payloads.timeline._COLUMNS_BYTES", 32)
    w = dw.Explorer(mail(), views=["table"])
    assert w._events["columnsLeftOut"] == ["kind"]
    w.filters = {"kind": ["cc"]}
    assert [column["name"] for column in w._events["columns"]] == ["amount", "kind"]


def test_periods_of_different_lengths_are_compared_as_rates():
    net = network([("a", "b", time) for time in (0, 5, 10, 20, 30, 39)])
    w = dw.Explorer(net, views=[], baseline_range=(0, 10), time_range=(10, 40))
    axes = w.figure("matrix").axes[0]
    assert axes.get_title("left") == "Change in events per 10"
    assert {text.get_text() for text in axes.texts} == {f"{4 / 3 - 2:+.3g}"}


def test_the_traffic_counts_events_on_a_sliced_axis(school):
    w = dw.Explorer(school, views=[], slicing=dw.slicing.Uniform("1D"))
    busiest_day = school.events["time"].dt.date.value_counts().max()
    assert np.array_equal(w.figure().axes[0].child_axes[0].get_yticks(), [busiest_day])
