"""Questions of who and how much, answered by pointing and checked against pandas."""

import pandas as pd
import pytest
from playwright.sync_api import expect

import dynwidget as dw

from ..support.reading import (
    counts_in_status,
    downloaded_csv,
    matrix_tip,
    number,
    panel,
    press,
    table_on_screen,
    type_brush,
    type_into,
)
from .test_first_picture import exported

ROLES = ["ADM", "MED", "NUR", "PAT"]


@pytest.fixture(params=["notebook", "page"])
def explore(request, page, data, tmp_path):
    """Opens the network of some Python, with the table and the matrix, in either host."""

    def open_explorer(call):
        code = f"w = dw.Explorer({call}, views=['msv', 'matrix', 'table'])"
        if request.param == "notebook":
            return request.getfixturevalue("notebook")(f"{code}\nw")
        names = {"dw": dw}
        exec(code, names)
        return exported(page, names["w"], tmp_path)

    return open_explorer


@pytest.fixture(scope="module")
def ward(data):
    names = ["time", "a", "b", "role_a", "role_b"]
    rows = pd.read_csv(data / "hospital_lyon_contacts.dat.gz", sep="\t", names=names)
    first = dw.datasets.hospital().time_range[0]
    rows["time"] = first + pd.to_timedelta(rows["time"] - rows["time"].min(), unit="s")
    rows["roles"] = [
        " ".join(sorted(roles)) for roles in zip(rows.role_a, rows.role_b, strict=True)
    ]
    return rows


@pytest.fixture(scope="module")
def mail(data):
    path = data / "forms" / "communication.csv"
    rows = pd.read_csv(path, sep=";", parse_dates=["EventDate"])
    return f"dw.read({str(path)!r}, directed=True)", rows


def cell_of(view, first, second):
    title, values = matrix_tip(view, ROLES.index(first), ROLES.index(second))
    assert title == f"{first} – {second}"
    return values


def test_which_nurse_had_most_contact_with_patients(explore, ward):
    rows = ward[ward["roles"] == "NUR PAT"]
    readings = rows["a"].where(rows["role_a"] == "NUR", rows["b"]).value_counts()
    assert (readings.index[0], readings.iloc[0]) == (1115, 852)

    view = explore("dw.datasets.hospital()")
    view.root().get_by_label("Rows of the matrix").select_option("group by group")
    view.settle()
    cell_of(view, "NUR", "PAT")
    view.page.keyboard.press("Enter")
    expect(view.status()).to_contain_text(f"{len(rows):,} after filters")
    table = table_on_screen(view)
    nurses = table[table["role"] == "NUR"]
    assert nurses["node"].tolist() == list(map(str, readings.index[: len(nurses)]))
    assert nurses["events"].map(number).tolist() == readings.iloc[: len(nurses)].tolist() != []


def test_how_nurses_and_doctors_mix(explore, ward):
    rows = ward[ward["roles"] == "MED NUR"]
    is_day = rows["time"].dt.hour.between(8, 19)
    view = explore("dw.datasets.hospital()")
    view.root().get_by_label("Rows of the matrix").select_option("group by group")
    press(view, "Filters")
    for (start, stop), expected in ((("8", "20"), is_day.sum()), (("20", "8"), (~is_day).sum())):
        type_into(view, "hour from", start)
        type_into(view, "hour until", stop)
        assert number(cell_of(view, "NUR", "MED")["events"]) == expected
    press(view, "Remove hour from 20 until 8")

    type_brush(view, "2010-12-07", "2010-12-08")
    press(view, "Set baseline")
    type_brush(view, "2010-12-09", "2010-12-10")
    tuesday, thursday = (int((rows["time"].dt.day_of_week == day).sum()) for day in (1, 3))
    assert {name: number(text) for name, text in cell_of(view, "NUR", "MED").items()} == {
        "events": thursday,
        "in the baseline": tuesday,
        "down": thursday - tuesday,
    }
    by_day = [ward[ward["time"].dt.day_of_week == day] for day in (1, 3)]
    before, now = (pd.concat([day["a"], day["b"]]).value_counts() for day in by_day)
    for row in table_on_screen(view).itertuples():
        counts = (now.get(int(row.node), 0), before.get(int(row.node), 0))
        assert (number(row.events), number(row.baseline)) == counts
        assert row.change.startswith("new") == (counts[1] == 0)


