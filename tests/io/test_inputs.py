"""Kinds of input that trip other tools, each with its right result."""

import csv
import os
import time

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import dynwidget as dw

from ..support.networks import rows_of

HEADER = "source,target,time\n"


@pytest.fixture(params=[HEADER, ""], ids=["header", "headerless"])
def read(request, file):
    def read_rows(*rows, **options):
        columns = {} if request.param else {"source": 0, "target": 1, "time": 2}
        return dw.read(file(request.param + "\n".join(rows) + "\n"), **columns, **options)

    read_rows.first_line = 2 if request.param else 1
    return read_rows


def span(net):
    return net.time_range[1] - net.time_range[0]


def test_a_number_is_a_date_only_with_a_unit(read):
    assert rows_of(read("a,b,1700000000")) == [("a", "b", 1_700_000_000)]
    assert read("a,b,1700000000", time_unit="s").time_range[0] == pd.Timestamp(
        "2023-11-14 22:13:20Z"
    )
    with pytest.raises(dw.InputError, match="Try 's', 'ms'"):
        read("a,b,1700000000000", time_unit="s")


@pytest.mark.parametrize("kind", ["s", "ms", "us", "ns", "text", "date"])
@pytest.mark.parametrize(
    "library", [pd.DataFrame, pa.table, lambda columns: pl.from_arrow(pa.table(columns))]
)
def test_a_day_is_a_day_in_every_form(kind, library):
    days = ["2024-01-01", "2024-01-02"]
    times = (
        days
        if kind == "text"
        else np.array(days, "M8[D]").tolist()
        if kind == "date"
        else np.array(days, f"M8[{kind}]")
    )
    assert span(
        dw.read(library({"source": ["a", "a"], "target": ["b", "b"], "time": times}))
    ) == pd.Timedelta("1D")


@pytest.mark.parametrize("suffix", ["csv", "parquet", "gexf"])
def test_offsets_are_kept_whatever_the_machines_zone(read, tmp_path, monkeypatch, suffix):
    with monkeypatch.context() as patch:
        patch.setitem(os.environ, "TZ", "America/Sao_Paulo")
        time.tzset()
        net = read("a,b,2024-03-31T01:30+01:00", "a,b,2024-03-31T03:30+02:00")
        net.write(tmp_path / f"out.{suffix}")
    time.tzset()
    assert span(net) == pd.Timedelta("1h")
    assert dw.read(tmp_path / f"out.{suffix}").time_range == net.time_range


def test_ambiguous_dates_ask_for_a_format(read):
    with pytest.raises(dw.InputError, match="time_format='%d/%m/%Y' or time_format='%m/%d/%Y'"):
        read("a,b,03/02/2021", "a,b,04/02/2021")
    assert read("a,b,03/02/2021", time_format="%m/%d/%Y").time_range[0].month == 3
    assert read("a,b,03/02/2021", "a,b,13/02/2021").time_range[0] == pd.Timestamp("2021-02-03")


@pytest.mark.parametrize(
    ("times", "message"),
    [
        (["1", "2", "soon"], "'soon' is neither a number nor a date"),
        (["2021-01-05", "2021-01-06", "2021-13-01"], "'2021-13-01' is not a date"),
        (["2021-01-05", "2021-01-06", "2008"], "'2008' is a bare number or year"),
        (["13/02/2021", "14/02/2021", "02/13/2021"], "'02/13/2021' has the month first"),
        (["2021-01-05 10:00", "2021-01-05 11:00", "2021-01-05 12:00Z"], ".* has a time zone"),
        (["1", "2", "inf"], "'inf' is not a finite time"),
    ],
)
def test_an_unreadable_time_is_named_with_its_line(read, times, message):
    with pytest.raises(
        dw.InputError, match=f"events.csv, line {read.first_line + 2}, column .*: {message}"
    ):
        read(*(f"a,b,{cell}" for cell in times))


def test_dates_outside_the_nanosecond_range(read):
    assert read("a,b,1660-01-13", "a,b,1660-01-14").time_range[0] == pd.Timestamp("1660-01-13")


def test_large_times_stay_distinct(read):
    net = read("a,b,1700000000000000001", "a,b,1700000000000000002")
    assert span(net) == net.between(1700000000000000002).n_events == 1


def test_one_event_and_none(read, file):
    assert read("a,b,0").time_range == dw.read(file("a,b,0")).time_range == (0, 0)
    assert dw.read(file(HEADER)).n_events == 0


def test_unsorted_times(read):
    assert rows_of(read("a,b,2", "c,d,1", "a,c,2")) == [("c", "d", 1), ("a", "b", 2), ("a", "c", 2)]


