import contextlib
import gzip
import os
import warnings
from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw

from ..support.layouts import outcome_of, random_layout
from ..support.networks import network
from .test_formats import GEXF

names = st.text("ab Zé雪=+-@#%,;\"'<&\n", min_size=1, max_size=5).filter(
    lambda text: text == text.strip()
)
TIMES = [
    st.integers(-(2**60), 2**60),
    st.floats(-1e15, 1e15),
    st.datetimes(pd.Timestamp("1600-01-01"), pd.Timestamp("2300-01-01")),
    st.integers(0, 10**9).map(lambda seconds: pd.Timestamp(seconds, unit="s", tz="Europe/Paris")),
]


# Text that a reader could take for something else.
LOOKALIKES = [
    "1.10",
    "007",
    "7",
    "NA",
    "#N/A",
    "True",
    "=x",
    "'=x",
    "a, b",
    "Directed",
    "2021-01-01",
]
VALUES = [
    st.sampled_from(LOOKALIKES),
    st.sampled_from([" padded ", "call", None]),
    st.integers(-(2**62), 2**62),
    st.floats(allow_nan=False) | st.none(),
    st.booleans(),
    *TIMES[2:],
]
COLUMN_NAMES = [
    "value",
    "count",
    "date",
    "year",
    "type",
    "direction",
    "label",
    "id",
    "Weight",
    "=a",
]


@st.composite
def other_columns(draw, rows):
    columns = draw(st.lists(st.sampled_from(COLUMN_NAMES), max_size=3, unique=True))
    return {
        name: draw(st.lists(draw(st.sampled_from(VALUES)), min_size=rows, max_size=rows))
        for name in columns
    }


@st.composite
def rich_networks(draw, *, plain=False):
    """Networks of every kind. Plain ones have no columns whose names or values mislead."""
    id_kinds = [
        names,
        st.integers(-5, 2**62),
        st.sampled_from(["1", "2", "1.10", "1.1", "Al", "al"]),
    ]
    ids = draw(st.lists(draw(st.sampled_from(id_kinds)), min_size=1, max_size=5, unique=True))
    node, time = st.sampled_from(ids), draw(st.sampled_from(TIMES))
    weight = draw(st.sampled_from([st.floats(-1e9, 1e9), st.integers(-9, 9)]))
    rows = draw(st.lists(st.tuples(node, node, time, time, weight), min_size=1, max_size=6))
    frame = pd.DataFrame([(u, v, *sorted((a, b)), each) for u, v, a, b, each in rows])
    frame.columns = ["source", "target", "time", "end", "weight"]
    absent = draw(st.sampled_from([[], ["end"], ["end", "weight"], ["time", "end", "weight"]]))
    frame = frame.drop(columns=absent).assign(**{} if plain else draw(other_columns(len(rows))))
    people = pd.DataFrame(draw(other_columns(len(ids))), pd.Index(ids, name="who"))
    net = dw.read(
        frame,
        **{role: role if role in frame else False for role in ("time", "end", "weight")},
        **draw(st.sampled_from([{}, {"nodes": people, "node_id": "who"}])),
        directed=draw(st.booleans()),
        split=False,
        merge_twins=False,
    )
    if plain:
        return net
    if draw(st.booleans()) and not net.static:
        net = dw.slicing.Uniform(count=2).apply(net).network
    return replace(net, credit=draw(st.sampled_from(["", "Made up <for> a test, CC0"])))


def type_of(cell):
    # In a frame that pandas 2 has made, dates of distant years are plain datetimes.
    return pd.Timestamp if isinstance(cell, datetime) else type(cell)


def contents(net):
    def cells(frame):
        return [
            (
                name,
                [None if pd.isna(cell) else (type_of(cell), str(cell)) for cell in column.tolist()],
            )
            for name, column in frame.items()
        ]

    zone = getattr(net.events["time"].dtype, "tz", None)
    totals = list(net.to_networkx().edges(data=True))
    nodes = cells(net.nodes), net.nodes.index.tolist()
    return net.directed, net.static, net.credit, str(zone), totals, cells(net.events), nodes


@pytest.mark.parametrize("name", ["out.csv", "out.csv.gz", "out.parquet", "out.gexf"])
@pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")
@given(net=rich_networks())
def test_write_then_read_gives_the_same_network(tmp_path_factory, name, net):
    path = tmp_path_factory.mktemp("written") / name
    with warnings.catch_warnings(action="error"):
        net.write(path)
        assert contents(dw.read(path)) == contents(net)


@pytest.mark.parametrize("suffix", ["csv", "gexf"])
def test_write_names_what_a_format_cannot_hold(tmp_path, suffix):
    net = dw.read({"u": ["a"], "v": ["b"], "t": [1], "tags": [["x", "y"]]})
    with pytest.warns(dw.DataWarning, match="will not give back the column 'tags'"):
        net.write(tmp_path / f"out.{suffix}")


def test_a_plain_network_is_one_csv_file(tmp_path):
    dw.read([("a", "b", 1)]).write(tmp_path / "out.csv")
    assert [path.name for path in tmp_path.iterdir()] == ["out.csv"]


