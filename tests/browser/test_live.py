"""Streams and scans, in JupyterLab."""

from playwright.sync_api import expect

from ..support.lab import KERNEL_IS_IDLE


def test_a_stream_updates_a_displayed_widget(notebook):
    nb = notebook(
        "stream = dw.Stream(keep=500)\nw = dw.Explorer(stream, ordering=dw.ordering.Label())\nw"
    )
    bar = nb.root().locator(".dw-stream")
    nb.run(
        "def feed(start, stop): stream.push([(t % 7, t // 50, t) for t in range(start, stop)])\nfeed(0, 100)"
    )
    expect(nb.status()).to_contain_text("100 of 100 events")
    nb.run("feed(100, 400); stream.push([(1, 99, 250)]); feed(400, 600)")
    expect(bar).to_contain_text("Live: 601 events; 1 late, inserted101 older")
    expect(nb.status()).to_contain_text("500 of 500 events")
    assert nb.value("w._network['eventCount']") == 100

    appended = nb.picture("msv")
    bar.get_by_role("button", name="Pause").click()
    expect(nb.status()).to_contain_text("covered")
    assert nb.picture("msv") == appended
    nb.run("feed(600, 650)")
    nb.drag("msv", (0.3, 0.5), (0.6, 0.5))
    nb.until_true("w.time_range is not None")
    expect(nb.status()).to_contain_text(f"; {nb.value('w.selection.n_events')} events")
    expect(bar).to_contain_text("Paused at 601")
    bar.get_by_role("button", name="Resume").click()
    expect(bar).to_contain_text("Live: 651")

    for start in (650, 700):
        nb.run(f"feed({start}, {start + 50})")
        expect(bar).to_contain_text(f"Live: {start + 51}")
    nb.command("docmanager:save")
    nb.page.reload()
    nb.page.wait_for_function(KERNEL_IS_IDLE)
    nb.until_true("w._session.source.live_status.n_events == 751")
    expect(nb.status()).to_contain_text("500 of 500 events")
    before = nb.picture("msv")
    bar.get_by_role("button", name="Reorder").click()
    nb.until(lambda: nb.picture("msv") != before)


def test_zooming_into_a_scan_fetches_exact_events(notebook):
    nb = notebook(
        "dw.datasets.synthetic_school().events.to_parquet('log.parquet')\n"
        "w = dw.Explorer(dw.scan('log.parquet'), views='msv', max_events=5000)\nw"
    )
    expect(nb.status()).to_contain_text("aggregated")
    nb.zoom("msv", 0.12, 0.5, notches=4)
    expect(nb.status()).to_contain_text("exact events in view")

    nb.run("import os; os.remove('log.parquet'); zoom = w.time_zoom")
    nb.page.mouse.move(0, 0)
    before = nb.picture("msv")
    nb.surface("msv").press("ArrowRight")
    expect(nb.root().get_by_role("alert")).to_contain_text("The query failed")
    nb.until(lambda: nb.picture("msv") == before)
    assert nb.value("w.time_zoom == zoom")


def test_fifty_quick_slider_moves_end_on_the_last(notebook):
    nb = notebook("w = dw.Explorer(dw.datasets.synthetic_school(), views=['msv', 'comparison'])\nw")
    move = """async (slider) => {
      for (let step = 1; step <= 50; step++) {
        slider.value = 0.2 + step / 100;
        for (const kind of ["input", "change"]) slider.dispatchEvent(new Event(kind));
        await new Promise((done) => setTimeout(done, 8));
      }
    }"""
    for label, trait in (("Node sample rate", "node_sample_rate"), ("Sample rate", "sample_rate")):
        slider = nb.root().get_by_label(label, exact=True)
        slider.evaluate(move)
        nb.until_true(f"w.{trait} == 0.7 and w._worker.wait(0)")
        expect(slider).to_have_value("0.7")
    expect(nb.status()).to_contain_text("84 of 120 nodes")
