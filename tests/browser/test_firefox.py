"""The gestures of an exported page, in Firefox."""

import io
import re

import numpy as np
import pytest
from PIL import Image

import dynwidget as dw
from dynwidget._explorer.views import VIEWS

from ..support import firefox
from ..support.waiting import until

SEQUENCE = "[data-view=msv] .dw-surface"
EMBEDDING = "[data-view=embedding] .dw-surface"
SELECTION = ".dw-selection > span"


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    if not firefox.find():
        pytest.skip("needs Firefox: install it, or set FIREFOX to its path")
    with firefox.running(tmp_path_factory.mktemp("firefox")) as tab:
        yield tab


@pytest.fixture
def w(tab, school, tmp_path):
    w = dw.Explorer(school, color="class")
    w.to_html(tmp_path / "page.html")
    tab.open(tmp_path / "page.html")
    yield w
    assert tab.faults == [] and tab.text(".dw-error > span") == ""


def test_a_brush_counts_what_python_counts_and_escape_clears_it(tab, w):
    before = tab.picture("embedding")
    tab.drag(tab.point(SEQUENCE, 0.2), tab.point(SEQUENCE, 0.35))
    until(lambda: tab.text(SELECTION))
    w.time_range = tab.evaluate(
        "[...document.querySelectorAll('.dw-brush input')].map((box) => box.value)"
    )
    assert 0 < w.selection.n_events < w.network.n_events
    assert tab.text(SELECTION).endswith(f"; {w.selection.n_events:,} events")
    assert tab.picture("embedding") != before
    tab.press("Escape")
    until(lambda: tab.text(SELECTION) == "")


def test_a_lasso_and_a_drag_over_the_labels_select_nodes(tab, w):
    corners = [(0.01, 0.01), (0.99, 0.01), (0.99, 0.99), (0.01, 0.99), (0.01, 0.03)]
    tab.drag(*(tab.point(EMBEDDING, *corner) for corner in corners))
    until(lambda: "120 nodes" in tab.text(SELECTION))
    tab.drag(tab.point(SEQUENCE, 0.02, 0.3), tab.point(SEQUENCE, 0.02, 0.6))
    until(lambda: re.search(r": [34]\d nodes", tab.text(SELECTION)))


@pytest.mark.parametrize(("view", "surface"), [("msv", SEQUENCE), ("embedding", EMBEDDING)])
def test_only_the_wheel_with_control_zooms_and_shift_pans(tab, w, view, surface):
    is_whole = (
        "[...document.querySelectorAll('button')].find((b) => b.title.includes('(0,')).disabled"
    )
    middle = tab.point(surface)
    tab.scroll(middle, -200)
    assert tab.evaluate(is_whole)
    with tab.holding("Control"):
        tab.scroll(middle, -100)
    until(lambda: not tab.evaluate(is_whole))
    assert tab.evaluate("devicePixelRatio") == 1, "the page itself was zoomed"
    zoomed = tab.picture(view)
    with tab.holding("Shift"):
        tab.drag(middle, tab.point(surface, 0.7))
    assert tab.picture(view) != zoomed and tab.text(SELECTION) == ""
    tab.press("0")
    until(lambda: tab.evaluate(is_whole))


def test_hovering_finding_and_the_sample_slider(tab, w):
    tab.hover(tab.point(SEQUENCE, 0.02, 0.5))
    until(lambda: re.search(r"\d[AB]-\d\d", tab.text("[data-view=msv] .dw-tip")))
    tab.drag(tab.point(".dw-find input"))
    tab.press(*"2B-07", "Enter")
    w.selected_nodes = ["2B-07"]
    until(lambda: f"1 node; {w.selection.n_events:,} events" in tab.text(SELECTION))
    slider = "[aria-label='Sample rate']"
    tab.drag(tab.point(slider, 0.95), tab.point(slider, 0.3))
    until(lambda: "sampled out" in tab.text(".dw-summary"))


@pytest.mark.parametrize("view", VIEWS)
def test_each_view_draws(tab, school, tmp_path, view):
    dw.Explorer(school, color="class", views=[view]).to_html(tmp_path / "page.html")
    tab.open(tmp_path / "page.html")
    corners = [tab.point(f"[data-view={view}] .dw-body", share, share) for share in (0, 1)]
    picture = Image.open(io.BytesIO(tab.screenshot())).convert("L")
    body = picture.crop([corner[axis] for corner in corners for axis in "xy"])
    assert (np.asarray(body) < 200).mean() > 0.003
    assert tab.faults == [] and tab.text(".dw-error > span") == ""
