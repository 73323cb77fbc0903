"""The widget's Python side. `set_state` stands for a message from the browser."""

import base64
import dataclasses
import threading

import ipywidgets
import numpy as np
import pandas as pd
import pytest

import dynwidget as dw
from dynwidget._core import report_progress

from ..support.networks import network, rows_of


@pytest.fixture
def w():
    events = pd.DataFrame([(5, 0, 10), (0, 1, 20), (5, 1, 30), (5, 0, 40)])
    people = pd.DataFrame({"id": [5, 0, 1], "team": ["x", "x", "y"]})
    return dw.Explorer(dw.read(events, source=0, target=1, time=2, nodes=people), color="team")


def from_browser(widget, **state):
    widget.set_state(state)
    assert widget._worker.wait(60)


def rows_sent(widget):
    return np.frombuffer(widget._rows["ofNode"]["buffer"], np.int32).tolist()


def test_the_default_shows_and_selects_everything(w):
    assert (w.sample_rate, w.time_range, w.selected_nodes) == (1, None, ())
    assert rows_of(w.selection) == rows_of(w.network)


def test_selection(w):
    w.sample_rate, w.time_range = 0.1, (10, 40)
    assert w.selection.events["time"].tolist() == [10, 20, 30]
    w.selected_nodes = [5, 0]
    assert rows_of(w.selection) == [(5, 0, 10)]
    w.include_neighbors = True
    assert w.selection.n_events == 3
    w.include_neighbors, w.selected_nodes = False, [1]
    assert rows_of(w.selection) == [(0, 1, 20), (5, 1, 30)]


def test_the_browser_speaks_in_codes_and_offsets_and_python_in_ids_and_times(w):
    from_browser(w, selected_nodes=[0, 1], time_range=[3.2, 20.5])
    assert (w.selected_nodes, w.time_range) == ((5, 0), (20, 40))
    assert all(type(value) is int for value in (*w.selected_nodes, *w.time_range))


def test_dates_keep_their_zone():
    start = pd.Timestamp("2024-03-31 01:30", tz="Europe/Paris")
    net = network([("a", "b", start), ("a", "b", start + pd.Timedelta("1h"))])
    w = dw.Explorer(net, views="msv", time_range=("2024-03-31 03:00", "2024-04-01"))
    assert w.selection.n_events == 1
    assert [shift / 3.6e6 for _, shift in w._network["clock"]["shifts"]] == [1, 2]
    from_browser(w, time_range=[0, 1])
    assert w.time_range[0] == start and str(w.time_range[0].tz) == "Europe/Paris"


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("sample_rate", 1.5, "from 0 to 1"),
        ("sample_rate", None, "from 0 to 1"),
        ("selected_nodes", [5, 99], "Unknown node 99"),
        ("views", ["msv", "embeding"], "Did you mean 'embedding'"),
        ("color", "teem", "Did you mean 'team'"),
        ("color", {99: "a"}, "Unknown node 99"),
        ("palette", {"x": "blurple"}, "no colour"),
        ("time_range", (30, 10), "before it starts"),
        ("time_range", 5, r"\(start, stop\)"),
        ("time_range", ("2024", "2025"), "must be a number"),
        ("current_slice", 400, "from 0 to 3"),
        ("ordering", dw.ordering.Degree, r"write Degree\(\)"),
        ("ordering", dw.sampling.EOD(), "from dw.ordering"),
        ("ordering", dw.ordering.Given([99]), "Unknown node 99"),
        ("slicing", dw.slicing.Uniform("1h"), "time_unit"),
        ("sampel_rate", 0.5, "Did you mean 'sample_rate'"),
    ],
)
def test_bad_input_is_explained_and_changes_nothing(w, name, value, message):
    before = w.get_state()
    with pytest.raises(dw.InputError, match=message):
        setattr(w, name, value)
    assert w.get_state() == before
    with pytest.raises(dw.InputError, match=message):
        dw.Explorer(w.network, **{name: value})


def test_a_refused_batch_is_undone_whole(w):
    with pytest.raises(dw.InputError), w.hold_trait_notifications():
        w.sample_rate, w.ordering = 0.5, dw.ordering.Given([99])
    assert (w.sample_rate, w.ordering) == (1, dw.ordering.Blocks())


def test_link(w):
    slider, twin = ipywidgets.FloatSlider(1, min=0, max=1), dw.Explorer(w.network)
    ipywidgets.link((slider, "value"), (w, "sample_rate"))
    values = {
        "time_range": (10, 30),
        "selected_nodes": (0, 1),
        "color": None,
        "views": ("msv",),
        "current_slice": 1,
        "ordering": dw.ordering.Label(),
        "sampling": dw.sampling.Random(),
    }
    for name, value in values.items():
        ipywidgets.link((w, name), (twin, name))
        setattr(twin, name, value)
        assert getattr(w, name) == value
    slider.value = 0.5
    assert w.sample_rate == 0.5
    from_browser(w, sample_rate=0.25)
    assert slider.value == 0.25


def test_only_what_a_change_touches_is_sent(w):
    changed = []
    w.observe(
        lambda change: change.name not in ("_progress", "_history") and changed.append(change.name)
    )
    w.sample_rate, w.time_range = 0.5, (10, 20)
    assert changed == ["sample_rate", "time_range"]
    w.ordering = dw.ordering.Label()
    assert {"ordering", "_rows"} <= set(changed[2:]) <= {"ordering", "_rows", "_ranking", "_lines"}


