"""The widget in real JupyterLab, with a live kernel."""

import re
from pathlib import Path

from playwright.sync_api import expect

from ..support.lab import KERNEL_IS_IDLE

SCHOOL = "net = dw.datasets.synthetic_school()\nw = dw.Explorer(net, color='class')\nw"
TESTS_ON_PATH = f"import sys; sys.path.insert(0, {str(Path(__file__).parents[2])!r})\n"
LEFT_HALF = [(0.01, 0.01), (0.5, 0.01), (0.5, 0.99), (0.01, 0.99)]


def test_gestures_reach_python(notebook):
    nb = notebook(SCHOOL)
    nb.drag("msv", (0.1, 0.5), (0.2, 0.5))
    nb.until_true("w.time_range is not None")
    count = nb.value("w.selection.n_events")
    assert 0 < count < nb.value("net.n_events") / 2
    expect(nb.status()).to_contain_text(f"; {count:,} events")

    start, stop = nb.value("[time.value for time in w.time_range]")
    nb.drag("msv", (0.2, 0.5), (0.25, 0.5))
    nb.until_true(f"w.time_range[1].value > {stop} and w.time_range[0].value == {start}")

    nb.drag("embedding", *LEFT_HALF)
    nb.until_true("len(w.selected_nodes)")
    nb.run(
        "x = pd.Series(w.embedding.apply(net).xy[:, 0], net.nodes.index); chosen = list(w.selected_nodes)"
    )
    assert nb.value("bool(x[chosen].max() < x.drop(chosen).min())")
    expect(nb.status()).to_contain_text(f"; {nb.value('w.selection.n_events'):,} events")

    nb.root().get_by_role("button", name="2B", exact=True).click()
    nb.until_true("{node[:2] for node in w.selected_nodes} == {'2B'}")
    nb.drag("msv", (0.02, 0.1), (0.02, 0.4))
    nb.until_true("len(w.selected_nodes) > 30")
    assert nb.value(
        'set(w.selected_nodes) <= set(dw.ordering.Blocks("class").apply(net).nodes[:50])'
    )

    nb.zoom("msv", 0.2, 0.5)
    nb.zoom("msv", 0.02, 0.5)
    nb.zoom("embedding", 0.5, 0.5)
    nb.until_true("bool(w.time_zoom and w.row_zoom and w._viewports)")
    nb.root().get_by_role("button", name="Reset zoom").click()
    nb.root().get_by_role("button", name="Clear").click()
    nb.until_true("not (w.time_zoom or w.row_zoom or w.time_range or w.selected_nodes)")


def test_python_changes_repaint(notebook):
    nb = notebook(
        SCHOOL + "\nslider = ipywidgets.FloatSlider(1, max=1)\n"
        "ipywidgets.link((slider, 'value'), (w, 'sample_rate'))\nw"
    )
    for code, views in [
        ("w.time_range = ('2024-09-16 09:00', '2024-09-16 11:00')", ["msv", "embedding"]),
        ("w.selected_nodes = ['1A-01', '1A-02']", ["msv", "embedding"]),
        ("slider.value = 0.3", ["msv"]),
        ("w.color = 'year'", ["msv", "embedding"]),
        ("w.sampling = dw.sampling.Random()", ["msv"]),
        ("w.time_zoom = w.time_range", ["msv"]),
        ("w.embedding = dw.embedding.Node2Vec(projection='pca')", ["embedding"]),
        ("w.ordering = dw.ordering.Degree()", ["msv"]),
    ]:
        before = {view: nb.picture(view) for view in views}
        nb.run(code)
        nb.until(lambda before=before: all(nb.picture(view) != before[view] for view in before))
    nb.run("w.views = ['embedding']")
    expect(nb.root().locator("[data-view]")).to_have_count(1)


