"""The views follow the slice and the selection, say what they count, and share the keyboard."""

import io
import json
import re

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image
from playwright.sync_api import expect

import dynwidget as dw
from dynwidget._explorer.style import CHANGE_COLORS, NEGATIVE_COLOR
from dynwidget._groups import PALETTE

from ..support.networks import network
from ..support.reading import (
    counts_in_status,
    matrix_tip,
    number,
    panel,
    press,
    table_on_screen,
    type_brush,
    type_into,
)
from .test_first_picture import exported, tooltip_of

SCHOOL = "w = dw.Explorer(dw.datasets.synthetic_school(), {})\nw"
RECORD_TEXTS = """window.written = new Set();
const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
  window.written.add(`${this.canvas.closest("[data-view]")?.dataset.view}: ${text}`);
  fillText.call(this, text, ...rest);
};"""


@pytest.fixture
def show(page, tmp_path):
    """Exports an explorer, and opens it in a page that records the texts on its canvases."""
    page.add_init_script(RECORD_TEXTS)
    return lambda net, **traits: exported(page, dw.Explorer(net, **traits), tmp_path)


def written(view, name):
    view.settle()
    texts = view.page.evaluate("[...window.written]")
    return {text.removeprefix(f"{name}: ") for text in texts if text.startswith(f"{name}: ")}


def pixels_of(view, name):
    view.settle()
    picture = Image.open(io.BytesIO(view.surface(name).screenshot()))
    return np.asarray(picture.convert("RGB"), float)


def count_of_hue(view, name, color):
    """Count the pixels that are this colour, thinned with white."""
    ink = 255 - pixels_of(view, name)
    hue = 1 - np.array(to_rgb(color))
    strength = np.linalg.norm(ink, axis=2)
    likeness = ink @ hue / np.linalg.norm(hue) / strength.clip(1)
    return int(((strength > 40) & (likeness > 0.995)).sum())


def test_graph_matrix_table_and_sizes_follow_the_slice(show, school):
    slicing = dw.slicing.Uniform("1h")
    views = ["graph", "matrix", "table", "embedding"]
    view = show(school, views=views, slicing=slicing, height=300)
    slices = slicing.apply(school)
    pictures = set()
    for slice_number in range(3):
        press(view, "Next slice")
        part = school.between(*slices.bounds[slice_number : slice_number + 2])
        expect(panel(view, "graph")).to_contain_text(f"{len(dw.metrics.pairs(part)):,} edges")
        assert number(table_on_screen(view)["events"][0]) == dw.metrics.nodes(part)["events"].max()
        pictures |= {view.picture(name) for name in ("graph", "matrix", "embedding")}
    assert len(pictures) == 9
    press(view, "Play")
    view.until(lambda: view.picture("graph") not in pictures)
    press(view, "Remove the current slice")
    expect(panel(view, "graph")).to_contain_text(f"{len(dw.metrics.pairs(school)):,} edges")


def test_play_keeps_to_the_brush(show):
    net = network([("a", "b", time) for time in range(10)])
    view = show(net, views=["msv"], slicing=dw.slicing.Uniform(1), time_range=(4, 6))
    view.root().get_by_label("Speed").select_option("32/s")
    press(view, "Play")
    expect(view.root().locator(".dw-slices")).to_contain_text(re.compile("^Play.*Slice 5 of"))