def test_where_is_17_and_whom_do_they_write_to(explore, mail):
    call, rows = mail
    view = explore(call)
    type_into(view, "Find nodes", "17")
    press(view, "Focus")
    own = table_on_screen(view).iloc[0]
    assert (own["node"], own["sent"], own["received"]) == ("17", "2,086", "1,290")
    assert ((rows["Sender"] == 17).sum(), (rows["Recipient"] == 17).sum()) == (2086, 1290)
    view.surface("msv").press("ArrowDown")
    expect(view.surface("msv").get_by_role("tooltip").locator("strong")).to_have_text("17")

    view.root().get_by_label("Rows of the table").select_option("pairs")
    sent = table_on_screen(view).query("source == '17'").iloc[0]
    recipients = rows.loc[rows["Sender"] == 17, "Recipient"].value_counts()
    assert (int(sent["target"]), number(sent["events"])) == (
        recipients.index[0],
        recipients.iloc[0],
    )
    assert panel(view, "table").locator("canvas").count() == len(table_on_screen(view))

    touching = rows[(rows["Sender"] == 17) | (rows["Recipient"] == 17)]
    partners = {*touching["Sender"], *touching["Recipient"]}
    press(view, "Step out")
    reached = rows["Sender"].isin(partners) | rows["Recipient"].isin(partners)
    assert counts_in_status(view) == (len(rows), reached.sum())
    press(view, "Back")
    assert counts_in_status(view) == (len(rows), len(touching))


def test_the_heavy_pairs_of_a_burst_as_a_file(explore, mail):
    call, rows = mail
    view = explore(call)
    view.drag("msv", (0.2, 0.5), (0.3, 0.5))
    view.settle()
    start, stop = (
        view.root().get_by_label(f"Brush {end}").input_value() for end in ("from", "until")
    )
    burst = rows[(rows["EventDate"] >= start) & (rows["EventDate"] < stop)]
    view.root().get_by_label("Rows of the table").select_option("events")
    expect(panel(view, "table")).to_contain_text(f"{len(burst):,} events")
    assert pd.Timestamp(table_on_screen(view)["time"][0]) == burst["EventDate"].min()

    press(view, "Filters")
    type_into(view, "Least events of a pair", "20")
    heavy = burst[burst.groupby(["Sender", "Recipient"]).transform("size") >= 20]
    assert counts_in_status(view) == (len(burst), len(heavy))
    file = downloaded_csv(view, parse_dates=["time"])
    assert len(heavy) > 0
    assert sorted(file[["source", "target", "time"]].itertuples(False, None)) == sorted(
        heavy.itertuples(False, None)
    )


def test_who_received_the_negative_ratings_of_august_2013(explore, data):
    path = data / "soc-sign-bitcoinotc.csv.gz"
    rows = pd.read_csv(path, names=["source", "target", "rating", "time"])
    month = pd.to_datetime(rows["time"], unit="s").dt.strftime("%Y-%m")
    received = rows.loc[(month == "2013-08") & (rows["rating"] < 0), "target"].value_counts()

    roles = "source=0, target=1, weight=2, time=3, time_unit='s', directed=True"
    view = explore(f"dw.read({str(path)!r}, {roles})")
    type_brush(view, "2013-08", "2013-09")
    press(view, "Filters")
    # The bars from -10 to -1, of the 21 from -10 to 10.
    bars = view.root().get_by_label("weight", exact=True).locator(".dw-histogram > span")
    bars.nth(0).drag_to(bars.nth(9))
    expect(view.root().get_by_label("Restrictions")).to_contain_text("weight < 0")
    press(view, "received")
    table = table_on_screen(view)
    assert table["received"].map(number).tolist() == received.iloc[: len(table)].tolist()
    assert table["received"].map(number).tolist() == received[table["node"].map(int)].tolist()
