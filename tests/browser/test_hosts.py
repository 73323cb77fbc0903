"""One round trip in each other host: a brush reaches Python, whose answer repaints the widget."""

import textwrap

from playwright.sync_api import expect

from ..support.lab import Notebook, Page, Server, free_port, serving, write_notebook

CELL = """import dynwidget as dw
w = dw.Explorer(dw.datasets.synthetic_school(), color="class")
w.observe(lambda change: setattr(w, "ordering", dw.ordering.Degree()), "time_range")
w"""


def round_trip(shown):
    shown.surface("msv").wait_for(timeout=120_000)
    expect(shown.status()).to_contain_text("% covered")
    before = shown.picture("embedding")
    shown.drag("msv", (0.1, 0.5), (0.2, 0.5))
    expect(shown.root()).to_contain_text("rows by Degree")
    assert shown.picture("embedding") != before
    shown.root().get_by_role("button", name="Code").click()
    expect(shown.root().get_by_label("Python code")).to_contain_text("time_range=")
    assert shown.faults == []


def test_notebook_7(page, tmp_path):
    server = Server(tmp_path, "notebook")
    with server.running():
        round_trip(Notebook(page, server, CELL))


def test_voila(page, tmp_path):
    write_notebook(tmp_path / "app.ipynb", [CELL])
    port = free_port()
    with serving(
        tmp_path,
        ["voila", "app.ipynb", "--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}"],
        port,
    ):
        shown = Page(page)
        page.goto(f"http://127.0.0.1:{port}", timeout=120_000)
        round_trip(shown)


def test_marimo(page, tmp_path):
    body = textwrap.indent(f"{CELL}\nreturn", "    ")
    (tmp_path / "app.py").write_text(
        f"import marimo\napp = marimo.App(width='full')\n\n@app.cell\ndef _():\n{body}\n"
    )
    port = free_port()
    with serving(
        tmp_path,
        ["marimo", "run", "app.py", "--headless", "--host=127.0.0.1", f"--port={port}"],
        port,
    ):
        shown = Page(page)
        page.goto(f"http://127.0.0.1:{port}")
        round_trip(shown)
