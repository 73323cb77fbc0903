"""Times in several columns, with short years, as periods, and with lengths."""

import networkx as nx
import pandas as pd
import pytest

import dynwidget as dw

from ..support.doubts import counts, lines, quietly, refusal, suggested, with_warning
from ..support.networks import rows_of

FIRST, SECOND = pd.Timestamp("2021-05-01 17:00"), pd.Timestamp("2021-05-02 09:00")


@pytest.fixture
def timed(file):
    """Writes a file with these times in a column."""
    return lambda *times, name="time": file(
        lines(" / ".join([f"u,v,{name}", *(f"a,b,{each}" for each in times)]))
    )


@pytest.mark.parametrize(
    "names",
    ["date,start_time", "obs_date,time", "call_date,call_time", "day,time", "Date,Call Time"],
)
@pytest.mark.parametrize(
    "clocks", [("17:00:00", "09:00:00"), ("1700", "900"), ("5:00 PM", "9:00 AM")]
)
def test_a_date_and_a_clock_are_joined(file, names, clocks):
    path = file(lines(f"from,to,{names} / a,b,2021-05-01,{clocks[0]} / b,c,2021-05-02,{clocks[1]}"))
    assert rows_of(quietly(path)) == [("a", "b", FIRST), ("b", "c", SECOND)]
    if "M" in clocks[0]:
        return
    _, message = with_warning("date in .* is ignored", path, time=names.split(",")[1])
    assert f"time={names.split(',')}" in message


def test_an_end_gets_its_starts_date_or_the_next(file):
    rows = "a,b,2021-05-01,17:00:00,17:05:00 / b,c,2021-05-02,23:50:00,00:10:00"
    net = quietly(file(lines(f"from,to,date,start_time,end_time / {rows}")))
    assert (net.events["end"] - net.events["time"]).dt.total_seconds().tolist() == [300, 1200]
    assert net.time_range[0] == FIRST and "next day" in repr(net)


def test_an_end_with_its_own_date(file):
    rows = "a,b,20210501,1700,20210502,900 / a,b,20210502,900,20210502,900"
    text = f"u,v,start_date,start_time,end_date,end_time / {rows}"
    assert rows_of(quietly(file(lines(text))), "time", "end") == [(FIRST, SECOND), (SECOND, SECOND)]


def test_a_date_that_spaces_cut_in_two(file):
    path = file(lines("2021-05-01 17:00:00 a b / 2021-05-02 09:00:00 b c"))
    assert rows_of(quietly(path)) == [("a", "b", FIRST), ("b", "c", SECOND)]
    assert rows_of(quietly(path, source=3, target=2, time=[0, 1]))[0] == ("b", "a", FIRST)


def test_days_that_are_counted_or_named(file):
    net = quietly(file(lines("u,v,day,time / a,b,1,17:00 / b,c,2,09:00")))
    assert net.time_range == (41 * 3600, 57 * 3600)
    with_warning("'day' is ignored", file(lines("u,v,day,time / a,b,Mon,17:00 / b,c,Tue,09:00")))


def test_a_running_count_beside_a_date_stays_the_time(file):
    path = file(lines("u,v,date,time / a,b,2021-05-01,100 / b,c,2021-05-02,200"))
    assert with_warning(r"time=\['date', 'time'\]", path)[0].time_range == (100, 200)


@pytest.mark.parametrize(
    ("names", "cells", "expected"),
    [
        ("Date,Time", "13/05/2021,17:00", "2021-05-13 17:00"),
        ("Date,Time", "2021-05-13,17:00+02:00", "2021-05-13 17:00+02:00"),
        ("date,hour", "2021-05-13,17", "2021-05-13 17:00"),
        ("year,month", "2021,5", "2021-05-01"),
        ("month,year", "May,2021", "2021-05-01"),
        ("year,quarter", "2021,Q2", "2021-04-01"),
        ("year,week", "2021,1", "2021-01-04"),
        ("year,day", "2021,32", "2021-02-01"),
        ("Jahr,Monat,Tag", "2021,5,13", "2021-05-13"),
        ("year,month,day,dep_time", "2021,5,13,2400", "2021-05-14"),
    ],
)
def test_several_columns_as_the_time(file, names, cells, expected):
    net = quietly(file(lines(f"u,v,{names} / a,b,{cells}")), time=names.split(","))
    assert rows_of(net, *net.events.columns) == [("a", "b", pd.Timestamp(expected))]


def test_faults_among_the_parts_are_named(file):
    def parts(row):
        return file(lines(f"u,v,year,month,day / a,b,2021,1,1 / a,b,2021,1,2 / a,b,{row}"))

    refusal("line 4: year 2021, month 2, day 30 is no date", parts("2021,2,30"))
    refusal("line 4, column 'month': 'x'", parts("2021,x,3"))
    refusal("line 4.* the time is missing", parts("2021,,3"))
    refusal("Cannot join", parts("2021,1,3"), time=["month", "day"])
    refusal("Only time and end", parts("2021,1,3"), source=["u", "v"])
    with_warning(
        "'year'.* is ignored",
        file(lines("u,v,year,month / a,b,2020,12 / a,b,2021,1")),
        time="month",
    )


