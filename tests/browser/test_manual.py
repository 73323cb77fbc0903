"""The manual as a site, and the quick start as a reader follows it."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from ..support.reading import panel, press
from ..test_examples import ENTRIES

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    arguments = ["--quiet", "--fail-on-warning", "--conf-dir", "docs", ".", folder]
    done = subprocess.run(
        [sys.executable, "-m", "sphinx", *arguments], cwd=ROOT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return folder


def test_the_reference_has_every_name_with_types_defaults_and_examples(page, site):
    page.goto((site / "index.html").as_uri())
    page.locator(".sidebar-tree").get_by_role("link", name="Reference").click()

    def entry(name):
        return page.locator(f'dl:has(> dt[id="dynwidget{name.removeprefix("dw")}"])')

    page.wait_for_url("**/reference.html")
    assert [name for name in ENTRIES if ">>>" not in "".join(entry(name).all_inner_texts())] == []
    expect(entry("dw.spreading.SIR")).to_contain_text("chance: float = 0.05")
    expect(entry("dw.spreading.SIR")).to_contain_text("How likely one event is to infect.")
    expect(entry("dw.Explorer")).to_contain_text(
        re.compile(r"sample_rate \(float\).*?Default: 1\.0")
    )


def test_the_examples_are_live(page, site):
    page.goto((site / "docs/examples.html").as_uri())
    frame = page.locator("iframe").last
    frame.scroll_into_view_if_needed()
    example = frame.content_frame
    # The frame is zoomed out, and Playwright's own click would not allow for that.
    inside = example.get_by_role("button", name="Trace back").evaluate(
        """(button) => {
          const { x, y, width, height } = button.getBoundingClientRect();
          return [(x + width / 2) / innerWidth, (y + height / 2) / innerHeight];
        }"""
    )
    box = frame.bounding_box()
    page.mouse.click(box["x"] + inside[0] * box["width"], box["y"] + inside[1] * box["height"])
    expect(example.locator(".dw-status")).to_contain_text("other nodes could have reached it")


def test_the_quick_start_survives_its_own_steps(notebook):
    cells = nbformat.read(ROOT / "notebooks/01-quick-start.ipynb", 4).cells
    steps = next(place for place, cell in enumerate(cells) if "Try this" in cell.source)
    before = [cell.source for cell in cells[2:steps] if cell.cell_type == "code"]
    nb = notebook(*before)
    assert len(re.findall(r"^\d\. ", cells[steps].source, re.M)) == 4

    nb.drag("msv", (0.2, 0.5), (0.35, 0.5))
    nb.drag("embedding", (0.01, 0.01), (0.99, 0.01), (0.99, 0.5), (0.01, 0.5))
    nb.root().get_by_label("Sample rate", exact=True).fill("0.3")
    press(nb, "Activity")
    expect(panel(nb, "activity")).to_be_visible()
    nb.until_true("bool(w.time_range and w.selected_nodes and w.sample_rate < 1 and w.views[2:])")

    *statements, result = cells[steps + 1].source.splitlines()
    pupils = nb.run("\n".join(statements), f"{result}.index.tolist()")
    assert cells[steps + 2].source.startswith("Six pupils, one from each class")
    assert sorted(pupil[:2] for pupil in pupils) == ["1A", "1B", "2A", "2B", "3A", "3B"]
