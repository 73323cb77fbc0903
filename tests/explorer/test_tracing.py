"""The explorer's trace and drifting points, without a browser."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._explorer.steps.drift import drifted_places
from dynwidget._explorer.steps.places import node_embedding
from dynwidget._explorer.steps.rows import row_layout
from dynwidget._explorer.steps.tracing import trace_shades
from dynwidget.spreading import SIR, Reach

from ..support.logs import changes, explorer_of, rich_networks
from ..support.networks import AWKWARD, network
from ..support.plain_reach import plain_arrivals

LINE = network([("b", "x", 5), ("a", "b", 10), ("b", "c", 30), ("c", "d", 60), ("x", "y", 100)])
VIEWS = ["msv", "embedding", "graph", "table"]
QUICK = {"embedding": dw.embedding.Spectral(), "color": None}


def step_of(w, step):
    with w._analysing() as analysis:
        return step(analysis)


@given(rich_networks(), st.data())
def test_a_trace_follows_the_filters_and_the_brush_and_no_sample(net, data):
    w = explorer_of(net, views=["table"])
    for name, value in data.draw(st.lists(changes(net), max_size=5)):
        if name not in ("selected_nodes", "selected_slices", "current_slice"):
            setattr(w, name, value)
    events = w.filtered
    start = min(max((w.time_range or net.time_range)[0], net.time_range[0]), net.time_range[1])
    w.selected_nodes = ["a"]
    w.current_slice = 1
    w.spreading = Reach()
    assert w.traced.table.equals(Reach().apply(events, ["a"], start).table)


def test_a_trace_back_starts_at_the_end_of_the_brush():
    w = dw.Explorer(LINE, views="msv", spreading=Reach("backward"), time_range=(0, 60))
    assert w.traced is None
    w.selected_nodes = ["c"]
    assert w.traced.table["time"].to_dict() == {"c": 60, "b": 30, "a": 10, "x": 5}
    assert w.traced.table["time"].to_dict() == plain_arrivals(LINE.between(0, 60), ["c"], 60, True)


def test_rows_go_by_arrival_and_play_colours_what_is_reached_so_far():
    slicing = dw.slicing.Uniform(20, align=True)
    w = dw.Explorer(
        LINE, views="msv", selected_nodes=["d"], spreading=Reach("backward"), slicing=slicing
    )
    ids = LINE.nodes.index
    assert ids[step_of(w, row_layout).nodes].tolist() == ["d", "c", "b", "a", "x", "y"]
    w.spreading = Reach()
    w.selected_nodes = ["a"]
    for number, reached in enumerate(["ab", "abc", "abc", "abcd"]):
        w.current_slice = number
        assert "".join(ids[~np.isnan(step_of(w, trace_shades))]) == reached
    # A trace sends no rows, so that a page can go back to the usual order.
    assert w._rows == dw.Explorer(LINE, views="msv", slicing=slicing)._rows


@pytest.mark.parametrize("model", [Reach(max_wait=40), Reach("backward"), SIR(0.5, 500, runs=20)])
def test_a_scan_traces_its_exact_events_also_through_nodes_that_it_does_not_draw(model, tmp_path):
    rng = np.random.default_rng(0)
    net = network(zip(*rng.integers(700, size=(2, 9000)), np.arange(9000) // 9, strict=True))
    net.write(tmp_path / "log.parquet")
    options = {"time_range": (100, 700), "spreading": model, "views": ["msv", "table"]}
    w = dw.Explorer(dw.scan(tmp_path / "log.parquet"), max_events=1000, **options)
    w.selected_nodes = [w.network.nodes.index[0]]
    start = 700 if model == Reach("backward") else 100
    expected = model.apply(net.between(100, 700), w.selected_nodes, start)
    assert w.traced.curve.equals(expected.curve)
    assert w._trace["arrivals"] or w._trace["outbreaks"]
    w.figure(["msv", "table"])
    w.time_range = (2000, 3000)
    assert w.traced.curve.to_numpy().max() == 1


def test_a_stream_traces_what_it_holds():
    stream = dw.Stream()
    stream.push(LINE.events.head(2))
    w = dw.Explorer(stream, selected_nodes=["a"], spreading=Reach())
    stream.push(LINE.events.tail(3))
    assert w.traced.table.index.tolist() == ["a", "b", "c", "d"]
    w.close()


@pytest.mark.parametrize(
    "model", [Reach("backward", "2h"), SIR(0.2, pd.Timedelta("1h"), 5, seed=3)]
)
def test_a_trace_is_saved_and_written_as_code(model, school, tmp_path):
    options = {"selected_nodes": ["1A-01"], "drift": True, "graph_path": "return"}
    w = dw.Explorer(school, views="msv", spreading=model, rows_by_arrival=False, **options)
    w.save(tmp_path / "a.dynw")
    names = {}
    exec(w.to_code(), names)
    for copy in (dw.load(tmp_path / "a.dynw"), names["w"]):
        assert copy.traced.curve.equals(w.traced.curve)
        assert (copy.drift, copy.graph_path, copy.rows_by_arrival) == (True, "return", False)


def test_what_cannot_be_traced_is_refused_at_once():
    static = dw.Explorer(AWKWARD["static"](), views="table")
    with pytest.raises(dw.InputError, match="static"):
        static.spreading = Reach()
    with pytest.raises(dw.InputError, match="infectious must be a number"):
        dw.Explorer(LINE, views="msv", spreading=SIR())
    with pytest.raises(dw.InputError, match=r"dw\.spreading"):
        dw.Explorer(LINE, views="msv", spreading="forward")
    assert static.spreading is None


def test_the_menu_gives_a_simulation_that_suits_plain_numbers():
    w = dw.Explorer(LINE, views="msv")
    w.set_state({"spreading": {"name": "SIR", "params": {}}})
    assert w.spreading == SIR(infectious=None)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in AWKWARD if name not in ("static", "nothing")])
def test_figures_of_awkward_networks(name):
    net = AWKWARD[name]()
    first, last = net.time_range or (0, 1)
    w = dw.Explorer(net, views=VIEWS, selected_nodes=net.nodes.index[:2], drift=True, **QUICK)
    w.graph_path = "earliest"
    for model, time_range in (
        (Reach(), None),
        (Reach("backward"), (first, last)),
        (SIR(1, None), None),
    ):
        w.spreading = model
        w.time_range = time_range
        footnote = w.figure(VIEWS).legends[0].get_title().get_text()
        assert " ".join(footnote.split()).startswith(repr(w.traced))


def test_a_figure_draws_the_tree_and_the_earliest_path():
    options = {"marks": "ends", "fold_gaps": False, **QUICK}
    w = dw.Explorer(LINE, views="msv", selected_nodes=["a"], spreading=Reach(), **options)
    along, across, dots = w.figure("msv").axes[0].collections[-3:]
    # Times count from the first event, at 5, and the four reached rows are at the top.
    assert dots.get_offsets()[:, 0].tolist() == [0, 5, 25, 55]
    assert (np.diff(dots.get_offsets()[:, 1]) > 0).all()
    assert len(across.get_segments()) == len(along.get_segments()) == 3
    w.spreading = None
    w.selected_nodes = ["x", "d"]
    lengths = {}
    for w.graph_path in ("shortest", "earliest", "return"):
        lengths[w.graph_path] = [len(line.get_xydata()) for line in w.figure("graph").axes[0].lines]
    assert lengths == {"shortest": [4], "earliest": [4], "return": []}


@pytest.fixture(scope="module")
def drifting(school):
    return dw.Explorer(school, views="embedding", drift=True)


def places_during(w, *time_range):
    """Return the homes and the places in this time, by id, and the homes' centre for each class."""
    w.time_range = time_range
    home = step_of(w, node_embedding).xy
    now, _ = step_of(w, lambda analysis: drifted_places(analysis, home))
    return (pd.DataFrame(xy, w.network.nodes.index) for xy in (home, now))


