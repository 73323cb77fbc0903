"""Which column holds what, where a quick guess would give a plausible and wrong network."""

import warnings

import numpy as np
import pandas as pd
import pytest

import dynwidget as dw

from ..support.doubts import counts, lines, quietly, refusal, suggested, with_warning
from ..support.networks import rows_of

CONTACTS = [(31220 + 20 * step, 1 + step % 5, 1 + (2 * step + 1) % 7) for step in range(12)]


def contacts(spoil=None, sep=","):
    rows = [list(map(str, row)) for row in CONTACTS]
    if spoil:
        row, column, text = spoil
        rows[row][column] = text
    return "".join(sep.join(row) + "\n" for row in rows)


def test_a_start_and_an_end_are_not_the_nodes(file):
    text = lines("1 2 20 40 / 1 3 40 60 / 1 4 60 80 / 2 3 80 100 / 2 4 100 120 / 3 4 120 140")
    net, message = with_warning("start and end share values", file(text.replace(" ", "\t")))
    assert counts(net) == (4, 6) and net.events["end"].iloc[0] == 40
    assert list(map(counts, suggested(message))) == [(4, 6), (7, 6)]


@pytest.mark.parametrize(
    "names",
    [
        "originfarm,destinationfarm,origin_lat,destination_lat",
        "from_farm,to_farm,from_x,from_y",
        "src_ip,dst_ip,src_share,dst_share",
        "home_team,away_team,score1,score2",
    ],
)
def test_measures_are_not_the_nodes(file, names):
    path = file(lines(f"{names},date / A,B,41.5,42.5,2021-05-01 / B,C,42.5,43.5,2021-05-02"))
    assert quietly(path).nodes.index.tolist() == ["A", "B", "C"]


@pytest.mark.parametrize("period", ["2001,2004", "2001-01-05,2004-01-05"])
def test_from_and_to_may_be_a_period(file, period):
    later = period.replace("200", "201")
    net = quietly(file(lines(f"wife,husband,from,to / a,b,{period} / c,a,{later}")))
    assert counts(net) == (3, 2) and "end" in net.events


@pytest.mark.parametrize("names", ["dstAccount,srcAccount", "toaddress,fromaddress"])
def test_a_header_above_text_alone(file, names):
    net = quietly(file(lines(f"{names} / ann,bob / cy,bob")))
    assert counts(net) == (3, 2) and set(net.events["source"]) == {"bob"}


def test_a_first_row_that_could_be_either(file):
    with_warning(
        "taken for an event.*header=True", file(lines("Kunde,Berater / a@x,b@x / c@x,b@x"))
    )
    with_warning(
        "taken for a header.*header=False", file(lines("n1,n2,soon / n3,n4,2001 / n4,n5,2003"))
    )


def test_zeek(file):
    text = lines(
        "#separator \\x09 / #path conn / #fields ts id.orig_h id.orig_p id.resp_h id.resp_p "
        "orig_pkts resp_pkts note / #types time addr port addr port count count string / "
        '1700000000.5 10.0.0.1 80 10.0.0.2 81 1 2 "odd / 1700000001.5 10.0.0.2 81 10.0.0.3 80 2 - - / '
        "#close 2023-11-14"
    )
    path = file(text.replace(" ", "\t"), "conn.log")
    for net in (quietly(path), quietly(path, source="id.orig_h", target="id.resp_h", time="ts")):
        assert rows_of(net) == [
            ("10.0.0.1", "10.0.0.2", 1700000000.5),
            ("10.0.0.2", "10.0.0.3", 1700000001.5),
        ]
        assert net.events["note"].iloc[0] == '"odd' and net.events["resp_pkts"].isna().iloc[1]


@pytest.mark.parametrize("other", ["air_time", "travel_time", "turnaround_time"])
def test_a_length_of_time_is_not_the_time(file, other):
    path = file(lines(f"origin,dest,year,month,day,{other} / a,b,2020,12,1,227 / b,c,2021,1,2,150"))
    net = quietly(path)
    assert net.time_range == (pd.Timestamp("2020-12-01"), pd.Timestamp("2021-01-02"))
    assert net.events[other].tolist() == [227, 150]


@pytest.mark.parametrize("text", ["#VALUE!", "ca. 31220", "?"])
@pytest.mark.parametrize("row", [0, 5, 11])
@pytest.mark.parametrize("sep", [",", "\t"])
def test_one_bad_time_does_not_make_the_network_static(file, text, row, sep):
    assert rows_of(quietly(file(contacts(sep=sep))), "time", "source", "target") == CONTACTS
    refusal(f"line {row + 1}, column 0", file(contacts((row, 0, text), sep)))


def test_one_bad_year_under_a_header(file):
    path = file(lines("source,target,year / a,b,2001 / b,c,unknown / c,a,2003"))
    with_warning("line 3.*'unknown' keeps the column from being the time", path)


def test_a_few_rows_that_leave_no_doubt(file):
    assert rows_of(quietly(file(lines("20 1 2 / 40 2 3 / 60 1 3"))))[0] == (1, 2, 20)


def test_an_empty_third_column(file):
    path = file("".join(f"{time},{node},\n" for time, node, _ in CONTACTS))
    with_warning("column 0 is like a time", path)


