"""Record what a release offers, saves and draws. Put its package first on the path:

    PYTHONSAFEPATH=1 PYTHONPATH=<a folder with its dynwidget/>:. \\
        python -m tests.release.record api files pictures

Saved files are never recorded again. After a deliberate change to how a view looks, record
`pictures` alone with the current package, and look at them.
"""

import json
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import dynwidget as dw

from ..support import chromium
from ..support.pictures import picture_in_browser, picture_of_figure, save_reference
from .api import public_api
from .cases import FIGURES, NETWORKS, PICTURED, PICTURES, SAVED, SAVED_EXPLORERS, WRITTEN


def record_api():
    lines = [f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in public_api().items()]
    (SAVED / "api.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record_files():
    for name, (case, settings) in SAVED_EXPLORERS.items():
        if not (SAVED / name).exists():
            dw.Explorer(NETWORKS[case](), **settings).save(SAVED / name)
    for name in WRITTEN:
        if not (SAVED / name).exists():
            NETWORKS[name.split(".")[0]]().write(SAVED / name)


def record_figures():
    FIGURES.mkdir(exist_ok=True)
    for case, view in PICTURED:
        figure = picture_of_figure(dw.load(SAVED / f"{case}.dynw"), view)
        save_reference(figure, FIGURES / f"{case}-{view}-figure.png")


def record_pictures():
    record_figures()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = chromium.launch(playwright)
        for case, view in PICTURED:
            explorer = dw.load(SAVED / f"{case}.dynw")
            screenshot = picture_in_browser(browser.new_page(), explorer, view, Path(folder))
            save_reference(screenshot, PICTURES / f"{case}-{view}-browser.png")


RECORDERS = {
    "api": record_api,
    "files": record_files,
    "figures": record_figures,
    "pictures": record_pictures,
}

if __name__ == "__main__":
    for part in sys.argv[1:]:
        RECORDERS[part]()