def test_a_short_year_may_stand_first(timed):
    path = timed("19-03-05", "19-03-06", "19-04-02")
    with_warning("year may stand first. Give time_format='%y-%m-%d'", path)
    assert quietly(path, time_format="%y-%m-%d").time_range[0] == pd.Timestamp("2019-03-05")
    assert quietly(timed("25/03/21", "26/03/21")).time_range[0] == pd.Timestamp("2021-03-25")
    refusal("time_format='%y/%m/%d'", timed("99/03/05"))
    refusal("time_format='%y-%m-%d'", timed("09-03-05"))


def test_a_short_year_may_be_of_the_last_century(timed):
    with_warning("'25/03/65' was read as 2065-03-25.*century", timed("25/03/65", "14/07/71"))


@pytest.mark.parametrize(
    ("times", "time_format"),
    [((20201231, 20210101), "%Y%m%d"), ((202012, 202101), "%Y%m"), ((44196, 44197), "excel")],
)
def test_dates_written_as_numbers(timed, times, time_format):
    path = timed(*times, name="date")
    assert with_warning(f"time_format='{time_format}'", path)[0].time_range == times
    assert quietly(path, time_format=time_format).time_range[1] == pd.Timestamp("2021-01-01")


@pytest.mark.parametrize("name", ["time", "period"])
@pytest.mark.parametrize(
    ("cell", "day"),
    [
        *(("2020Q4", "2020-10-01"), ("Q2 2020", "2020-04-01"), ("2020-W07", "2020-02-10")),
        ("07/2020", "2020-07-01"),
        *(("1992/1993", "1992-01-01"), ("1999-00", "1999-01-01"), ("2001-02", "2001-02-01")),
    ],
)
def test_a_period_is_its_first_instant(timed, name, cell, day):
    assert quietly(timed(cell, name=name)).time_range[0] == pd.Timestamp(day)


def test_snapshots_with_names_keep_their_order():
    net = quietly({"start": nx.Graph(["ab"]), "end": nx.Graph(["bc"])})
    assert rows_of(net, "source", "time", "snapshot") == [("a", 0, "start"), ("b", 1, "end")]


@pytest.mark.parametrize("blank", ["", "NA", "present"])
def test_a_blank_end_is_open(file, blank):
    path = file(
        lines(f"source,target,start,end / a,b,2012-06-27,2014-01-01 / b,c,2013-01-01,{blank}")
    )
    net = quietly(path)
    assert net.events["end"].tolist() == [pd.Timestamp("2014-01-01")] * 2
    assert "1 open end" in repr(net)


@pytest.mark.parametrize("row", ["a,,5,0", "a,,soon,7"])
def test_a_dropped_row_raises_nothing(file, row):
    path = file(lines(f"from,to,start,end / {row} / a,b,6,7"))
    assert counts(with_warning("Dropped 1", path, missing="drop", time="start")[0]) == (2, 1)


def test_a_duration_gives_the_end(file):
    path = file(lines("caller,callee,timestamp,duration / a,b,100,30"))
    assert "duration='duration'" in repr(quietly(path))
    assert rows_of(quietly(path, duration="duration"), "time", "end") == [(100, 130)]
    refusal("not both", path, duration="duration", end="timestamp")
    refusal("line 2.*-3 is not a length", file(lines("u,v,t,d / a,b,100,-3")), duration="d")


@pytest.mark.parametrize(
    ("name", "cell", "options"),
    [
        ("length", "90", {}),
        ("length", "1.5", {"time_unit": "min"}),
        ("length_ms", "90000", {}),
        ("Length (min)", "1.5", {}),
        ("length", "0:01:30", {}),
        ("length", "90s", {}),
    ],
)
def test_durations_of_dates(file, name, cell, options):
    net = quietly(file(lines(f"u,v,t,{name} / a,b,{FIRST},{cell}")), duration=name, **options)
    assert net.time_range == (FIRST, FIRST + pd.Timedelta(seconds=90))


def test_a_question_offers_a_clock_with_its_date(file):
    text = "u,v,on,dep_time,arr_time / a,b,2021-05-01,17:00,18:00 / b,c,2021-05-02,09:00,10:00"
    message = refusal("which column is the time", file(lines(text)))
    assert suggested(message)[0].time_range == (FIRST, SECOND)


def test_what_has_not_ended_is_there_at_the_last_start(file):
    net = quietly(file(lines("u,v,start,end / a,b,2001,2003 / b,c,2002, / c,a,2007,")))
    assert net.between(2007, 2008).events["source"].tolist() == ["b", "c"]


@pytest.mark.parametrize("far", [0, 1_700_000_000_000])
def test_one_time_far_from_the_others(timed, far):
    with_warning(f"One time .*, {far}, is far", timed(*range(1_700_000_000, 1_700_000_030), far))


@pytest.mark.parametrize("mark", ["", "Infinity", "ongoing"])
def test_an_event_that_never_ends_is_in_the_last_slice(file, mark):
    rows = "".join(f"a,{year},{year},{mark}\n" for year in (2000, 2001, 2002))
    net = dw.read(file("source,target,start,end\n" + rows), end="end")
    slices = dw.slicing.Uniform(width=1).apply(net)
    assert [slices.graph(number).number_of_edges() for number in range(len(slices))] == [1, 2, 3]
    assert net.between(2002, 2003).n_events == 3