def test_a_view_that_is_closed_costs_nothing(w):
    class Unwanted(dw.embedding.Embedder):
        def apply(self, net):
            raise RuntimeError("asked for")

    w = dw.Explorer(w.network, views=["msv"], embedding=Unwanted())
    with pytest.raises(RuntimeError, match="asked for"):
        w.views = ["msv", "embedding"]
    assert w.views == ("msv",)


@dataclasses.dataclass(frozen=True)
class Rotated(dw.ordering.Ordering):
    """The ids, moved round."""

    by: int = dw.param(1, "How far.", min=0, max=9)

    def apply(self, net):
        ids = net.nodes.index.tolist()
        if self.by >= len(ids):
            raise ZeroDivisionError("too far")
        return dw.ordering.Order(ids[self.by :] + ids[: self.by])


def test_a_users_model_gets_controls(w):
    (model,) = [m for m in w._controls["families"][0]["models"] if m["name"] == "Rotated"]
    assert model["help"] == "The ids, moved round."
    assert (model["fields"][0]["slider"], model["fields"][0]["whole"]) == ((0, 9), True)
    from_browser(w, ordering={"name": "Rotated", "params": {"by": 2}})
    assert (w.ordering, rows_sent(w)) == (Rotated(2), [1, 2, 0])


@pytest.mark.parametrize(("by", "message"), [(10, "at most 9"), (5, "ZeroDivisionError: too far")])
def test_a_failure_from_a_control_is_shown_and_undone(w, by, message):
    before = w.ordering, rows_sent(w)
    from_browser(w, ordering={"name": "Rotated", "params": {"by": by}})
    assert message in w._error
    assert (w.ordering, rows_sent(w), w._progress) == (*before, None)


def test_outdated_work_is_stopped_but_a_gesture_does_not_restart_it(w):
    started, finished, running, release = [], [], threading.Event(), threading.Event()

    @dataclasses.dataclass(frozen=True)
    class Slow(Rotated):
        def apply(self, net):
            started.append(self.by)
            running.set()
            while self.by and not release.wait(0.01):
                report_progress("Waiting")
            finished.append(self.by)
            return super().apply(net)

    w.ordering = Slow(0)
    for by in (1, 2):
        running.clear()
        w.set_state({"ordering": {"name": "Slow", "params": {"by": by}}})
        assert running.wait(30)
    w.set_state({"time_range": [0, 5]})
    assert w._progress is not None
    release.set()
    assert w._worker.wait(30)
    assert (started, finished, rows_sent(w)) == ([0, 1, 2], [0, 2], [1, 2, 0])


def test_a_saved_notebook_keeps_a_small_picture(school):
    data, metadata = dw.Explorer(school, color="class")._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    picture = base64.b64decode(data["image/png"])
    assert picture.startswith(b"\x89PNG") and 5_000 < len(picture) < 100_000
    assert isinstance(metadata, dict)


@pytest.mark.parametrize("slicing", [None, dw.slicing.Adaptive(), dw.slicing.Balanced(40)])
@pytest.mark.parametrize("event_filter", ["all", "within", "between"])
def test_reductions_compose_and_are_all_counted(school, slicing, event_filter):
    w = dw.Explorer(
        school, views=["msv", "activity"], color="class", slicing=slicing, event_filter=event_filter
    )
    events = (slicing.apply(school).network if slicing else school).events
    within = events["source"].str[:2] == events["target"].str[:2]
    shown = {"all": events, "within": events[within], "between": events[~within]}[event_filter]
    assert (w._events["merged"], w._events["filtered"]) == (
        school.n_events - len(events),
        len(events) - len(shown),
    )
    assert len(w._ranking["rank"]["buffer"]) == 4 * len(shown)
    in_cells = np.frombuffer(w._activity["count"]["buffer"], np.uint32).sum()
    assert in_cells == 2 * (shown["count"].sum() if slicing else len(shown))


def test_the_current_slice_stays_in_range(w):
    w.current_slice = 3
    w.slicing = dw.slicing.Uniform(count=2)
    assert w.current_slice == 1
    from_browser(w, slicing={"name": "Uniform", "params": {"width": 5, "count": 2, "align": False}})
    assert w.slicing == dw.slicing.Uniform(5)


def test_a_static_network_opens_on_the_graph():
    assert dw.Explorer(dw.read([(1, 2), (2, 3)])).views == ("graph", "embedding", "comparison")


@pytest.mark.parametrize("scope", ["all", "brush"])
def test_the_node_sample_thins_the_rows(school, scope):
    morning = ("2024-09-16 08:00", "2024-09-16 10:00")
    w = dw.Explorer(
        school,
        views=["msv", "comparison"],
        node_sample_rate=0.25,
        time_range=morning,
        node_sample_scope=scope,
        ordering=dw.ordering.MinLength(),
    )
    rows = pd.Series(rows_sent(w), school.nodes.index)
    kept = rows[rows >= 0].sort_values()
    assert kept.tolist() == list(range(30 if scope == "all" else 25))
    assert kept.index.tolist() == [node for node in w.ordering.apply(school).nodes if node in kept]
    assert kept.index.str.startswith("2B").any() == (scope == "all")
    assert w._ranking["eligible"] == school.subnetwork(kept.index).n_events


def test_selected_slices_narrow_the_selection(w):
    w.slicing, w.selected_slices = dw.slicing.Uniform(10), [3, 0]
    assert w.selection.events["time"].tolist() == [10, 40]
    w.slicing = dw.slicing.Uniform(20)
    assert w.selected_slices == (0,)
