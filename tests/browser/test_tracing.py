"""Tracing and drifting points: the browser gives what Python gives, and gestures reach them."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

import dynwidget as dw
from dynwidget._explorer.steps.tracing import shuffled_traces
from dynwidget.spreading import SIR, Reach

from ..support.bare_host import BareHost
from ..support.logs import IDS, changes, explorer_of, rich_networks
from ..support.networks import network
from ..support.plain_reach import traced_logs
from ..support.reading import number, panel, press, table_on_screen, type_brush, type_into
from .test_first_picture import exported

DIRECTIONS = st.sampled_from(["forward", "backward"])
# Every text that is written on a canvas, and every small circle that is drawn, since the last look.
SPY = """() => {
  const drawn = (window.drawn = { texts: [], circles: [] });
  const { fillText, arc } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    fillText(...args) { drawn.texts.push(args[0]); fillText.apply(this, args); },
    arc(...args) { drawn.circles.push(args.slice(0, 2)); arc.apply(this, args); },
  });
}"""
LINE = network([("b", "x", 5), ("a", "b", 10), ("b", "c", 30), ("c", "d", 60), ("x", "y", 100)])


def last_text(view, start):
    return [text for text in view.page.evaluate("drawn.texts") if text.startswith(start)][-1]


def assert_trace_agrees(view, w):
    if w.traced is None:
        assert "could have" not in view.status().inner_text()
        return
    expected = w.traced.table
    n_others = len(expected) - len(w.selected_nodes)
    if w.current_slice is not None:
        start, stop = w.slicing.apply(w.network).bounds[w.current_slice : w.current_slice + 2]
        is_forward = w.spreading.direction == "forward"
        expected = expected[expected["time"] < stop if is_forward else expected["time"] >= start]
    shown = table_on_screen(view)
    assert shown["node"].tolist() == [str(node) for node in expected.index]
    assert shown["via"].tolist() == ["" if via is None else str(via) for via in expected["via"]]
    assert shown.iloc[:, 3].map(number).tolist() == expected["hops"].tolist()
    for text, time in zip(shown.iloc[:, 1], expected["time"], strict=True):
        is_date = isinstance(time, pd.Timestamp)
        assert pd.Timestamp(text) == time.tz_localize(None) if is_date else number(text) == time
    n_seeds = len(w.selected_nodes)
    assert f"{n_others} of {w.network.n_nodes - n_seeds} other" in (view.status().inner_text())
    with w._analysing() as analysis:
        median = np.median([len(each) for each in shuffled_traces(analysis)]) - n_seeds
    assert (
        last_text(view, "with times shuffled") == f"with times shuffled, {median:.0f} (median of 9)"
    )


@pytest.fixture
def host(page):
    page.evaluate(SPY)
    view = BareHost(page)
    yield view
    assert view.faults == []


def test_the_browser_traces_as_python_does_through_ties_and_durations(host):
    @settings(max_examples=40, phases=[Phase.generate])
    @given(traced_logs(most_nodes=9, most_events=22), st.data())
    def check(net, data):
        w = dw.Explorer(net, views=["msv", "table"], color=None, height=700)
        host.show(w)
        for _ in range(4):
            w.spreading = Reach(data.draw(DIRECTIONS), data.draw(st.sampled_from([None, 0, 1, 2])))
            w.selected_nodes = data.draw(st.sampled_from([[0], [1], [1, 0]]))
            w.time_range = data.draw(st.sampled_from([None, None, (1, 7), (2, 30), (-3, 4)]))
            assert w._trace["arrivals"] is None
            host.follow(w)
            assert_trace_agrees(host, w)

    check()


def test_the_browser_traces_as_python_does_under_any_restrictions(host):
    @settings(max_examples=20, phases=[Phase.generate])
    @given(rich_networks(), DIRECTIONS, st.booleans(), st.data())
    def check(net, direction, has_wait, data):
        w = explorer_of(net, views=["msv", "table"])
        wait = "9h" if net._data.clock.dated else 9
        w.spreading = Reach(direction, wait if has_wait else None)
        w.selected_nodes = [data.draw(st.sampled_from(IDS))]
        host.show(w)
        for name, value in data.draw(st.lists(changes(net), min_size=4, max_size=6)):
            setattr(w, name, value)
            host.follow(w)
            assert_trace_agrees(host, w)

    check()


@pytest.mark.parametrize("direction", ["forward", "backward"])
def test_beyond_max_events_python_traces_the_exact_events(host, direction):
    rng = np.random.default_rng(0)
    net = network(zip(*rng.integers(20, size=(2, 400)), range(400), strict=True))
    options = {"selected_nodes": [3], "time_range": (50, 120), "spreading": Reach(direction, 15)}
    w = dw.Explorer(net, views=["msv", "table"], max_events=100, height=900, **options)
    assert w._trace["arrivals"] is not None
    assert len(w.traced) > 5
    host.show(w)
    host.page.wait_for_timeout(100)
    assert_trace_agrees(host, w)


def tip_of_row(view, node):
    """Go down the sequence view's rows with the keys, and return a node's tooltip."""
    surface = view.surface("msv")
    view.page.mouse.move(0, 0)
    surface.blur()
    surface.focus()
    while True:
        view.page.keyboard.press("ArrowDown")
        texts = surface.get_by_role("tooltip").locator("*").all_text_contents()
        if texts[0] == node:
            return texts[1:]


def test_a_page_traces_by_itself_and_lists_a_chain(page, tmp_path):
    page.emulate_media(reduced_motion="reduce")
    w = dw.Explorer(LINE, views=["msv", "graph", "table"], color=None, selected_nodes=["a"])
    view = exported(page, w, tmp_path)
    expect(view.root().get_by_role("button", name="Play")).to_be_hidden()
    press(view, "Trace forward")
    assert table_on_screen(view)["node"].tolist() == ["a", "b", "c", "d"]
    expect(view.root().locator(".dw-legend")).to_contain_text("not evidence of transmission")
    assert tip_of_row(view, "c") == [
        "could have been reached",
        "in 2 steps",
        "10",
        "a → b",
        "30",
        "b → c",
    ]
    assert tip_of_row(view, "x") == ["could have been reached", "by no chain of events"]

    # Play colours a node once its slice has come.
    pictures = []
    for position in ("2", "3", "6"):
        view.root().get_by_label("Slice", exact=True).fill(position)
        pictures.append(view.picture("graph"))
    assert pictures[0] == pictures[1] != pictures[2]
    press(view, "Leave the slice")

    view.drag("msv", (0.1, 0.5), (0.45, 0.5), release=False)
    expect(view.status()).to_contain_text("could have reached 2 of 5 other nodes")
    page.mouse.move(*view.point("msv", 0.8, 0.5))
    expect(view.status()).to_contain_text("could have reached 3 of 5 other nodes")
    page.mouse.up()
    press(view, "Trace back")
    expect(view.status()).to_contain_text("of 5 other nodes could have reached it")
    assert view.faults == []


def test_a_listed_chain_keeps_to_the_longest_wait(page, tmp_path):
    rows = [("a", "b", 100), ("a", "x", 105), ("x", "b", 109), ("b", "c", 112), ("y", "z", 2000)]
    options = {"selected_nodes": ["a"], "time_range": (90, 130), "fold_gaps": False, "color": None}
    w = dw.Explorer(network(rows), views="msv", spreading=Reach(max_wait=5), **options)
    view = exported(page, w, tmp_path)
    assert tip_of_row(view, "c")[1:] == [
        "in 3 steps",
        "105",
        "a → x",
        "109",
        "x → b",
        "112",
        "b → c",
    ]
    assert w.traced.chain("c")["time"].tolist() == [105, 109, 112]
    # Begun anew, the trace brings the narrow brush into view.
    view.root().get_by_role("button", name="Remove tracing").click()
    reset = view.root().get_by_role("button", name="Reset zoom")
    expect(reset).to_be_disabled()
    press(view, "Trace forward")
    expect(reset).to_be_enabled()


def test_the_graph_offers_the_earliest_path(page, tmp_path):
    net = network([("a", "d", 1), ("c", "d", 2), ("a", "b", 3), ("b", "e", 4), ("e", "c", 9)])
    w = dw.Explorer(net, views="graph", color=None, selected_nodes=["a", "c"], time_range=(2, 10))
    view = exported(page, w, tmp_path)
    caption = panel(view, "graph").locator(".dw-caption")
    menu = view.root().get_by_label("Path", exact=True)
    menu.select_option(label="earliest, a → c")
    expect(caption).to_have_text("could have reached it by 9, in 3 steps")
    menu.select_option(label="earliest, c → a")
    expect(caption).to_have_text("no chain of events")
    type_brush(view, "0", "10")
    menu.select_option(label="earliest, a → c")
    expect(caption).to_have_text("could have reached it by 2, in 2 steps")


def test_a_page_shows_a_simulation_only_for_its_own_selection(page, tmp_path):
    model = SIR(chance=0.5, infectious=None)
    w = dw.Explorer(LINE, views=["msv", "table"], selected_nodes=["a"], spreading=model)
    view = exported(page, w, tmp_path)
    shown = table_on_screen(view).set_index("node")["risk"]
    risk = w.traced.risk
    assert shown.index.tolist() == ["a", "b", "c", "d"]
    assert [number(text[:-1]) for text in shown] == pytest.approx(100 * risk[shown.index], abs=0.51)
    type_brush(view, "20", "90")
    expect(view.root()).to_contain_text("needs Python for this selection")
    assert "risk" not in table_on_screen(view)
    assert view.faults == []


def test_tracing_in_a_notebook_is_two_way(notebook):
    nb = notebook(
        "net = dw.datasets.synthetic_school()\n"
        "w = dw.Explorer(net, views=['msv', 'table'], selected_nodes=['3A-01'])\nw"
    )

    def assert_count_agrees():
        count = nb.value("len(w.traced)") - 1
        expect(nb.status()).to_contain_text(f"could have reached {count} of 119")
        return count

    press(nb, "Trace forward")
    nb.drag("msv", (0.3, 0.5), (0.4, 0.5))
    nb.until_true("w.spreading == dw.spreading.Reach() and w.time_range is not None")
    without_wait = assert_count_agrees()
    first = nb.value("str(w.traced.table['time'].iloc[0])")
    nb.until(lambda: pd.Timestamp(table_on_screen(nb).iloc[0, 1]) == pd.Timestamp(first))
    press(nb, "Parameters")
    type_into(nb, "max_wait", "1min")
    nb.until_true("w.spreading.max_wait == '1min'")
    assert assert_count_agrees() < without_wait
    type_into(nb, "max_wait", "soon")
    expect(nb.root().locator(".dw-error")).to_contain_text("max_wait must be")

    # The worker must see the filters, which it opens for all other payloads.
    nb.run("w.filters = {'hour': (8, 14)}")
    press(nb, "Simulate")
    nb.until_true("w.spreading == dw.spreading.SIR()")
    expect(nb.status()).to_contain_text("200 simulated outbreaks")
    mean = float(re.search(r"infect ([\d.]+)", nb.status().inner_text())[1])
    assert mean == pytest.approx(nb.value("float(w.traced.sizes.mean())") - 1, rel=0.005)
    nb.root().get_by_role("button", name="Remove outbreaks").click()
    nb.until_true("w.spreading is None")


def test_tracing_leads_the_drawer_only_while_a_trace_is_on(host):
    def titles_from_the_top():
        titles = host.root().locator(".dw-drawer strong:visible").all()
        titles.sort(key=lambda title: title.bounding_box()["y"])
        return [title.inner_text() for title in titles]

    w = dw.Explorer(LINE, views="msv", selected_nodes=["a"])
    host.show(w)
    press(host, "Parameters")
    usual = host.until(titles_from_the_top)
    assert usual[:2] == ["Display", "Row order"]
    w.spreading = Reach()
    host.follow(w)
    others = [title for title in usual if title not in ("Tracing", "Display")]
    assert titles_from_the_top() == ["Tracing", *others, "Display"]
    w.spreading = None
    host.follow(w)
    assert titles_from_the_top() == usual


def drawn_places(view, count):
    """Return the centres of the last picture's points, once they have stopped gliding."""
    view.page.wait_for_timeout(1000)
    view.page.evaluate("drawn.circles.length = 0")
    size = view.page.viewport_size
    view.page.set_viewport_size({**size, "width": size["width"] + 1})
    view.until(lambda: view.page.evaluate("drawn.circles.length") >= count)
    return np.array(view.page.evaluate("drawn.circles")[:count])


def test_points_glide_to_where_a_figure_has_them(host, school):
    w = dw.Explorer(school, views="embedding", embedding=dw.embedding.Spectral(), drift=True)
    host.show(w)
    w.time_range = ("2024-09-16 14:00", "2024-09-16 15:00")
    host.page.evaluate("drawn.circles.length = 0")
    host.follow(w)
    host.page.wait_for_timeout(1000)
    # Each picture has a circle for each node, so this many mean some steps on the way.
    assert host.page.evaluate("drawn.circles.length") > 3 * school.n_nodes
    pixels = drawn_places(host, school.n_nodes)
    places = w.figure("embedding").axes[0].collections[-1].get_offsets().data
    for axis, sign in enumerate((1, -1)):
        shown, expected = np.sort(sign * pixels[:, axis]), np.sort(places[:, axis])
        in_pixels = (expected - expected[0]) / np.ptp(expected) * np.ptp(shown) + shown[0]
        assert shown == pytest.approx(in_pixels, abs=0.05)
