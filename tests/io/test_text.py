"""Delimited text as it is saved in the wild, and finding its columns."""

import bz2
import gzip
import io
import lzma
import re
import zipfile

import numpy as np
import pandas as pd
import pytest

import dynwidget as dw

from ..support.networks import rows_of

ROWS = [("Zoë", "José María", 1.5, 2), ("Bo", "Zoë", 2.25, -1), ("Bo", "Al", 10.0, 3)]
FRAME = pd.DataFrame(ROWS, columns=["Source", "TARGET", "time", "Weight"])
COLUMNS = ("source", "target", "time", "weight")


def zipped(*members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as files:
        for number, data in enumerate(members):
            files.writestr(f"log{number}.csv", data)
    return archive.getvalue()


@pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")
@pytest.mark.parametrize("sep", [",", ";", "\t", "|", " "])
@pytest.mark.parametrize("decimal", [".", ","])
@pytest.mark.parametrize(
    ("encoding", "ending"),
    [
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
        ("cp1252", "\r"),
    ],
)
def test_every_usual_way_of_saving(file, sep, decimal, encoding, ending):
    text = FRAME.to_csv(sep=sep, decimal=decimal, index=False, lineterminator=ending)
    assert (
        rows_of(dw.read(file(f"# made by hand{ending}{text}".encode(encoding))), *COLUMNS) == ROWS
    )


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compression_and_its_limit(file, pack):
    packed = pack(FRAME.to_csv(index=False).encode())
    assert rows_of(dw.read(file(packed)), *COLUMNS) == ROWS
    with pytest.raises(dw.InputError, match="decompressed_bytes"):
        dw.read(file(packed), limits=dw.Limits(decompressed_bytes=20))
    with pytest.raises(dw.InputError, match="damaged"):
        dw.read(file(packed[:-15]))


def test_code_pages_are_never_guessed_in_silence(file):
    with pytest.warns(dw.DataWarning, match="Windows-1252"):
        dw.read(file("source,target,time\nZoë,b,1".encode("cp1252")))
    path = file("source,target,time\nЮлий,Юлия,1".encode("cp1251"))
    with pytest.raises(dw.InputError, match=r"line 2.*encoding='cp1251'"):
        dw.read(path)
    assert "Юлий" in dw.read(path, encoding="cp1251").nodes.index


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("When,To,From\n5,b,a", ("a", "b", 5)),
        ("sender_id,receiver_id,sent_timestamp,year\na,b,5,2020", ("a", "b", 5)),
        ("Name1,Place1,Name2,Place2,Year\na,x,b,y,1999", ("a", "b", 1999)),
        ("date,time,src,dst\n2024-01-02,10:30,a,b", ("a", "b", pd.Timestamp("2024-01-02 10:30"))),
        ("user,item,bought\n7,3,2024-01-02\n8,4,2024-01-03", (7, 3, pd.Timestamp("2024-01-02"))),
        ("# u v t\n1 2 3\n", (1, 2, 3)),
        ("sep=;\nu;v;t\na,x;b;1,5\n", ("a,x", "b", 1.5)),
        ("20 a b\n40 b c\n60 a c\n", ("a", "b", 20)),
        ("u,v,t\na,b,4/15/04 2:56 PM", ("a", "b", pd.Timestamp("2004-04-15 14:56"))),
        ("u,v,t\na,b,3 Feb 2021", ("a", "b", pd.Timestamp("2021-02-03"))),
        ("from,to,year\nkey,a,b,1999\n", ("a", "b", 1999)),
    ],
)
def test_columns_are_found_and_reported(file, text, row):
    net = dw.read(file(text))
    assert rows_of(net)[0] == row
    assert "Columns inferred" in repr(net)


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
@pytest.mark.parametrize("first_time", [0, 1_600_000_000])
def test_columns_are_found_among_similar_numbers(order, first_time):
    rng = np.random.default_rng(0)
    log = np.column_stack(
        [rng.integers(50, size=(500, 2)), first_time + np.sort(rng.integers(50, size=500))]
    )
    assert rows_of(dw.read(log[:, order].tolist())) == list(map(tuple, log.tolist()))


