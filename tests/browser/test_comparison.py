"""The charts that compare models."""

import numpy as np
import pandas as pd
import pytest

import dynwidget as dw

from ..support.bare_host import BareHost

# Every text that is written on a canvas, and whether it lies between the canvas's sides.
SPY = """() => {
  window.written = [];
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const ink = this.measureText(text);
    const left = x - ink.actualBoundingBoxLeft;
    const right = x + ink.actualBoundingBoxRight;
    written.push([text, left >= 0 && right <= this.canvas.clientWidth]);
    fillText.call(this, text, x, y);
  };
}"""


@pytest.mark.parametrize("time_span", [10**3, 10**9, 10**13])
def test_no_tick_loses_a_digit_at_the_side_of_its_chart(page, time_span):
    random = np.random.default_rng(0)
    nodes = random.integers(50, size=(20_000, 2))
    log = pd.DataFrame(nodes, columns=["source", "target"])
    log["time"] = (random.random(len(log)) ** 12 * time_span).astype(int)
    w = dw.Explorer(dw.read(log), views="comparison", compare="slicings", color=None)
    charts = w.get_state()["_comparison"]["rivals"]["charts"]
    labels = {label for chart in charts for _, label in chart["xTicks"] + chart["yTicks"]}

    page.evaluate(SPY)
    host = BareHost(page)
    host.show(w)
    host.until(lambda: labels <= {text for text, _ in page.evaluate("written")})
    cut = {text for text, is_whole in page.evaluate("written") if not is_whole}
    assert cut & labels == set()
