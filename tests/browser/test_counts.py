"""After any restrictions, what the browser counts by itself is what Python gives."""

import io
import random

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

import dynwidget as dw
from dynwidget.io import _events_as_csv

from ..support.bare_host import BareHost
from ..support.logs import changes, explorer_of, rich_networks
from ..support.networks import network
from ..support.reading import (
    counts_in_status,
    downloaded_csv,
    matrix_tip,
    number,
    panel,
    press,
    table_on_screen,
    type_into,
)
from .test_first_picture import exported


def as_numbers(table, names, columns):
    rows = table[table["events"].map(str) != "0"].set_index(names)[columns]
    return rows.map(lambda cell: number(str(cell))).to_dict("index")


def assert_counts_agree(view, w):
    filtered = w.filtered
    whole = (w.network.n_events,) * 2
    assert (counts_in_status(view) or whole) == (w.selection.n_events, filtered.n_events)
    table = table_on_screen(view)
    if w.table_rows == "events":
        expected = filtered.events.head(len(table))
        assert table[["source", "target"]].to_numpy().tolist() == (
            expected[["source", "target"]].to_numpy().tolist()
        )
        assert (
            panel(view, "table")
            .locator(".dw-caption")
            .inner_text()
            .startswith(f"{filtered.n_events} event")
        )
        return
    if w.table_rows == "nodes":
        names, expected = ["node"], dw.metrics.nodes(filtered).reset_index(names="node")
    else:
        names, expected = ["source", "target"], dw.metrics.pairs(filtered)
    columns = [
        name for name in ("events", "sent", "received", "partners", "weight") if name in table
    ]
    assert as_numbers(table, names, columns) == as_numbers(expected, names, columns)
    expected = expected.set_index(names)
    for row, cells in table[table["events"] != "0"].set_index(names).iterrows():
        for name in ("first", "last"):
            time = expected.loc[row, name]
            if isinstance(time, pd.Timestamp):
                assert pd.Timestamp(cells[name]) == time.tz_localize(None)
            else:
                assert number(cells[name]) == time


def test_the_browser_counts_what_python_counts(page):
    view = BareHost(page)

    @settings(max_examples=30)
    @given(st.data())
    def check(data):
        net = data.draw(rich_networks())
        w = explorer_of(net, views=["msv", "table", "matrix"])
        w.matrix_rows = "groups"
        w.height = 1200
        view.show(w)
        for name, value in data.draw(st.lists(changes(net), min_size=4, max_size=7)):
            setattr(w, name, value)
            w.table_rows = data.draw(st.sampled_from(["nodes", "pairs", "events"]))
            view.follow(w)
            assert_counts_agree(view, w)
            drawn = w.figure("msv").axes[0].child_axes[0].get_title("left")
            assert view.status().inner_text().partition(" of ")[0] == drawn.partition(" of ")[0]
        w.selected_nodes = []
        view.follow(w)
        expected = dw.metrics.mixing(w.filtered, by="team").loc["y", "x"]
        assert number(matrix_tip(view, 1, 0)[1]["events"]) == expected
        assert view.faults == []

    check()


def test_python_follows_any_gestures(notebook):
    nb = notebook(
        "w = dw.Explorer(dw.datasets.synthetic_school(), views=['msv', 'matrix', 'table'])\nw"
    )
    press(nb, "Filters")
    rng = random.Random(0)
    hours = nb.root().get_by_label("hour", exact=True).locator(".dw-histogram > span")

    def click_one_of(candidates):
        nb.settle()
        if count := candidates.count():
            candidates.nth(rng.randrange(count)).click()

    def share():
        return rng.uniform(0.2, 0.9)

    gestures = [
        lambda: nb.drag("msv", (share(), 0.5), (share(), 0.5)),
        lambda: nb.drag("msv", (0.02, share()), (0.02, share())),
        lambda: nb.page.mouse.click(*nb.point("matrix", *[share()] * 2)),
        lambda: click_one_of(panel(nb, "table").locator("tr:has(td)")),
        lambda: click_one_of(nb.root().locator(".dw-values button")),
        lambda: click_one_of(nb.root().get_by_role("button", name="Focus", exact=True)),
        lambda: hours.nth(rng.randrange(7, 11)).drag_to(hours.nth(rng.randrange(11, 18))),
        lambda: type_into(nb, "Least events of a pair", str(rng.randrange(1, 9))),
        *[lambda: click_one_of(nb.root().locator("[aria-label^=Remove]:enabled"))] * 3,
    ]
    whole = (nb.value("w.network.n_events"),) * 2
    seen = set()
    for _ in range(45):
        rng.choice(gestures)()
        nb.until(
            lambda: (
                (counts_in_status(nb) or whole)
                == nb.value("(w.selection.n_events, w.filtered.n_events)")
            ),
            seconds=10,
        )
        seen.add(counts_in_status(nb))
    assert len(seen) > 15


def test_a_page_writes_the_file_that_python_writes(page, tmp_path):
    @settings(max_examples=8)
    @given(rich_networks())
    def check(net):
        w = dw.Explorer(net, views=["table"], filters={"source": ["a", "b", "=c", "<b>d"]})
        if w.filtered.n_events == 0:
            return
        view = exported(page, w, tmp_path)
        dates = {"parse_dates": ["due"]}
        expected = pd.read_csv(io.BytesIO(_events_as_csv(w.filtered)), **dates)
        pd.testing.assert_frame_equal(downloaded_csv(view, **dates), expected, check_dtype=False)

    check()


def test_labels_stay_text_in_the_table_the_chips_and_the_file(page, tmp_path):
    labels = ["<img src=x onerror=alert(1)>", '=HYPERLINK("x","y")']
    w = dw.Explorer(network([(*labels, 0)]), views=["table"], selected_nodes=labels)
    w.annotations = [dw.Annotation(labels[0], nodes=labels)]
    view = exported(page, w, tmp_path)
    assert sorted(table_on_screen(view)["node"]) == labels
    expect(view.root().get_by_label("Restrictions")).to_contain_text(labels[0])
    assert view.root().locator("img").count() == 0
    assert downloaded_csv(view).loc[0, ["source", "target"]].tolist() == [
        labels[0],
        f"'{labels[1]}",
    ]


def test_the_table_scrolls_to_the_last_of_a_million_rows(page, tmp_path):
    times = pd.RangeIndex(1_000_000)
    rows = pd.DataFrame({"source": times % 7, "target": times % 11, "time": times})
    w = dw.Explorer(dw.read(rows), views=["table"], table_rows="events", color=None)
    view = exported(page, w, tmp_path)
    view.root().locator(".dw-scroller").evaluate("box => box.scrollTop = box.scrollHeight")
    view.until(lambda: table_on_screen(view)["time"].iloc[-1] == "999,999")
    press(view, "time ↑")
    view.until(lambda: table_on_screen(view)["time"].iloc[0] == "999,999")


def test_counts_of_a_thinned_log_say_that_they_are_estimates(page, school, tmp_path):
    w = dw.Explorer(school, views=["table"], max_events=500, selected_nodes=["2B-01"])
    view = exported(page, w, tmp_path)
    expect(panel(view, "table")).to_contain_text("Estimates")
    expect(view.status()).to_contain_text("about")
    press(view, "CSV")
    expect(
        view.root().get_by_role("alert").filter(has_text="only a part of the log")
    ).to_be_visible()
