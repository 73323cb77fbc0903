"""Drawing first and refining after, cancelling, and a host that shows only answers.

With the hosted versions, these run in the classic Notebook.
"""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

STRICT_HOST = (Path(__file__).parents[1] / "support" / "strict_host.py").read_text()
# Each gate holds up some slow work until the test opens it.
GATES = """
import threading
from dynwidget._core import report_progress
from dynwidget.embedding import _projection
from dynwidget._graph import communities

def gated(module, name, task):
    gate, work = threading.Event(), getattr(module, name)
    def wait_and_work(*arguments):
        report_progress(task, 0.5)
        while not gate.wait(0.02):
            report_progress(task, 0.5)
        return work(*arguments)
    setattr(module, name, wait_and_work)
    return gate

rows = gated(communities, "louvain_in_parts", "Held before the rows")
points = gated(_projection, "tsne", "Held before the points")
net = dw.read(dw.datasets.synthetic_school().events)
"""
SHOW = "w = dw.Explorer(net)\nw"
hosts = pytest.mark.parametrize("host", ["", STRICT_HOST], ids=["plain", "strict"])


def progress(nb, view):
    return nb.root().locator(f'[data-view="{view}"] > .dw-progress')


def stills(nb, cell):
    return [data["image/png"] for data in nb.saved_outputs()[cell] if "image/png" in data]


def started(notebook, *cells):
    nb = notebook(*cells, run=False)
    nb.run_all()
    return nb


@hosts
def test_the_sequence_comes_first_and_the_rest_follows(notebook, host):
    nb = started(notebook, host, GATES, SHOW)
    expect(progress(nb, "msv")).to_contain_text("Provisional. Held before the rows")
    expect(progress(nb, "embedding")).to_have_text("Waiting…", use_inner_text=True)
    nb.drag("msv", (0.2, 0.5), (0.3, 0.5))
    expect(nb.status()).to_contain_text("Selected")
    nb.until_true("w.time_range is not None")
    assert nb.value("'numba' in __import__('sys').modules") is False
    draft, blank = nb.picture("msv"), nb.picture("embedding")

    nb.run("rows.set()")
    expect(progress(nb, "embedding")).to_contain_text("Held before the points", timeout=120_000)
    expect(progress(nb, "msv")).to_be_hidden()
    expect(nb.root()).to_contain_text("community (chosen from the data)")
    expect(nb.root()).not_to_contain_text("provisional")
    assert nb.picture("msv") != draft and nb.picture("embedding") == blank
    assert stills(nb, 2) == []

    nb.run("points.set()")
    nb.wait_until_finished()
    assert nb.picture("embedding") != blank
    nb.root().evaluate("(root) => { root.isTheSame = true }")
    nb.until(lambda: stills(nb, 2), seconds=60)
    assert nb.root().evaluate("(root) => root.isTheSame"), "the picture rebuilt the widget"


@pytest.mark.parametrize("how", ["button", "idle kernel", "running cell"])
def test_the_opening_can_be_stopped_and_resumed(notebook, how):
    later = "import time; time.sleep(600)" if how == "running cell" else ""
    nb = started(notebook, GATES + "rows.set()", SHOW, later)
    expect(progress(nb, "embedding")).to_contain_text("Held before", timeout=120_000)
    if how == "button":
        progress(nb, "embedding").get_by_role("button", name="Cancel").click()
    else:
        nb.interrupt()
    expect(progress(nb, "embedding")).to_contain_text("Stopped")
    nb.drag("msv", (0.2, 0.5), (0.3, 0.5))
    nb.until_true("w.time_range is not None and w._worker.wait(0)")
    nb.run("points.set()")
    progress(nb, "embedding").get_by_role("button", name="Resume").click()
    expect(nb.root()).to_contain_text("by t-SNE", timeout=120_000)
    nb.wait_until_finished()


@pytest.mark.parametrize("how", ["button", "interrupt"])
def test_cancelling_takes_a_click_back(notebook, how):
    nb = notebook(GATES + "rows.set()", "w = dw.Explorer(net, views='msv')\nw")
    nb.root().get_by_role("button", name="Embedding").click()
    expect(progress(nb, "embedding")).to_contain_text("Held before", timeout=120_000)
    if how == "button":
        nb.root().get_by_role("button", name="Cancel").click()
    else:
        nb.interrupt()
    expect(nb.root().locator("[data-view]")).to_have_count(1)
    nb.until_true("w.views == ('msv',) and w._worker.wait(0)")
    nb.wait_until_finished()


def test_run_all_saves_the_picture_that_each_cell_asked_for(notebook):
    nb = notebook(
        "net = dw.datasets.synthetic_school()",
        SHOW,
        "w.views = ['activity']",
        "finished = dw.Explorer(net)._repr_mimebundle_()[0]['image/png']",
    )
    finished = nb.value("finished")
    assert nb.until(lambda: [still.strip() for still in stills(nb, 1)]) == [finished]


def test_a_strict_host_gets_a_large_log_and_a_model_changed_in_the_drawer(notebook):
    nb = notebook(
        STRICT_HOST,
        "ends = np.random.default_rng(0).integers(60, size=(2, 300_000))\n"
        "net = dw.read({'source': ends[0], 'target': ends[1], 'time': np.arange(300_000)})\n"
        "w = dw.Explorer(net, views='msv', color=None, sampling=dw.sampling.Random())\nw",
    )
    nb.run("w.selected_nodes = [7]")
    expect(nb.status()).to_contain_text(f"1 node; {nb.value('w.selection.n_events'):,} events")
    before = nb.picture("msv")
    nb.root().get_by_role("button", name="Parameters").click()
    nb.root().locator(".dw-models select").first.select_option(label="Degree")
    expect(nb.root()).to_contain_text("rows by Degree")
    nb.wait_until_finished()
    assert nb.picture("msv") != before
    assert nb.value("[size for _, size in dropped if size > MOST_BYTES]") == []


def test_a_stream_moves_on_a_strict_host(notebook):
    nb = notebook(
        STRICT_HOST,
        "import threading, time\n"
        "def feed(start, stop):\n"
        "    for moment in range(start, stop):\n"
        "        stream.push([(moment % 7, moment % 5, moment)])\n"
        "        time.sleep(0.05)\n"
        "stream = dw.Stream()\nfeed(0, 3)\nw = dw.Explorer(stream)\nw",
    )
    nb.run("threading.Thread(target=feed, args=(3, 40)).start()")
    expect(nb.status()).to_contain_text("40 of 40 events")

    # While this cell runs, the browser's requests get no answer.
    nb.start_code("feed(40, 10**6)")
    expect(nb.status()).to_contain_text(re.compile(r"1\d\d of 1\d\d events"))
    nb.interrupt()
    total = nb.value("stream.n_events")
    expect(nb.status()).to_contain_text(f"{total} of {total} events")
    assert nb.value("len(dropped)") > 0, "the host dropped nothing, so this proves nothing"