@pytest.mark.parametrize(
    "text",
    [
        "a,b,5\nb,c,2\nc,a,9\na,c,1\n",
        "a,b,1,2\nb,c,2,4\nc,a,3,9\n",
        "source,target,created_date,closed_date\na,b,2024-01-01,2024-02-01\n",
        "p,q,r,s\na,b,c,d\ne,f,g,h\n",
    ],
)
def test_two_plausible_readings_give_calls_that_work(file, text):
    with pytest.raises(dw.InputError, match="The columns are") as refusal:
        dw.read(file(text))
    calls = re.findall(r"dw\.read\(.*\)", str(refusal.value))
    assert len(calls) >= 2
    assert all(eval(call).n_events for call in calls)


def test_other_columns_are_kept_and_inference_can_be_refused(file):
    path = file("u,v,t,amount,zip\na,b,1,2.5,01234\n")
    assert dw.read(path).events.iloc[0].tolist() == ["a", "b", 1, 2.5, "01234"]
    net = dw.read(path, weight=False, static=True)
    assert net.static and net.events.columns.tolist() == [
        "source",
        "target",
        "time",
        "t",
        "amount",
        "zip",
    ]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("source,target,time\na,b,1", {"time": "tme"}, "Did you mean 'time'"),
        ("a,b,1", {"time": 7}, "has 3 columns"),
        ("a,b,1", {"time": "t"}, "has no header"),
        ("a,b,1", {"source": 0, "target": 0}, "its own column"),
        ("a,b,1", {"tiem": 2}, "Did you mean 'time'"),
        ("a,b,1", {"missing": "skip"}, "'raise', 'drop'"),
        ("u,v,t\na,b,1\na,b,2\na,b,3,4\n", {}, "line 4: 4 cells"),
        ('u,v,t\na,b,1\n"a,b,2\n', {}, "line 3: a quotation mark"),
        ("u;v;t\na;b;1,234\n", {}, "decimal=','"),
        ("u,v,t,end\na,b,5,4\n", {}, "before the event's start"),
        ("u,v,t,weight\na,b,5,heavy\n", {}, "'heavy' is not a number"),
        ("", {}, "holds no rows"),
        ("lonely\nwords\n", {}, "a column for each end"),
        (
            "u,v,t\n" + "a" * 99 + ",b,1\n",
            {"limits": dw.Limits(field_length=50)},
            "line 2.*field_length",
        ),
        (b"\x80\x04\x95", {}, "pickle"),
        (zipped("a", "b"), {}, "holds 2 data files"),
    ],
)
def test_refusals(file, text, options, message):
    with pytest.raises(dw.InputError, match=message):
        dw.read(file(text), **options)


def test_a_missing_file(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"nowhere\.csv") as refusal:
        dw.read(tmp_path / "nowhere.csv")
    assert isinstance(refusal.value, dw.InputError)


def test_node_tables_in_every_form(file):
    events = file("u,v,t\n1,2,0\n2,3,1\n")
    people = pd.DataFrame({"team": ["x", "y"], "who": [2, 1]})
    forms = [
        (people, {}),
        (people.set_index("who"), {}),
        (people.set_index("who").rename_axis(None), {}),
        (people.assign(twin=[1, 2]), {"node_id": "who"}),
        ({2: {"team": "x"}, 1: {"team": "y"}}, {}),
        (file("team;who\nx;2\ny;1\n", "people.csv"), {}),
        (file("2\tx\n1\ty\n", "people.txt"), {"node_columns": ["id", "team"]}),
    ]
    for nodes, options in forms:
        net = dw.read(events, nodes=nodes, **options)
        assert net.nodes["team"].dropna().to_dict() == {2: "x", 1: "y"}
        assert "No attributes for 1 node" in repr(net)
    with pytest.raises(dw.InputError, match="node_id="):
        dw.read(events, nodes=pd.DataFrame({"id": ["a"]}))
    with pytest.raises(dw.InputError, match="differing rows for node 1"):
        dw.read(events, nodes=pd.DataFrame({"id": [1, 1], "team": ["x", "y"]}))