def test_a_selected_node_keeps_its_name_edges_and_partners(show, school):
    quiet = dw.metrics.nodes(school)["events"].idxmin()
    view = show(school, views=["graph", "embedding"])
    assert quiet not in written(view, "graph")
    type_into(view, "Find nodes", quiet)
    assert quiet in written(view, "graph") & written(view, "embedding")
    own = school.events.query("source == @quiet or target == @quiet")
    assert written(view, "graph") & ({*own["source"], *own["target"]} - {quiet})
    for name in ("graph", "embedding"):
        unmarked = show(school, views=[name], selected_nodes=[quiet], mark_selection=False)
        n_vivid = (np.ptp(pixels_of(unmarked, name), axis=2) > 100).sum()
        marked = show(school, views=[name], selected_nodes=[quiet])
        assert (np.ptp(pixels_of(marked, name), axis=2) > 100).sum() > 3 * n_vivid

    # The one light edge stands out from the heavy ones only while its node is selected.
    rows = [("a", "b", 0, -1), *[("b", "c", time, 1) for time in range(50)]]
    net = network(rows, extra=["weight"])
    darkest = []
    for selected in ("a", "c"):
        pixels = pixels_of(
            show(net, views=["graph"], color=None, selected_nodes=[selected]), "graph"
        )
        darkest.append((pixels[..., 0] - pixels[..., 2]).max())
    assert darkest[0] > 3 * darkest[1] > 0


def test_the_status_gives_the_selection_and_what_a_filter_leaves(show, school):
    traits = {"event_filter": "between", "time_range": ("2024-09-16 09:10", "2024-09-16 13:00")}
    for slicing in (None, dw.slicing.Uniform("1D")):
        w = dw.Explorer(school, views=[], **traits)
        view = show(school, views=["msv"], slicing=slicing, **traits)
        assert counts_in_status(view) == (w.selection.n_events, w.filtered.n_events)
        assert 0 < w.filtered.n_events < w.selection.n_events


def test_the_strip_counts_events_and_follows_the_selection(show, school):
    first_day = school.between(None, "2024-09-17")
    view = show(school, views=["msv"], slicing=dw.slicing.Uniform("1D"))
    assert "in 1 slice" in written(view, "msv")
    assert number(tooltip_of(view, 0.3, 0.04)[2]) == first_day.n_events
    type_into(view, "Find nodes", "2B-01")
    name, count = tooltip_of(view, 0.31, 0.04)[3:]
    assert (name, number(count)) == ("selected", dw.metrics.nodes(first_day)["events"]["2B-01"])


def test_a_flow_peak_is_a_chip_and_gives_way_to_a_brush(notebook):
    nb = notebook(SCHOOL.format("views=['flow'], slicing=dw.slicing.Uniform('1h')"))
    nb.page.mouse.click(*nb.point("flow", 0.2, 0.1))
    nb.until_true("len(w.selected_slices) == 1")
    expect(nb.root().get_by_label("Restrictions")).to_contain_text("slice Mon 16 Sep")
    # The slice's diagram takes its room from the flow.
    expect(nb.root().locator(".dw-diagrams")).to_be_visible()
    nb.drag("flow", (0.8, 0.7), (0.95, 0.7))
    nb.until_true("bool(w.time_range) and w.selected_slices == () and w.selection.n_events > 0")


def test_saving_and_running_work_from_inside_the_widget(notebook, lab):
    nb = notebook("runs = globals().get('runs', 0) + 1\n" + SCHOOL.format("views=['msv']"), "")
    path = lab.folder / nb.page.evaluate("window.jupyterapp.shell.currentWidget.context.path")
    nb.surface("msv").click()
    nb.page.keyboard.press("Control+s")
    nb.until(lambda: json.loads(path.read_text() or '{"cells": [{}]}')["cells"][0].get("outputs"))
    # In a box, letters are text, and not the commands that delete or convert a cell.
    nb.root().get_by_label("Find nodes").press_sequentially("ddxm")
    expect(nb.root().get_by_label("Find nodes")).to_have_value("ddxm")
    for runs, focused in enumerate((nb.root().get_by_label("Find nodes"), nb.surface("msv")), 2):
        focused.click()
        nb.page.keyboard.press("Shift+Enter")
        nb.until_true(f"runs == {runs}")


