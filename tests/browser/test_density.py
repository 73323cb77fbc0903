"""The density picture of the sequence view, pixel by pixel."""

import base64
import io

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import dynwidget as dw

from .test_sharing import opened

ROWS, SPAN = 12, 30_000
# Two ends, the part of the time that they are active, and their events in each step.
BUNDLES = [(0, 3, 0, 1), (0, 3, 1, 8), (6, 11, 0, 4), (2, 8, 2, 4)]


def shown(page, tmp_path, directed=False, **traits):
    """A function from a third of the time and a row to the RGBA there, and the groups' colours."""
    events = pd.concat(
        pd.DataFrame(
            {"source": a, "target": b, "time": np.arange(0, SPAN // 3, 5).repeat(count)}
        ).eval(f"time = time + {third * SPAN // 3}")
        for a, b, third, count in BUNDLES
    )
    net = dw.read(events, nodes=range(ROWS), directed=directed)
    order = dw.ordering.Given(range(ROWS))
    plain_lines = {"marks": "lines", "spread_ties": False}
    w = dw.Explorer(
        net, color=lambda node: node < 6, views="msv", ordering=order, **plain_lines, **traits
    )
    w.to_html(tmp_path / "page.html")
    view = opened(page, tmp_path / "page.html")
    view.settle()
    address = view.root().locator('[data-view="msv"] canvas').first.evaluate("c => c.toDataURL()")
    image = np.asarray(Image.open(io.BytesIO(base64.b64decode(address.split(",")[1]))))
    width = image.shape[1]
    # The plot lies below the traffic and above the axis.
    top, height = 46, len(image) - 46 - 32
    groups = w._groups
    colors = [
        list(bytes.fromhex(groups["colors"][groups["names"].index(name)][1:]))
        for name in ("True", "False")
    ]

    def at(third, row):
        y, x = int(top + (row + 0.5) / ROWS * height), int(width * (0.21 + third * 0.31))
        return np.median(image[y, x - 20 : x + 20], axis=0)

    return at, *colors


@pytest.mark.parametrize("directed", [False, True])
def test_ink_lies_between_the_ends_in_their_colour(page, tmp_path, directed):
    at, upper, lower = shown(page, tmp_path, directed)
    inked = [[row for row in (1, 4, 5, 7, 10) if at(third, row)[3]] for third in range(3)]
    assert inked == [[1, 7, 10], [1], [4, 5, 7]]
    assert at(1, 2)[:3] == pytest.approx(upper, abs=3)
    assert at(0, 10)[:3] == pytest.approx(lower, abs=3)
    assert np.ptp(at(2, 5)[:3]) < 30
    assert at(0, 2)[3] < at(0, 10)[3] < at(1, 2)[3] == 255
    assert (at(1, 1)[3] < at(1, 2)[3]) == directed


def test_events_outside_the_selection_fade(page, tmp_path):
    at, upper, _ = shown(page, tmp_path, selected_nodes=[0, 3])
    assert at(1, 1)[:3] == pytest.approx(upper, abs=3)
    assert at(0, 10)[3] > 0
    assert at(0, 10)[:3].min() > 200
