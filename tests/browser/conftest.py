import pytest
from playwright.sync_api import expect, sync_playwright

from ..support import chromium
from ..support.lab import Notebook, Server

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
    server = Server(tmp_path_factory.mktemp("lab"))
    with server.running():
        yield server


@pytest.fixture
def notebook(page, lab):
    """Opens these cells in JupyterLab and runs them."""
    opened = []

    def open_notebook(first, *cells):
        opened.append(Notebook(page, lab, IMPORTS + first, *cells))
        return opened[-1]

    yield open_notebook
    lab.stop_kernels()
    assert [fault for each in opened for fault in each.faults] == []
