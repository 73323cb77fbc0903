"""What an explorer shows when nothing is asked for."""

import numpy as np
import pandas as pd
import pytest

import dynwidget as dw
from dynwidget._explorer.drawing.point_labels import cluster_centers
from dynwidget._explorer.steps.placement import line_positions
from dynwidget._explorer.views.msv import heat
from dynwidget._groups import group_series

from ..release.cases import SAVED
from ..support.networks import EXTREME, network
from ..support.reference_networks import five_books, with_groups


def title_of(w):
    return w.figure().axes[0].child_axes[0].get_title("left")


def row_labels(w):
    return [label.get_text() for label in w.figure().axes[0].get_yticklabels()]


def crowd(count=20_000, nodes=600, **columns):
    """Return a synthetic log without structure, in which low ids are the busiest."""
    rng = np.random.default_rng(0)
    ends = (rng.random((2, count)) ** 3 * nodes).astype(int)
    events = pd.DataFrame({"source": ends[0], "target": ends[1], "time": range(count), **columns})
    return dw.read(events, directed=True)


def test_haze_becomes_heat_until_few_lines_are_in_view(school):
    w = dw.Explorer(crowd(), views="msv")
    assert "heat" in title_of(w) and "covered" not in title_of(w)
    w.time_zoom = (0, 1000)
    assert "heat" not in title_of(w) and "covered" in title_of(w)
    assert "heat" not in title_of(dw.Explorer(school, views="msv"))


def test_what_a_call_names_is_not_overruled():
    named = {"color": None, "marks": "lines", "row_height": "equal", "fold_gaps": False}
    w = dw.Explorer(crowd(), views="msv", **named)
    assert {name: getattr(w, name) for name in named} == named
    assert w._groups["title"] == "" and w._rows["edges"] is None
    assert "heat" not in title_of(w)


def test_the_code_writes_the_choices_out(school):
    assert "color='class'" in dw.Explorer(school, views=()).to_code()
    assert "color=None" in dw.Explorer(school, views=(), color=None).to_code()


def test_a_version_1_file_keeps_its_way_of_drawing_through_a_new_save(tmp_path):
    dw.load(SAVED / "lasting.dynw").save(tmp_path / "again.dynw")
    w = dw.load(tmp_path / "again.dynw")
    assert (w.color, w.marks, w.row_height, w.fold_gaps) == (None, "lines", "equal", False)
    assert isinstance(w.sampling, dw.sampling.Legible)


def test_saved_rows_in_blocks_follow_a_new_colouring(school, tmp_path):
    dw.Explorer(school, views="msv").save(tmp_path / "w.dynw")
    expected = dw.Explorer(school, views="msv", color="community")._rows
    assert dw.load(tmp_path / "w.dynw", color="community")._rows == expected
    loaded = dw.load(tmp_path / "w.dynw")
    loaded.color = "community"
    assert loaded._rows == expected


def test_busy_rows_are_taller_and_named_and_so_are_selected_ones():
    net = crowd()
    w = dw.Explorer(net, views="msv", color=None, selected_nodes=[599])
    heights = np.diff(np.frombuffer(w._rows["edges"]["buffer"]))
    rows = np.frombuffer(w._rows["ofNode"]["buffer"], np.int32)
    by_activity = np.argsort(net._data.events_per_node, kind="stable")
    assert (np.diff(heights[rows[by_activity]]) > -1e-9).all()
    assert heights.max() > 10 * heights.min()
    assert {"0", "599"} <= set(row_labels(w))


@pytest.mark.parametrize("ends", ["both", "sent", "received"])
@pytest.mark.parametrize("shade", ["count", "weight"])
def test_heat_adds_up_what_pandas_does(ends, shade):
    net = crowd(3000, 30, weight=np.arange(3000) % 7 - 2)
    w = dw.Explorer(net, views="msv", marks="ends", ends=ends, shade=shade)
    events = net.events.assign(amount=net.events["weight"].abs() if shade == "weight" else 1)
    sent = events.groupby("source")["amount"].sum()
    others = events if ends == "received" else events[events["source"] != events["target"]]
    received = others.groupby("target")["amount"].sum()
    expected = {"sent": sent, "received": received, "both": sent + received}[ends]
    with w._analysing() as analysis:
        drawn, _ = heat._ends_to_draw(analysis)
    totals = pd.Series(np.bincount(drawn.key, drawn.amount), net.nodes.index)
    assert totals.to_dict() == expected.to_dict()