def test_the_graph_shows_direction_sign_and_change(show):
    rows = [("a", "b", 0, 3), ("b", "c", 1, -2), ("c", "d", 10, 1)]
    forward, backward = (
        network(each, extra=["weight"], directed=True)
        for each in (rows, [("b", "a", 0, 3), *rows[1:]])
    )
    traits = {"views": ["graph"], "color": None}
    assert show(backward, **traits).picture("graph") != show(forward, **traits).picture("graph")
    assert count_of_hue(show(forward, **traits), "graph", NEGATIVE_COLOR) > 20
    assert count_of_hue(show(forward, show_sign=False, **traits), "graph", NEGATIVE_COLOR) == 0
    view = show(forward, baseline_range=(0, 5), time_range=(6, 11), **traits)
    counts = {name: count_of_hue(view, "graph", CHANGE_COLORS[name]) for name in ("new", "gone")}
    assert counts["gone"] > counts["new"] > 20
    expect(view.root().get_by_label("Legend")).to_contain_text("newupsamedowngone")


def test_snapshots_have_dates(show, school):
    view = show(school, views=["snapshots"], slicing=dw.slicing.Uniform("1h"))
    assert sum("Sep, " in text for text in written(view, "snapshots")) >= 4
    expect(panel(view, "snapshots")).to_contain_text("Mon 16 Sep")


def test_the_comparison_opens_on_a_trial_sample(show, school):
    view = show(school, views=["comparison"])
    expect(panel(view, "comparison")).to_contain_text("a trial sample of 25%")
    assert count_of_hue(view, "comparison", PALETTE[0]) > 200


def test_the_flow_has_only_the_ranks_in_use(show):
    net = network([(time, time + 1, time) for time in range(200)])
    inked_shares = []
    for ranks in ("all", "present"):
        view = show(net, views=["flow"], slicing=dw.slicing.Uniform(10), flow_ranks=ranks)
        inked_shares.append((pixels_of(view, "flow").min(axis=2) < 200).mean())
    assert inked_shares[1] > 3 * inked_shares[0]
    expect(panel(view, "flow")).to_contain_text("at most 11 nodes are present at once")
    press(view, "Parameters")
    expect(view.root().get_by_label("Drawn as").locator("option:checked")).to_have_text("streams")


def test_patterns_have_their_own_colours_and_names(show, school):
    view = show(school, views=["patterns"], slicing=dw.slicing.Uniform("30min"))
    underlines = panel(view, "patterns").locator(".dw-key > span[style]")
    colors = underlines.evaluate_all("all => all.map((each) => each.style.borderBottomColor)")
    group_colors = {f"rgb{tuple(bytes.fromhex(color[1:]))}" for color in PALETTE}
    assert len(colors) == 5 and group_colors.isdisjoint(colors)
    assert any(re.fullmatch(r"with \d[A-C]-\d\d", text) for text in written(view, "patterns"))


def test_a_note_made_in_the_widget_reaches_python_and_the_views(notebook, page):
    page.add_init_script(RECORD_TEXTS)
    nb = notebook(SCHOOL.format("views=['msv', 'graph']"))
    type_brush(nb, "2024-09-16 10:00", "2024-09-16 11:00")
    type_into(nb, "Find nodes", "2B-01")
    press(nb, "Note")
    type_into(nb, "New note", "Fire drill")
    nb.until_true("len(w.annotations) == 1")
    assert nb.value("w.annotations[0] == dw.Annotation('Fire drill', w.time_range, ['2B-01'])")
    assert "Fire drill" in written(nb, "msv") & written(nb, "graph")
    press(nb, "Clear")
    press(nb, "Fire drill")
    nb.until_true("w.selected_nodes == ('2B-01',) and w.time_range is not None")
    press(nb, "Remove the note Fire drill")
    nb.until_true("w.annotations == ()")
    press(nb, "Undo")
    nb.until_true("len(w.annotations) == 1")


