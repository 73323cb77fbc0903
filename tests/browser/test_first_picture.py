"""Heat, folds and spread events in the browser, on a laptop and on a phone."""

import re
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import dynwidget as dw

from ..explorer.test_first_picture import crowd, title_of
from ..support.networks import EXTREME, network
from .test_sharing import opened

INKED = "c => c.getContext('2d').getImageData(0, 0, c.width, c.height).data.filter((v) => v).length"


def exported(page, w, folder):
    w.to_html(folder / "page.html")
    view = opened(page, folder / "page.html")
    view.settle()
    return view


def tooltip_of(view, x, y):
    view.page.mouse.move(*view.point("msv", x, y))
    view.settle()
    return view.root().get_by_role("tooltip").locator("*").all_text_contents()


def test_heat_has_a_scale_and_gives_way_to_lines_on_zoom(page, tmp_path):
    view = exported(page, dw.Explorer(crowd(), views="msv"), tmp_path)
    marks = view.root().get_by_label("Marks").locator("option:checked")
    expect(marks).to_have_text("heat (auto)")
    expect(view.root().locator(".dw-heat-key")).to_have_text(re.compile(r"1\s\d+\+ events in \d+"))
    expect(view.status()).not_to_contain_text("covered")
    view.zoom("msv", 0.5, 0.5, notches=5)
    expect(marks).to_have_text("lines (auto)")
    expect(view.status()).to_contain_text("% covered")
    expect(view.root().locator(".dw-heat-key")).to_have_count(0)
    assert view.faults == []


@pytest.mark.parametrize(
    ("ends", "shade"), [("both", "count"), ("sent", "weight"), ("received", "count")]
)
def test_a_cell_holds_what_pandas_counts(page, tmp_path, ends, shade):
    net = crowd(20_000, 8, weight=np.arange(20_000) % 7 - 2)
    w = dw.Explorer(net, views="msv", marks="ends", ends=ends, shade=shade)
    view = exported(page, w, tmp_path)
    node, _, time, _, amount = tooltip_of(view, 0.4, 0.5)
    events = net.between(*(int(end.replace(",", "")) for end in time.split(" to "))).events
    is_sent = (events["source"] == int(node)) & (ends != "received")
    is_received = (events["target"] == int(node)) & (ends != "sent")
    weights = events["weight"][is_sent | is_received]
    assert int(amount) == (weights.abs().sum() if shade == "weight" else len(weights)) > 0


def test_a_node_on_the_heat_shows_its_lines_and_a_click_selects_it(page, tmp_path):
    view = exported(page, dw.Explorer(crowd(), views="msv", row_height="equal"), tmp_path)
    tooltip_of(view, 0.5, 0.5)
    overlay = view.surface("msv").locator("canvas").last
    # The row's own highlight is one line across, of four bytes to a pixel.
    assert overlay.evaluate(INKED) > 4 * 5 * overlay.bounding_box()["width"]
    page.mouse.click(*view.point("msv", 0.5, 0.5))
    expect(view.status()).to_contain_text("Selected: 1 node")


def test_the_status_line_equals_the_figures(page, tmp_path, school):
    for zoom in (None, ("2024-09-16 11:50:10", "2024-09-16 12:20:10")):
        w = dw.Explorer(school, views="msv", sample_rate=0.3, time_zoom=zoom)
        assert "in the sample" in title_of(w)
        expect(exported(page, w, tmp_path).root().locator(".dw-summary")).to_have_text(title_of(w))


def test_each_of_many_simultaneous_events_can_be_pointed_at(page, tmp_path):
    rows = [("boss", f"n{number:02}", time) for time in (1, 2, 3) for number in range(12)]
    net = network(rows, directed=True)
    w = dw.Explorer(net, views="msv", color=None, ordering=dw.ordering.Label())
    view = exported(page, w, tmp_path)
    tips = [tooltip_of(view, x, 0.17) for x in np.linspace(0.37, 0.68, 45)]
    met = {(tip[0], tip[2]) for tip in tips if tip}
    assert met >= {(f"boss → n{number:02}", "2") for number in range(12)}


def test_tooltips_give_a_nodes_directions_and_a_bars_negatives(page, tmp_path):
    net = crowd(20_000, 8, weight=np.arange(20_000) % 7 - 2)
    view = exported(page, dw.Explorer(net, views="msv"), tmp_path)
    node, *cells = tooltip_of(view, 0.01, 0.5)
    counts = [f"{(net.events[end] == int(node)).sum():,}" for end in ("source", "target")]
    assert cells[-4:] == ["sent", counts[0], "received", counts[1]]
    time, *cells = tooltip_of(view, 0.3, 0.05)
    weights = net.between(*(int(end.replace(",", "")) for end in time.split(" to "))).events[
        "weight"
    ]
    assert cells == ["events", str(len(weights)), "negative", str((weights < 0).sum())]


