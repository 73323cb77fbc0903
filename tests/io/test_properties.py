import contextlib
import gzip
import os

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw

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


@st.composite
def rich_networks(draw):
    ids = draw(
        st.lists(
            draw(st.sampled_from([names, st.integers(-5, 2**62)])),
            min_size=1,
            max_size=5,
            unique=True,
        )
    )
    node, time = st.sampled_from(ids), draw(st.sampled_from(TIMES))
    rows = draw(
        st.lists(
            st.tuples(
                node, node, time, time, st.floats(-1e9, 1e9), st.sampled_from(["call", "=x"])
            ),
            min_size=1,
            max_size=6,
        )
    )
    frame = pd.DataFrame([(u, v, *sorted((a, b)), *rest) for u, v, a, b, *rest in rows])
    frame.columns = ["source", "target", "time", "end", "weight", "kind"]
    dropped = draw(st.sampled_from([[], ["end"], ["end", "weight", "kind"], ["time", "end"]]))
    people = pd.DataFrame({"id": ids, "age": range(len(ids))}) if draw(st.booleans()) else None
    return dw.read(frame.drop(columns=dropped), nodes=people, directed=draw(st.booleans()))


def contents(net):
    return net.directed, net.static, net.events.to_dict("list"), net.nodes.to_dict("split")


@pytest.mark.parametrize("name", ["out.csv", "out.csv.gz", "out.parquet", "out.gexf"])
@given(net=rich_networks())
def test_write_then_read_gives_the_same_network(tmp_path, name, net):
    net.write(tmp_path / name)
    assert contents(dw.read(tmp_path / name)) == contents(net)


@given(rich_networks())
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
