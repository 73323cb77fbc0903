"""From running a cell in JupyterLab to the picture, on a machine that has compiled nothing yet."""

import compileall
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support import chromium
from tests.support.lab import Notebook, Server

from .tools import ROOT, data, medians, versus

ROUNDS = 3
# The file, and how the peer reads it. Ours is told nothing.
LOGS = {
    "Bitcoin OTC": ("soc-sign-bitcoinotc.csv.gz", "names=['i', 'j', 'rating', 't']"),
    "Primary School": ("primaryschool.csv.gz", "sep='\\t', names=['t', 'i', 'j', 'a', 'b']"),
}
MEASURES = [
    "the sequence view",
    "every view",
    "the sequence view, with compiled code cached",
    "every view, with compiled code cached",
]
OURS = "import dynwidget as dw\ndw.Explorer(dw.read({path!r}))"
PEER = """import matplotlib.pyplot as plt, pandas as pd
events = pd.read_csv({path!r}, {options})
plt.vlines(events["t"], events["i"], events["j"], linewidth=0.3);"""
HAS_INK = """(view) => {
  const canvas = document.querySelector(`[data-view="${view}"] canvas`);
  if (!canvas?.width) return false;
  const middle = canvas.getContext("2d").getImageData(0, canvas.height / 2, canvas.width, 8);
  return new Set(new Uint32Array(middle.data.buffer)).size > 10;
}"""


def run():
    # pip has compiled the peer's libraries to bytecode, but does not do so for an editable install.
    compileall.compile_dir(ROOT / "dynwidget", quiet=1)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        server = Server(Path(folder))
        with server.running():
            for name, (file, options) in LOGS.items():
                path = str(data(file))
                rounds = [_one_round(browser, server, path, options) for _ in range(ROUNDS)]
                peer, *ours = medians(rounds)
                for measure, wait in zip(MEASURES, ours, strict=True):
                    yield versus(f"{name}: {measure}", wait, "a bare plot with pandas", peer)


def _one_round(browser, server, path, options):
    """The peer's seconds, and ours to the sequence view and to the end: cold, and then warm."""
    ours = OURS.format(path=path)
    with tempfile.TemporaryDirectory() as cache:
        return [
            *_timed(browser, server, cache, PEER.format(path=path, options=options), [_plot]),
            *_timed(browser, server, cache, ours, [_sequence, _every_view]),
            *_timed(browser, server, cache, ours, [_sequence, _every_view]),
        ]


def _timed(browser, server, cache, cell, waits):
    """The seconds until each wait is over, with a new kernel and a browser that has cached nothing."""
    with browser.new_context(viewport={"width": 1366, "height": 1000}) as context:
        context.set_default_timeout(180_000)
        notebook = Notebook(context.new_page(), server, cell, run=False)
        notebook.run(f"import os; os.environ['NUMBA_CACHE_DIR'] = {cache!r}")
        # JupyterLab is still loading itself, and nobody runs a cell in the first second.
        notebook.page.wait_for_timeout(2000)
        started = time.perf_counter()
        notebook.start_cells()
        seconds = []
        for wait in waits:
            wait(notebook)
            seconds.append(time.perf_counter() - started)
    server.stop_kernels()
    return seconds


def _plot(notebook):
    notebook.page.wait_for_function("document.querySelector('.jp-RenderedImage img')?.complete")


def _sequence(notebook):
    notebook.page.wait_for_function(HAS_INK, arg="msv")


def _every_view(notebook):
    notebook.wait_until_finished()
    notebook.page.wait_for_function(HAS_INK, arg="embedding")