@pytest.mark.parametrize(
    ("row", "ids"),
    [
        ("5,0,1", [0, 5]),
        ("007,7,1", ["007", "7"]),
        ("1.10,1.1,1", ["1.1", "1.10"]),
        ("+7,7,1", ["7", "+7"]),
        ("9007199254740993,9007199254740992,1", [2**53, 2**53 + 1]),
        ("NA,ZA,1", ["NA", "ZA"]),
        ("Ann,Ann  ,1", ["Ann"]),
        ("#tag,True,1", ["#tag", "True"]),
    ],
)
def test_ids(read, row, ids):
    w = dw.Explorer(read(row), views=())
    w.set_state({"selected_nodes": list(range(len(ids)))})
    assert set(w.selected_nodes) == set(ids)
    assert set(w._network["labels"]) == set(map(str, ids))


def test_one_padded_id_far_down_keeps_every_id_as_text(read):
    assert read(*["7,8,1"] * 40_000, "007,8,2").n_nodes == 3


@pytest.mark.parametrize(
    ("row", "role"), [(",ZA,2", "source"), ("a,ZA,", "time"), ("a,ZA", "time")]
)
def test_incomplete_rows(read, row, role):
    rows = ["a,b,1", "", "# note", "a,b,1", row]
    with pytest.raises(
        dw.InputError, match=f"line {read.first_line + 4}.* {role} is missing.*missing='drop'"
    ):
        read(*rows)
    with pytest.warns(dw.DataWarning, match="Dropped 1 incomplete row of 3"):
        net = read(*rows, missing="drop")
    assert (net.n_events, net.n_nodes) == (2, 2)
    assert "Dropped 1" in repr(net)


def test_repeated_events_stay_apart_until_merged(file):
    net = dw.read(file("source,target,time,weight\na,b,1,2\na,b,1,3\nb,c,1,-4\n"))
    assert net.events["weight"].tolist() == [2, 3, -4]
    assert dw.slicing.Uniform(1).apply(net).network.events["weight"].tolist() == [5, -4]
    assert dw.Explorer(net, event_color="weight")._event_groups["groups"]["names"] == [
        "negative",
        "positive",
    ]


def test_a_self_loop_is_kept(read):
    assert dw.sampling.EOD().apply(read("a,a,1"), rate=1).network.n_events == 1


@pytest.mark.parametrize("model", [dw.slicing.Uniform(1), dw.slicing.Adaptive(100, 0.9)])
def test_a_duration_is_present_in_each_slice_it_covers(file, model):
    net = dw.read(file("source,target,start,end\nx,y,0,0\nb,a,2,5\n"), directed=True)
    slices = model.apply(net)
    assert [at for at in range(len(slices)) if slices.graph(at).has_edge("b", "a")] == [2, 3, 4]
    assert not slices.graph(3).has_edge("a", "b")
    assert [net.between(start, start + 1).n_events for start in range(1, 6)] == [0, 1, 1, 1, 0]


@pytest.mark.parametrize("suffix", ["csv", "parquet", "gexf"])
def test_a_node_without_events_keeps_its_row(read, tmp_path, suffix):
    net = read("a,b,1", nodes=pd.DataFrame({"id": ["z", "a", "b"]}))
    net.write(tmp_path / f"out.{suffix}")
    assert "z" in dw.ordering.MinLength().apply(dw.read(tmp_path / f"out.{suffix}")).nodes


def test_empty_slices(read):
    slices = dw.slicing.Uniform(1).apply(read("a,b,0", "a,b,3"))
    assert [slices.graph(at).number_of_edges() for at in range(len(slices))] == [1, 0, 0, 1]


def test_size_follows_the_events_and_not_the_ids_or_the_span(read):
    w = dw.Explorer(read("0,200000,0", "0,1,1700000000"), views=["msv", "activity"])
    assert w.network.n_nodes == 3
    assert (
        len(
            repr(
                {key: value for key, value in w.get_state().items() if key not in ("_esm", "_css")}
            )
        )
        < 60_000
    )


@pytest.mark.parametrize(
    "text",
    [
        '"source,target,time"\n"a,b,1"\n"b,c,2"\n',
        "source,target,time\ra,b,1\rb,c,2\r",
        "Contacts, March 2024\n\nsource,target,time\na,b,1\nb,c,2\n",
        "Contacts,,\nsource,target,time\n,,\na,b,1\nb,c,2\n,,\n",
    ],
)
def test_untidy_files(file, text):
    assert rows_of(dw.read(file(text))) == [("a", "b", 1), ("b", "c", 2)]


def test_a_formula_stays_text_in_a_spreadsheet(read, tmp_path):
    net = read("=1+1,</script>,1", "@x,'=2,2")
    net.write(tmp_path / "out.csv")
    with (tmp_path / "out.csv").open() as written:
        assert not any(cell.startswith(("=", "@")) for row in csv.reader(written) for cell in row)
    assert rows_of(dw.read(tmp_path / "out.csv")) == rows_of(net)
