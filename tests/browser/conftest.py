import pytest
from playwright.sync_api import expect, sync_playwright

from ..support import chromium
from ..support.lab import IS_CLASSIC, ClassicNotebook, Notebook, Server

expect.set_options(timeout=30_000)

IMPORTS = "import dynwidget as dw, ipywidgets, numpy as np, pandas as pd\n"


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1400, "height": 1500}) as context:
        context.set_default_timeout(30_000)
        yield context.new_page()


@pytest.fixture(scope="package")
def lab(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("lab"), "notebook" if IS_CLASSIC else "jupyterlab")
    with server.running():
        yield server


@pytest.fixture
def notebook(page, lab):
    """Opens these cells in JupyterLab, or else the classic Notebook, and runs them."""
    kind = ClassicNotebook if IS_CLASSIC else Notebook
    opened = []

    def open_notebook(first, *cells, run=True):
        opened.append(kind(page, lab, IMPORTS + first, *cells, run=run))
        return opened[-1]

    yield open_notebook
    lab.stop_kernels()
    assert [fault for each in opened for fault in each.faults] == []