def test_linking_and_sampling_need_no_kernel(notebook):
    nb = notebook(SCHOOL)
    sequence, scatter = nb.picture("msv"), nb.picture("embedding")
    nb.drag("msv", (0.1, 0.5), (0.2, 0.5), release=False)
    assert nb.picture("embedding") != scatter
    assert nb.value("w.time_range") is None
    nb.page.keyboard.press("Escape")
    nb.page.mouse.up()
    assert nb.picture("embedding") == scatter

    box = nb.root().get_by_label("Sample rate", exact=True).bounding_box()
    nb.page.mouse.move(box["x"] + box["width"] - 8, box["y"] + 8)
    nb.page.mouse.down()
    nb.page.mouse.move(box["x"] + box["width"] * 0.4, box["y"] + 8, steps=3)
    assert nb.picture("msv") != sequence
    expect(nb.status()).to_contain_text("sampled out")
    assert nb.value("w.sample_rate") == 1
    nb.page.mouse.up()
    nb.until_true("w.sample_rate < 0.5")

    nb.run(
        "w.ordering = dw.ordering.MinLength(); w.fold_gaps = w.spread_ties = False\n"
        "w.sampling = dw.sampling.EOD(); sample = w.sampling.apply(net, w.sample_rate)\n"
        "c = dw.metrics.clutter(net, sample=sample)"
    )
    expected = nb.value("f'{len(sample):,} of .*; {c.hidden:.0%} covered; trend error {c.ks:.3f}'")
    expect(nb.status()).to_contain_text(re.compile(expected))

    nb.page.evaluate("window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    sequence = nb.picture("msv")
    nb.root().get_by_role("button", name="2B", exact=True).click()
    assert nb.picture("msv") != sequence


def test_the_drawer_recomputes_and_shows_errors(notebook):
    nb = notebook(SCHOOL)
    nb.root().get_by_role("button", name="Parameters").click()
    before = nb.picture("msv")
    nb.root().get_by_label("Row order", exact=True).select_option("Attribute")
    nb.until_true("w.ordering == dw.ordering.Attribute('class')")
    nb.until(lambda: nb.picture("msv") != before)

    walks = nb.root().get_by_label("walks", exact=True)
    walks.fill("0")
    walks.press("Enter")
    expect(nb.root().get_by_role("alert")).to_contain_text(
        "walks must be a whole number at least 1"
    )
    expect(walks).to_have_value("10")

    before = nb.picture("embedding")
    walks.fill("100000")
    walks.press("Enter")
    expect(nb.root().locator('[data-view="embedding"]')).to_contain_text("Learning node vectors")
    walks.fill("3")
    walks.press("Enter")
    nb.until(lambda: nb.picture("embedding") != before)
    expect(nb.root().get_by_role("alert")).to_be_hidden()
    expect(nb.root().locator("progress")).to_be_hidden()
    assert nb.value("w.embedding.walks") == 3


def test_two_displays_and_a_reload(notebook):
    nb = notebook(SCHOOL.removesuffix("\nw") + "\nw.height = 300\nw", "w")
    nb.surface("msv", 1).wait_for()
    nb.drag("msv", (0.1, 0.5), (0.2, 0.5), display=1)
    expect(nb.status(0)).to_contain_text("Selected")
    nb.zoom("embedding", 0.5, 0.5)
    nb.until_true("bool(w._viewports)")
    nb.page.mouse.move(0, 0)
    nb.until(lambda: nb.picture("embedding", 0) == nb.picture("embedding", 1))
    expect(nb.status()).to_contain_text("% covered")
    said = nb.status().text_content()

    nb.command("docmanager:save")
    nb.page.reload()
    nb.page.wait_for_function(KERNEL_IS_IDLE)
    expect(nb.status()).to_have_text(said)
    expect(nb.root().get_by_role("button", name="Reset zoom")).to_be_enabled()
    nb.root().get_by_role("button", name="Clear").click()
    nb.until_true("w.time_range is None")


def test_keys_theme_and_resize(notebook):
    nb = notebook(SCHOOL)
    nb.surface("msv").focus()
    for key in ["a", "d", "d", "ArrowDown", "ArrowDown", "Enter", "Shift+ArrowRight", "+"]:
        nb.page.keyboard.press(key)
    nb.until_true("bool(w.time_range and w.time_zoom)")
    assert nb.value('list(w.selected_nodes) == dw.ordering.Blocks("class").apply(net).nodes[1:2]')
    expect(nb.page.locator(".jp-CodeCell")).to_have_count(1)
    nb.surface("embedding").focus()
    for key in ["Escape", "ArrowLeft", "Enter"]:
        nb.page.keyboard.press(key)
    nb.until_true("w.time_range is None and len(w.selected_nodes) == 1")

    expect(nb.root()).to_have_attribute("data-theme", "light")
    nb.command("apputils:change-theme", theme="JupyterLab Dark")
    expect(nb.root()).to_have_attribute("data-theme", "dark")
    nb.command("apputils:change-theme", theme="JupyterLab Light")
    expect(nb.root()).to_have_attribute("data-theme", "light")

    canvas = nb.surface("msv").locator("canvas").first
    wide = canvas.evaluate("canvas => canvas.width")
    nb.page.set_viewport_size({"width": 700, "height": 1500})
    nb.until(
        lambda: (
            canvas.evaluate("canvas => canvas.width == canvas.clientWidth && canvas.width")
            in range(300, wide)
        )
    )


def test_the_tooltip_gives_ends_time_and_overlap(notebook):
    nb = notebook(
        TESTS_ON_PATH + "from tests.support.networks import network\n"
        "rows = [('a', '<b>d</b>', '03:30'), ('a', 'b', '03:30'), ('a', 'b', '01:00'), ('a', 'c', '05:00')]\n"
        "rows = [(u, v, pd.Timestamp(f'2024-03-31 {t}', tz='Europe/Paris')) for u, v, t in rows]\n"
        "net = network(rows, directed=True)\n"
        "dw.Explorer(net, views='msv', ordering=dw.ordering.Given('a b c'.split()), spread_ties=False)"
    )
    tip = nb.root().get_by_role("tooltip")
    for step in range(40):
        nb.page.mouse.move(*nb.point("msv", 0.46 + step * 0.003, 0.7))
        if tip.is_visible():
            break
    expect(tip).to_have_text("a → <b>d</b>timeSun 31 Mar 2024, 03:30EOD0.33")


def test_awkward_networks_draw(notebook):
    nb = notebook(
        TESTS_ON_PATH
        + "from tests.support.networks import AWKWARD\nfrom dynwidget._explorer.views import VIEWS\n"
        "out = display(dw.Explorer(AWKWARD['gap']()), display_id=True)"
    )
    views = nb.value("list(VIEWS)")
    for case in nb.value("list(AWKWARD)"):
        nb.root().evaluate("root => root.dataset.old = ''")
        nb.run(f"out.update(dw.Explorer(AWKWARD[{case!r}](), views=VIEWS, height=220))")
        expect(nb.page.locator(".dw-root:not([data-old]) [data-view]")).to_have_count(len(views))
        nb.wait_until_finished()
        expect(nb.root().locator(".dw-grid")).to_contain_text("events")
        assert not re.search("NaN|undefined", nb.root().locator(".dw-grid").text_content()), case
        for view in [view for view in views if view != "table"]:
            inked = (
                "c => c.getContext('2d').getImageData(0, 0, c.width, c.height).data.some((v) => v)"
            )
            nb.until(
                lambda view=view, inked=inked: (
                    nb.surface(view).locator("canvas").first.evaluate(inked)
                )
            )
            nb.drag(view, (0.3, 0.4), (0.6, 0.6))
            nb.zoom(view, 0.5, 0.5)
            nb.settle()
        assert nb.root().get_by_role("alert").is_hidden(), case
        assert not re.search("NaN|undefined|Infinity", nb.status().text_content()), case
        assert nb.root().locator("img, script").count() == 0
