"""The toolbar's code, undo and picture, and the page that needs no kernel."""

import re

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import dynwidget as dw
from dynwidget._explorer.views import VIEWS

from ..support.lab import Page
from ..support.networks import AWKWARD


def opened(page, path):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    shown = Page(page)
    page.goto(path.as_uri())
    shown.root().wait_for()
    assert all(url.startswith(("blob:", path.as_uri())) for url in requests)
    return shown


def test_code_and_undo(notebook):
    nb = notebook("w = dw.Explorer(dw.datasets.synthetic_school(), color='class', views='msv')\nw")
    nb.root().get_by_role("button", name="Code").click()
    code = nb.root().get_by_label("Python code")
    expect(code).to_contain_text("net = dw.datasets.synthetic_school()")
    nb.root().get_by_role("button", name="2B").click()
    expect(code).to_contain_text("'2B-01'")
    expect(nb.root().get_by_role("button", name="Undo")).to_be_enabled()
    nb.page.keyboard.press("Control+z")
    expect(nb.status()).not_to_contain_text("Selected")
    expect(code).not_to_contain_text("'2B-01'")
    nb.root().get_by_role("button", name="Redo").click()
    nb.until_true("len(w.selected_nodes) == 20")


def test_a_page_works_with_no_kernel_and_no_network(page, school, tmp_path):
    dw.Explorer(
        school, color="class", views=VIEWS, slicing=dw.slicing.Uniform("30min"), height=300
    ).to_html(tmp_path / "page.html")
    shown = opened(page, tmp_path / "page.html")
    root = shown.root()
    expect(root.locator("[data-view]")).to_have_count(len(VIEWS))
    before = shown.picture("graph")
    shown.drag("msv", (0.15, 0.5), (0.25, 0.5))
    expect(shown.status()).to_contain_text("Selected")
    assert shown.picture("graph") != before
    root.get_by_label("Sample rate", exact=True).fill("0.3")
    expect(shown.status()).to_contain_text("sampled out")
    root.get_by_role("button", name="Play").click()
    expect(root.locator(".dw-slices output")).to_contain_text(re.compile(r"Slice \d+ of"))

    for label in ("Colour", "Node sample rate", "Drawn as"):
        control = root.get_by_label(label, exact=True)
        expect(control).to_be_disabled()
        assert "Needs Python" in control.get_attribute("title")
    with page.expect_download() as download:
        root.get_by_role("button", name="PNG").click()
    with Image.open(download.value.path()) as picture:
        assert picture.width > 2000 and picture.height > 2000 and np.asarray(picture).std() > 20
    assert shown.faults == [] and root.get_by_role("alert").is_hidden()


def test_labels_stay_text_on_a_page(page, tmp_path):
    net = AWKWARD["markup"]()
    dw.Explorer(net, color=str, views="msv").to_html(
        tmp_path / "page.html", title="</title><img src=x>"
    )
    shown = opened(page, tmp_path / "page.html")
    assert set(net.nodes.index) == set(shown.root().locator(".dw-legend button").all_inner_texts())
    assert page.title() == "</title><img src=x>" and page.locator("img").count() == 0


def test_the_selection_widens_to_neighbours(page, school, tmp_path):
    w = dw.Explorer(school, views="msv", selected_nodes=["1A-01", "1A-02"])
    w.to_html(tmp_path / "page.html")
    shown = opened(page, tmp_path / "page.html")
    shown.root().get_by_label("with neighbours").check()
    w.include_neighbors = True
    expect(shown.status()).to_contain_text(f"2 nodes; {w.selection.n_events:,} events")
