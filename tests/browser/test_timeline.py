"""Slices, the activity map and playback, in JupyterLab."""

from playwright.sync_api import expect

SLICED = """
net = dw.datasets.synthetic_school()
w = dw.Explorer(net, color="class", views=["msv", "activity"], slicing=dw.slicing.Adaptive(), height=400)
slices = w.slicing.apply(net)
w"""


def test_an_uneven_axis_speaks_real_time_in_both_views(notebook):
    nb = notebook(SLICED)
    expect(nb.status()).to_contain_text(
        f"{nb.value('net.n_events - slices.network.n_events'):,} merged by slicing"
    )
    sequence = nb.picture("msv")
    nb.drag("activity", (0.2, 0.5), (0.4, 0.5))
    nb.until_true("w.time_range is not None")
    assert nb.value("all(end in slices.bounds for end in w.time_range)")
    assert nb.picture("msv") != sequence
    expect(nb.status()).to_contain_text(f"; {nb.value('w.selection.n_events'):,} events")

    nb.page.mouse.move(*nb.point("activity", 0.3, 0.3))
    name, _, time, _, number, _, count = (
        nb.root().get_by_role("tooltip").locator("*").all_inner_texts()
    )
    nb.run(
        f"start, stop = slices.bounds[{number}:{number} + 2]; e = net.between(start, stop).events"
    )
    assert time.startswith(nb.value("f'{start:%a %d %b %Y, %H:%M}'"))
    assert int(count) == nb.value(
        f"int((e[['source', 'target']] == {name.split()[0]!r}).sum().sum())"
    )

    cells = nb.picture("activity")
    nb.zoom("msv", 0.5, 0.5)
    nb.until(lambda: nb.picture("activity") != cells)

    nb.root().get_by_label("Event filter").first.select_option("between groups")
    expect(nb.status()).to_contain_text("filtered out")
    nb.root().get_by_label("Time axis").first.select_option("continuous time")
    expect(nb.status()).not_to_contain_text("merged")
    assert nb.value("(w.time_axis, w.event_filter)") == ("continuous", "between")


def test_playback_and_gliding(notebook):
    nb = notebook(SLICED)
    nb.run("w.current_slice = 5")
    reading = nb.root().locator(".dw-slices output")
    expect(reading).to_contain_text("Slice 5 of")
    nb.root().get_by_role("button", name="Play").click()
    expect(reading).not_to_contain_text("Slice 5 of")
    assert nb.value("w.current_slice") == 5
    nb.root().get_by_role("button", name="Pause").click()
    nb.until_true("w.current_slice > 5")

    count_frames = """(canvas) => {
      window.frames_seen = new Set();
      const look = () => (frames_seen.add(canvas.toDataURL()), requestAnimationFrame(look));
      look();
    }"""
    nb.surface("activity").locator("canvas").first.evaluate(count_frames)
    nb.run("w.ordering = dw.ordering.Degree()")
    nb.until(lambda: nb.page.evaluate("frames_seen.size") > 2)