@pytest.mark.parametrize("times", [[1, 2, 3], ["2020-01-01", "2020-02-01", "2020-03-01"]])
def test_the_events_of_one_time_fill_its_slot_and_no_other(times):
    net = network([(0, target, time) for time in times for target in range(1, 50)])
    w = dw.Explorer(net, views="msv")
    with w._analysing() as analysis:
        x = line_positions(analysis).reshape(3, -1)
    slot = np.diff(np.unique(net._data.offsets())).min()
    assert len(np.unique(x)) == x.size
    assert (np.ptp(x, axis=1) > 0.8 * slot).all()
    assert (x[1:].min(axis=1) > x[:-1].max(axis=1)).all()


def test_covered_is_that_of_the_time_in_view(school):
    order = dw.ordering.Label()
    zoom = ("2024-09-16 09:00:01", "2024-09-16 09:40:01")
    w = dw.Explorer(school, views="msv", ordering=order, spread_ties=False, time_zoom=zoom)
    assert f"{dw.metrics.clutter(school.between(*zoom), order).hidden:.0%} covered" in title_of(w)


def test_ticks_of_a_folded_axis_are_true(school):
    w = dw.Explorer(school, views="msv")
    (fold,) = w._axis["folds"]
    axes = w.figure().axes[0]
    for position, label in zip(axes.get_xticks(), axes.get_xticklabels(), strict=True):
        saved = fold["stop"] - fold["start"] - fold["width"] if position > fold["start"] else 0
        time = school._data.clock.moment(school._data.first_time + round(position + saved))
        assert label.get_text().startswith(f"{time:%H:%M}")
    w.fold_gaps = False
    assert w._axis["folds"] == []


def test_a_group_is_named_on_its_own_points_even_if_they_surround_another():
    angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    groups = group_series("part", pd.Series(["inner"] * 40 + ["outer"] * 40))
    places = dict(cluster_centers(np.vstack([ring / 20, ring]), groups))
    assert np.hypot(*places["outer"]) == pytest.approx(1)
    assert np.hypot(*places["inner"]) < 0.1


@pytest.mark.slow
@pytest.mark.parametrize("case", EXTREME)
@pytest.mark.parametrize("marks", ["auto", "ends"])
def test_extreme_logs_draw(case, marks):
    net, settings = EXTREME[case]()
    axes = dw.Explorer(net, views="msv", marks=marks, fold_gaps=True, **settings).figure().axes[0]
    says_it_is_empty = any(text.get_text().startswith("No events") for text in axes.texts)
    assert says_it_is_empty == (net.n_events == 0)
    assert axes.images or axes.collections or says_it_is_empty


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "color", "is_heat", "is_weak"),
    [
        ("Primary School", "class", False, False),
        ("Hospital", "role", True, False),
        ("CollegeMsg", "community", True, True),
        ("Bitcoin OTC", "community", True, False),
        ("Factory mail", "community", True, True),
        ("Enron", "community", True, False),
    ],
)
def test_real_logs_open_as_the_manual_shows(data, name, color, is_heat, is_weak):
    w = dw.Explorer(with_groups(data, name)[0], views="msv")
    assert (w.color, "heat" in title_of(w), "weak" in w._groups["remark"]) == (
        color,
        is_heat,
        is_weak,
    )


def test_the_negative_peak_of_bitcoin_is_named(data):
    w = dw.Explorer(with_groups(data, "Bitcoin OTC")[0], views="msv")
    text, _bar_width = w.figure().axes[0].child_axes[0].texts
    assert text.get_text().strip().endswith("Aug 2013")


def test_the_five_books_are_lines_in_named_plot_lines(data):
    w = dw.Explorer(five_books(data), views="msv")
    assert "heat" not in title_of(w)
    assert {"Jon-Snow, …", "Daenerys-Targaryen, …"} <= set(row_labels(w))


def test_snapshots_at_uneven_distances_have_a_tick_each():
    days = ["2019-03-01", "2019-03-02", "2019-07-20", "2021-06-01"]
    w = dw.Explorer(
        network([(0, target, day) for day in days for target in range(1, 30)]), views="msv"
    )
    labels = [label.get_text() for label in w.figure().axes[0].get_xticklabels()]
    assert labels == ["01 Mar\n2019", "02 Mar", "20 Jul", "01 Jun\n2021"]