def test_the_points_show_the_joint_lesson(drifting, school):
    home, now = places_during(drifting, "2024-09-16 14:00", "2024-09-16 15:00")
    before, during = (xy.groupby(school.nodes["class"]).mean() for xy in (home, now))
    apart = np.linalg.norm(before.loc["1A"] - before.loc["3B"])
    assert np.linalg.norm(during.loc["1A"] - during.loc["3B"]) < 0.2 * apart
    assert (np.linalg.norm((during - before).drop(["1A", "3B"]), axis=1) < 0.05 * apart).all()


@pytest.mark.parametrize(("turn", "host"), [*enumerate(["1A", "1B", "2A", "2B", "3B"])])
def test_the_points_show_the_visiting_pupil(drifting, school, turn, host):
    start = pd.Timestamp("2024-09-17 09:00") + turn * pd.Timedelta("6min")
    home, now = places_during(drifting, start, start + pd.Timedelta("6min"))
    classes = home.groupby(school.nodes["class"]).mean()
    assert classes.index[np.linalg.norm(classes - now.loc["3A-01"], axis=1).argmin()] == host
    moved = pd.Series(np.linalg.norm(now - home, axis=1), home.index)
    assert moved["3A-01"] > 2 * moved.drop("3A-01").max()
    is_absent = dw.metrics.nodes(drifting.filtered)["events"] == 0
    assert moved[is_absent].max() < 1e-9


@pytest.mark.parametrize("start", ["15:58:20", "16:00"])
def test_the_points_show_the_club_whether_or_not_others_are_active(drifting, start):
    club = [f"{name}-07" for name in ("1A", "1B", "2A", "2B", "3A", "3B")]
    home, now = places_during(drifting, f"2024-09-17 {start}", "2024-09-17 17:00")
    assert (now.loc[club].std() < 0.1 * home.loc[club].std()).all()


def test_without_a_brush_or_a_slice_the_points_stay_home(drifting):
    drifting.time_range = None
    assert step_of(drifting, lambda analysis: drifted_places(analysis, np.zeros((120, 2)))) is None


def test_a_node_sample_hides_no_reached_node(school):
    options = {"node_sampling": dw.node_sampling.RandomNode(), "node_sample_rate": 0.1, **QUICK}
    w = dw.Explorer(school, selected_nodes=["1A-01"], spreading=Reach(), **options)
    w.time_range = ("2024-09-16 09:00", "2024-09-16 10:10")
    reached = w.traced.table.index.tolist()
    assert school.nodes.index[step_of(w, row_layout).nodes][: len(reached)].tolist() == reached
    figure = w.figure("msv")
    assert len(figure.axes[0].collections[-2].get_segments()) == len(reached) - 1 > 12
    figure.draw_without_rendering()
    assert figure.axes[0].get_tightbbox().y1 <= figure.bbox.y1