def test_find_knows_ids_labels_and_attributes(show):
    nodes = {"id": [7, 17, 170], "name": ["Ann", "Bo", "Anna"], "ward": ["east", "west", "east"]}
    net = dw.read({"source": [7, 17], "target": [17, 170], "time": [0, 1]}, nodes=nodes)
    view = show(net, views=["table"], color=None)
    for query, chip in (("17", "Bo"), ("ann", "Ann"), ("EAST", "Ann, Anna")):
        type_into(view, "Find nodes", query)
        expect(view.root().get_by_title(f"selected: {chip}", exact=True)).to_be_visible()
    type_into(view, "Find nodes", "nobody")
    expect(view.root()).to_contain_text("No match")


def test_mistakes_and_empty_results_are_explained_and_lose_nothing(show, school):
    view = show(school, views=["msv", "table", "matrix"], selected_nodes=["2B-01"])
    type_brush(view, "2024-09-16 10:00", "2024-09-16 11:00")
    counts = counts_in_status(view)
    for text, message in (("2024-09-17", "ends before it starts"), ("16/09/2024", "Cannot read")):
        type_into(view, "Brush from", text)
        expect(view.root().get_by_label("Restrictions")).to_contain_text(message)
        assert counts_in_status(view) == counts
    press(view, "Filters")
    type_into(view, "Least events of a pair", "9999")
    expect(view.status()).to_contain_text("Nothing is left")
    expect(panel(view, "table")).to_contain_text("No events")
    press(view, "Remove pairs of ≥ 9,999 events")
    assert counts_in_status(view) == counts


def test_the_matrix_tells_selected_nodes_from_those_that_share_their_cell(show):
    crowd = [(node, node + 1, node, -5) for node in range(2000)]
    rows = [row for row in crowd if row[0] != 1000] + [(1000, 1001, 0, 1)]
    log = dict(zip(["source", "target", "time", "weight"], zip(*rows, strict=True), strict=True))
    traits = {"views": ["matrix"], "color": None, "ordering": dw.ordering.Degree()}
    view = show(dw.read(log, directed=True), selected_nodes=[1000, 1001], **traits)
    # The one marked cell is the only strong one, and it is not red.
    red, _, blue = pixels_of(view, "matrix").reshape(-1, 3).T
    assert 0 < (red - blue).max() < 60

    panel(view, "matrix").get_by_role("combobox").select_option(label="selected nodes")
    tips = dict(matrix_tip(view, row, 1 - row) for row in (0, 1))
    assert tips["1000 → 1001"] == {"selected events": "1", "weight": "1"}
    assert {"1000", "1001"} <= written(view, "matrix")
    assert count_of_hue(view, "matrix", NEGATIVE_COLOR) == 0


def test_a_drag_down_the_table_selects_its_rows(show, school):
    view = show(school, views=["table"])
    busiest = table_on_screen(view)["node"][:4]
    rows = panel(view, "table").locator("tr")
    rows.nth(1).drag_to(rows.nth(4))
    assert counts_in_status(view)[0] == school.subnetwork(busiest).n_events


def test_a_number_that_the_panel_cuts_is_blurred(show, school):
    view = show(school, views=["table"])
    cut = panel(view, "table").locator(".dw-cut.dw-number")
    expect(cut).to_have_count(0)
    view.page.set_viewport_size({"width": 330, "height": 700})
    expect(cut.first).to_have_css("filter", "blur(3px)")


def test_find_prefers_the_very_text_and_takes_a_list(show):
    people = ["Ann Lee", "ann lee", "Zoë", "Bo"]
    view = show(network([(a, "Bo", 1) for a in people[:3]], people), views=["table"])
    for query, expected in [("ann lee", "ann lee"), ("zoe", "Zoë"), ("zoe, bo", "Zoë, Bo")]:
        type_into(view, "Find nodes", query)
        expect(view.root().locator(".dw-restrictions")).to_contain_text(f"selected: {expected}")
