"""Takes the manual's screenshots. Run it as `python -m docs.make_pictures`."""

import io
import os
import tempfile
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image
from playwright.sync_api import sync_playwright

import dynwidget as dw
from tests.support import chromium
from tests.support.reference_networks import five_books, with_groups

FOLDER = Path(__file__).parent / "images"
FIRST_PICTURES = ("bitcoin", "collegemsg", "enron", "books", "ward")


def explorers():
    school = dw.datasets.primary_school()
    day = school.between(None, "2009-10-02")
    by_class = {"color": "class"}
    lunch = ("2009-10-01 12:00", "2009-10-01 13:50")
    office = {"color": "department", "node_sample_rate": 0.25}
    folder = Path(os.environ["DYNWIDGET_DATA"])
    bitcoin, _ = with_groups(folder, "Bitcoin OTC")
    yield "explorer", dw.Explorer(bitcoin)
    yield "bitcoin", dw.Explorer(bitcoin, views="msv")
    yield "collegemsg", dw.Explorer(with_groups(folder, "CollegeMsg")[0], views="msv")
    yield "enron", dw.Explorer(with_groups(folder, "Enron")[0], views="msv")
    yield "books", dw.Explorer(five_books(folder), views="msv")
    yield "ward", dw.Explorer(dw.datasets.hospital(), views="msv")
    yield "msv", dw.Explorer(day, views="msv", **by_class, sample_rate=0.3, time_range=lunch)
    yield (
        "activity",
        dw.Explorer(school, views="activity", **by_class, slicing=dw.slicing.Balanced()),
    )
    yield "embedding", dw.Explorer(school, views="embedding", color="class")
    yield "snapshots", dw.Explorer(day, views="snapshots", slicing=dw.slicing.Uniform("5min"))
    yield "graph", dw.Explorer(dw.datasets.high_school(), views="graph", color="class")
    yield "matrix", dw.Explorer(bitcoin, views="matrix")
    days = {
        "baseline_range": ("2010-12-07", "2010-12-08"),
        "time_range": ("2010-12-09", "2010-12-10"),
    }
    views = {"views": ["msv", "matrix", "table"], "matrix_rows": "groups"}
    yield "questions", dw.Explorer(dw.datasets.hospital(), **views, **days)
    noon = {"time_range": ("2010-12-07 12:00", "2010-12-07 15:00"), "selected_nodes": [1378]}
    trace = {
        "spreading": dw.spreading.Reach(),
        "time_zoom": ("2010-12-07 11:45", "2010-12-07 15:15"),
    }
    yield (
        "tracing",
        dw.Explorer(dw.datasets.hospital(), views=["msv", "graph", "table"], **noon, **trace),
    )
    yield "comparison", dw.Explorer(dw.datasets.workplace(), views="comparison", **office)
    ward = {"color": "role", "slicing": dw.slicing.Uniform("1h")}
    yield "flow", dw.Explorer(dw.datasets.hospital(), views="flow", **ward)
    shapes = {"patterns": dw.patterns.Evolution("class"), "slicing": dw.slicing.Uniform("10min")}
    yield "patterns", dw.Explorer(day, views="patterns", **shapes, current_slice=12)


def draw_drift():
    """Two moments of the synthetic school, as figures."""
    w = dw.Explorer(dw.datasets.synthetic_school(), views="embedding", drift=True)
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    times = [("2024-09-16 14:00", "2024-09-16 15:00"), ("2024-09-17 09:12", "2024-09-17 09:18")]
    for part, time_range in zip(figure.subfigures(1, 2), times, strict=True):
        w.time_range = time_range
        w.figure("embedding", ax=part.add_subplot())
        part.suptitle(f"{time_range[0]} to {time_range[1][-5:]}", size=9)
    figure.savefig(FOLDER / "drift.png", dpi=94)


if __name__ == "__main__":
    draw_drift()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser, path = chromium.launch(playwright), Path(folder, "page.html")
        for name, explorer in explorers():
            whole = name in ("explorer", "questions", "tracing")
            page = browser.new_page(
                viewport={
                    "width": 1240 if whole else 1060 if name in FIRST_PICTURES else 940,
                    "height": 900,
                },
                device_scale_factor=1.5 if whole else 1,
            )
            explorer.to_html(path)
            page.goto(path.as_uri())
            page.wait_for_timeout(1500)
            # The legend says what a first picture's colours and shades mean.
            has_legend = whole or name in FIRST_PICTURES
            shot = page.locator(".dw-root" if has_legend else "[data-view]").first.screenshot()
            picture = Image.open(io.BytesIO(shot)).convert("RGB")
            picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2).save(
                FOLDER / f"{name}.png", optimize=True
            )