@pytest.mark.parametrize("cell", ["", "#VALUE!", "12 kg"])
@pytest.mark.parametrize("header", ["u,v,amount,t / ", ""])
def test_one_bad_amount(file, cell, header):
    path = file(lines(f"{header}a,b,5,2001 / b,c,{cell},2002 / c,a,2,2003 / a,c,7,2004"))
    net, _ = with_warning(f"line {3 if header else 2}.* from being the weight.*weight=False", path)
    assert "weight" not in net.events and counts(quietly(path, weight=False)) == (3, 4)


@pytest.mark.parametrize("names", ["Sender;Recipient", "from;to", "caller;callee"])
def test_notes_name_the_direction_and_the_unit(file, names):
    path = file(lines(f"{names};time / a;b;1700000000 / b;c;1700000050"))
    net = quietly(path)
    assert not net.directed and net.time_range[0] == 1_700_000_000
    assert "directed=True" in repr(net) and "time_unit='s'" in repr(net)
    assert "directed=True" not in repr(quietly(path, directed=False))


def test_suggested_calls_pass_over_row_ids_and_empty_columns(file):
    rng = np.random.default_rng(0)
    first, second = rng.integers(1, 9, (2, 40))
    trips = {
        "Rental Id": np.arange(40) + 1,
        "Remarks": "",
        "EndStation Id": second,
        "EndStation Name": [f"Dock {each}" for each in second],
        "StartStation Id": first,
        "StartStation Name": [f"Dock {each}" for each in first],
        "congress": rng.integers(110, 114, 40),
    }
    message = refusal(
        "the two ends", file(pd.DataFrame(trips).to_csv(index=False, sep=";")), sep=";"
    )
    calls = message.partition("for example")[2]
    assert "Rental" not in calls and "Remarks" not in calls
    assert "source='StartStation Id', target='EndStation Id', time='congress', sep=';'" in calls
    assert all(counts(net) == (8, 40) for net in suggested(message))


def test_a_second_question_is_answered_in_the_first(file):
    text = "a,b,c,d,opened,closed / x,y,x,y,2020-01-01,2020-02-01 / y,z,y,z,2020-01-02,2020-02-02"
    assert not any(net.static for net in suggested(refusal("two ends", file(lines(text)))))


def test_a_cover_page_is_passed_over(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        cover = pd.DataFrame([("Title", "Our contacts"), ("Year", "2021")])
        cover.to_excel(book, sheet_name="About", index=False, header=False)
        pd.DataFrame(CONTACTS, columns=["t", "i", "j"]).to_excel(
            book, sheet_name="Data", index=False
        )
    net = quietly(tmp_path / "a.xlsx")
    assert net.n_events == 12 and "Read sheet 'Data'" in repr(net)


def test_a_column_for_each_year(file):
    path = file(lines("origin,dest,flow_1990,flow_1995 / a,b,5,0 / a,c,1,2"))
    long, static = suggested(with_warning("a column for each period", path)[1])
    assert [(*row[:2], row[2].year, row[3]) for row in rows_of(long, *long.events.columns)] == [
        ("a", "b", 1990, 5),
        ("a", "c", 1990, 1),
        ("a", "c", 1995, 2),
    ]
    assert static.static
    refusal("each period", file(lines("origin,dest,flow_1990,flow_1995 / a,b,5,7 / a,c,1,9")))
    _, message = with_warning(
        "each period", file(lines("origin,dest,1990,1995 / a,b,5,3 / a,c,1,2"))
    )
    assert counts(suggested(message)[0]) == (3, 4)


@pytest.mark.parametrize("rows", [2, 3, 6])
def test_the_third_of_three_in_a_list_is_the_time(rows):
    for ids in ("abcdefg", range(7)):
        log = [(ids[row], ids[row + 1], 1) for row in range(rows)]
        assert rows_of(quietly(log)) == log


def test_dropping_is_not_advised_for_a_large_share(file):
    rows = " / ".join(f"a,{'b' if row % 2 else ''},{row}" for row in range(20))
    message = refusal("10 incomplete rows of 20", file(lines(f"source,target,time / {rows}")))
    assert "missing=" not in message and "target=" in message


def test_warnings_point_at_the_callers_line(file, tmp_path):
    ragged = {"source": ["a", None, "b"], "target": ["b", "c", "a"], "time": [1, 2, 3]}
    with warnings.catch_warnings(record=True, action="always") as caught:
        dw.read(ragged, missing="drop")
        dw.read([file("source,target\nZoë,b".encode("cp1252"))])
        dw.from_groups(file("who,year\nZoë;b,1".encode("cp1252")), "who", sep=";")
        dw.read([((0, 1), "b", 1)]).write(tmp_path / "out.csv")
    assert [each.filename for each in caught] == [__file__] * 4


def test_a_notebook_shows_the_summary_and_the_first_rows():
    page = quietly(
        {"from": ["<b>"] * 9, "to": list("abcdefghi"), "<t>": range(9)}, time="<t>"
    )._repr_html_()
    assert "10 nodes, 9 events" in page and "Columns inferred" in page
    assert page.count("&lt;b&gt;") == 5 and "<b></td>" not in page


def test_sheets_with_the_same_columns(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        for year in ("2020", "2021"):
            pd.DataFrame(CONTACTS, columns=["t", "i", "j"]).to_excel(
                book, sheet_name=year, index=False
            )
    with_warning("Only sheet '2020'", tmp_path / "a.xlsx")
    assert quietly(tmp_path / "a.xlsx", sheet="2021").n_events == 12


def test_double_colons_separate_cells(file):
    path = file(lines("1::1::4::984431839 / 1::2::3::984431840"))
    assert counts(quietly(path, source=0, target=1, time=3, two_mode=True)) == (3, 2)
