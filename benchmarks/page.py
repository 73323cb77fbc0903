"""A bare page that holds the front end, for timing its frames."""

import base64
import contextlib
import json
import subprocess
import tempfile

from playwright.sync_api import sync_playwright

from tests.support import chromium

from .tools import ROOT

WIDTH = 1300
REVIVE = """(text) => JSON.parse(text, (key, value) =>
  key === "buffer" ? Uint8Array.from(atob(value), (c) => c.charCodeAt(0)) : value)"""
CALL = """async ([name, runs]) =>
  bench[name](revive(await document.querySelector("input[type=file]").files[0].text()), runs)"""


@contextlib.contextmanager
def bench_page():
    build = ["node", "bench/build.mjs"]
    script = subprocess.run(
        build, cwd=ROOT / "js", capture_output=True, text=True, check=True
    ).stdout
    with sync_playwright() as playwright:
        page = chromium.launch(playwright).new_page(viewport={"width": WIDTH, "height": 900})
        page.set_content("<input type=file hidden>")
        page.add_style_tag(path=ROOT / "dynwidget/static/widget.css")
        page.add_script_tag(content=f"{script};window.revive = {REVIVE}")
        yield page


def as_text(value):
    return json.dumps(value, default=lambda buffer: base64.b64encode(buffer).decode())


def frame_seconds(page, widget, *runs):
    """The median frame of each run, which is a list of changes to the browser's state."""
    return [millis / 1000 for millis in call_with_state(page, "frames", widget, runs)]


def call_with_state(page, name, widget, changes):
    """Call a function of the page's `bench` with the widget's state and some changes to it."""
    with tempfile.NamedTemporaryFile("w") as state:
        # As a file it reaches the page many times faster than as an argument.
        state.write(as_text(widget.get_state()))
        state.flush()
        page.locator("input[type=file]").set_input_files(state.name)
        return page.evaluate(CALL, [name, changes])