def test_play_skips_a_folded_night(page, tmp_path, school):
    slicing = dw.slicing.Uniform("1h")
    evening = int(slicing.apply(school).bounds.searchsorted(pd.Timestamp("2024-09-16 16:00")))
    w = dw.Explorer(
        school, views="msv", slicing=slicing, time_axis="continuous", current_slice=evening
    )
    view = exported(page, w, tmp_path)
    view.root().get_by_role("button", name="Play").click()
    reading = view.root().locator(".dw-slices output")
    first_of_tuesday = view.until(lambda: "Tue" in (text := reading.text_content()) and text)
    assert first_of_tuesday.endswith("07:30 to 08:30")


def test_a_brush_across_a_fold_selects_true_times(notebook):
    nb = notebook("net = dw.datasets.synthetic_school()\nw = dw.Explorer(net, views='msv')\nw")
    nb.drag("msv", (0.4, 0.5), (0.65, 0.5))
    nb.until_true("w.time_range is not None")
    start, stop = map(pd.Timestamp, nb.value("list(map(str, w.time_range))"))
    assert (start.day, stop.day) == (16, 17)
    assert start.hour > 11 > stop.hour > 7
    expect(nb.status()).to_contain_text(f"{nb.value('w.selection.n_events'):,} events")


def test_any_three_views_fit_a_laptop(notebook, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    nb = notebook(
        "net = dw.datasets.synthetic_school()\n"
        "w = dw.Explorer(net, slicing=dw.slicing.Uniform('1h'), node_sample_rate=0.9)\nw"
    )
    nb.command("application:toggle-left-area")
    room = page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    for views in combinations(nb.value("[view['name'] for view in w._controls['views']]"), 3):
        nb.run(f"w.views = {views}")
        panels = [nb.root().locator(f'[data-view="{view}"]') for view in views]
        for panel in panels:
            expect(panel).to_be_visible()
        expect(nb.root().locator("[data-view]")).to_have_count(3)
        nb.settle()
        root = nb.root().bounding_box()
        status = nb.status().bounding_box()
        assert root["height"] <= room, views
        assert status["y"] + status["height"] <= root["y"] + root["height"], views
        boxes = [panel.bounding_box() for panel in panels]
        assert min(min(box["width"], box["height"]) for box in boxes) > 180, views
    expect(nb.root().get_by_role("button", name="Play")).to_be_visible()

    before = panels[0].bounding_box()
    nb.root().get_by_role("button", name="Parameters").click()
    nb.settle()
    drawer = nb.root().locator(".dw-drawer:visible").bounding_box()
    assert panels[0].bounding_box()["height"] == before["height"]
    assert drawer["x"] > panels[-1].bounding_box()["x"]
    nb.root().get_by_role("button", name="Full screen").click()
    nb.until(lambda: nb.root().bounding_box()["width"] == 1366)


def test_a_page_works_on_a_phone(browser, tmp_path, school):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    with browser.new_context(**phone) as context:
        page = context.new_page()
        view = exported(page, dw.Explorer(school, marks="ends"), tmp_path)
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        session = context.new_cdp_session(page)

        def swipe(*fingers):
            """Move each finger along the middle of the view, between two shares of its width."""
            for step, share in enumerate(np.linspace(0, 1, 6)):
                places = [view.point("msv", a + share * (b - a), 0.5) for a, b in fingers]
                points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
                kind = "touchMove" if step else "touchStart"
                session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        page.touchscreen.tap(*view.point("msv", 0.4, 0.5))
        expect(view.root().get_by_role("tooltip")).to_be_visible()
        swipe((0.3, 0.5))
        expect(view.status()).to_contain_text("Mon 16 Sep 2024")
        selection = view.status().text_content()
        # Neither a tap nor a pinch costs the brush.
        page.touchscreen.tap(*view.point("msv", 0.8, 0.5))
        swipe((0.5, 0.3), (0.6, 0.9))
        expect(view.root().get_by_role("button", name="Reset zoom")).to_be_enabled()
        assert view.status().text_content() == selection
        assert view.faults == []


@pytest.mark.parametrize("case", EXTREME)
def test_extreme_logs_draw(page, tmp_path, case):
    net, settings = EXTREME[case]()
    view = exported(page, dw.Explorer(net, views=["msv", "activity"], **settings), tmp_path)
    for marks in ("heat", "lines"):
        view.root().get_by_label("Marks").select_option(label=marks)
        tooltip_of(view, 0.5, 0.5)
        assert view.surface("msv").locator("canvas").first.evaluate(INKED) > 0
    assert view.faults == []
    assert view.root().get_by_role("alert").is_hidden()
    assert not re.search("NaN|undefined|Infinity", view.root().text_content())


def test_the_status_line_passes_on_the_hint_on_unix_times(notebook):
    rows = "[('a', 'b', 1_700_000_000), ('b', 'c', 1_700_090_000)]"
    nb = notebook(f"dw.Explorer(dw.read({rows}, source=0, target=1, time=2), views='msv')")
    expect(nb.status()).to_contain_text("time_unit='s' gives dates")