def test_a_description_does_not_outlive_its_file(tmp_path):
    path = tmp_path / "out.csv"
    replace(dw.read([("a", "b", 1)]), credit="Ours").write(path)
    path.write_text("source,target,time\nx,y,2\n")
    with pytest.warns(dw.DataWarning, match="changed since out.csv.about.json"):
        assert dw.read(path).credit == ""


@given(st.integers(0, 2**32))
@settings(max_examples=settings().max_examples * 5)
def test_any_layout_is_read_rightly_or_not_in_silence(tmp_path, seed):
    layout = random_layout(seed)
    assert outcome_of(layout, tmp_path / "log.csv") != "wrong", layout.text


def test_most_sound_files_with_a_header_need_no_question(tmp_path):
    layouts = [
        each for each in map(random_layout, range(150)) if each.has_header and not each.is_spoiled
    ]
    outcomes = [outcome_of(layout, tmp_path / "log.csv") for layout in layouts]
    assert outcomes.count("right") > 0.6 * len(outcomes)


@given(rich_networks(plain=True))
def test_networkx_gives_the_same_events_back(net):
    def events(of):
        rows = of.events.to_dict("records")
        for row in [] if net.directed else rows:
            row["source"], row["target"] = sorted((row["source"], row["target"]))
        return sorted(tuple(row.values()) for row in rows)

    assert events(dw.read(net.to_networkx(events=True))) == events(net)


@pytest.mark.parametrize("suffix", ["csv", "parquet", "gexf"])
def test_an_empty_network_is_written_too(tmp_path, suffix):
    network([], "ab", directed=True).write(tmp_path / f"out.{suffix}")
    back = dw.read(tmp_path / f"out.{suffix}")
    assert (back.n_nodes, back.n_events, back.directed, back.static) == (2, 0, True, False)


def test_networkx_reads_our_gexf(tmp_path, school):
    part = school.between(None, "2024-09-16 09:00")
    part.write(tmp_path / "out.gexf")
    graph = nx.read_gexf(tmp_path / "out.gexf")
    assert (len(graph), graph.number_of_edges(), graph.nodes["2B-01"]["year"]) == (
        120,
        part.n_events,
        2,
    )


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(dw.InputError, match="No space left"):
        network([("a", "b", 1)], "abz").write(tmp_path / "out.csv")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out.csv": "old"}


SEEDS = [
    b"source,target,time,end,weight\na,b,1,2,3\n1,2,3,4,5.5\n",
    b"% asym\n1 2 1 100\n2 3 1 200\n",
    b"%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 3\n",
    b'{"u": 1, "v": 2, "t": "2024-01-01"}\n{"u": 1, "v": "x", "t": "2024-01-02T10:00"}\n',
    b'u;v;timeset\na;b;"<[13/02/2021, 14/02/2021]>"\n',
    GEXF.format('<edge source="1" target="2" start="1" weight="2"/>').encode(),
    b'<graphml><key id="k" for="edge" attr.name="time" attr.type="int"/><graph><node id="a"/>'
    b'<edge source="a" target="b"><data key="k">1</data></edge></graph></graphml>',
    gzip.compress(b"a,b,1\n", mtime=0),
    b"PAR1\0\0PAR1",
]
PIECES = [
    *(bytes([byte]) for byte in b",;\t \n\r\"'#%[]{}<>:/-.01a\xff"),
    b"1e999",
    b"9" * 20,
    b"null",
    b"time",
    b"[]",
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SEEDS))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        data = (
            data[:at] + draw(st.sampled_from([b"", *PIECES])) + data[at + draw(st.integers(0, 6)) :]
        )
    return data


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")
@settings(max_examples=settings().max_examples * 10)
@given(
    st.binary(max_size=60)
    | st.lists(st.sampled_from(PIECES), max_size=30).map(b"".join)
    | damaged()
)
def test_any_bytes_give_a_network_or_an_input_error(file, data):
    with contextlib.suppress(dw.InputError):
        net = dw.read(file(data))
        assert len(net.events) == net.n_events and repr(net)


@pytest.mark.parametrize("suffix", ["csv", "gexf", "parquet"])
def test_rarer_types_come_back(tmp_path, suffix):
    columns = {
        "time": pd.to_datetime(["1850-01-01", "2021-10-31"]).tz_localize("Europe/Paris"),
        "gaps": pd.array([2**60 + 1, None], "Int64"),
        "maybe": pd.array([True, None], "boolean"),
        "price": [Decimal("1.10"), None],
        "wait": pd.to_timedelta([1, 90], "s"),
    }
    net = dw.read({"source": ["a", "b"], "target": ["b", "c"], **columns})
    with warnings.catch_warnings(action="error"):
        net.write(tmp_path / f"out.{suffix}")
    assert contents(dw.read(tmp_path / f"out.{suffix}")) == contents(net)


def test_parquet_keeps_tuples_as_ids(tmp_path):
    net = dw.read(nx.grid_2d_graph(2, 2))
    net.write(tmp_path / "out.parquet")
    assert contents(dw.read(tmp_path / "out.parquet")) == contents(net)
