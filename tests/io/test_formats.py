"""Formats other than plain text, other libraries' objects, and networks derived from tables."""

import networkx as nx
import networkx_temporal as tx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import raphtory

import dynwidget as dw

from ..support.networks import rows_of

ROWS = [("a", "b", 5), ("a", "b", 9), ("b", "c", 9)]
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "time"])
GEXF = """<gexf><graph mode="dynamic" defaultedgetype="directed">
<attributes class="edge"><attribute id="weight" title="Weight" type="double"/></attributes>
<nodes><node id="1" label="Ann"/><node id="2"/><node id="3"/></nodes><edges>{}</edges></graph></gexf>"""


def multigraph(kind=nx.MultiGraph):
    graph = kind()
    for u, v, time in ROWS:
        graph.add_edge(u, v, time=time)
    return graph


def test_tables(tmp_path):
    FRAME.to_parquet(tmp_path / "a.parquet")
    FRAME.to_json(tmp_path / "a.jsonl", orient="records", lines=True)
    FRAME.to_json(tmp_path / "a.json", orient="records")
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        pd.DataFrame({"id": ["a"], "age": [3]}).to_excel(book, sheet_name="Nodes", index=False)
        FRAME.to_excel(book, sheet_name="Edges", index=False, startrow=2, startcol=1)
        book.sheets["Edges"]["B1"] = "Our contacts"
    nx.write_graphml(multigraph(), tmp_path / "a.graphml")
    for path in tmp_path.iterdir():
        assert rows_of(dw.read(path)) == ROWS, path
    assert dw.read(tmp_path / "a.xlsx", nodes=tmp_path / "a.xlsx").nodes.loc["a", "age"] == 3


@pytest.mark.parametrize(
    "make",
    [
        lambda: ROWS,
        lambda: iter(ROWS),
        lambda: FRAME.to_dict("records"),
        lambda: FRAME.to_dict("list"),
        lambda: FRAME.set_index("time"),
        lambda: pl.from_pandas(FRAME).lazy(),
        multigraph,
        lambda: multigraph().edges(data=True),
        lambda: nx.Graph([("a", "b", {"time": [5, 9]}), ("b", "c", {"time": [9]})]),
        lambda: {5: nx.Graph(["ab"]), 7: nx.Graph(), 9: nx.Graph(["ab", "bc"])},
        lambda: multigraph(tx.TemporalMultiGraph).slice(attr="time"),
    ],
)
def test_objects(make):
    assert rows_of(dw.read(make())) == ROWS


def test_graphs_keep_direction_attributes_and_exact_ids():
    graph = nx.DiGraph([((0, 1), 7), ("7", 7)])
    graph.add_node("idle", team="x")
    net = dw.read(graph)
    assert net.directed and net.static
    assert net.nodes.index.tolist() == [(0, 1), 7, "7", "idle"]
    assert net.nodes["team"].iloc[3] == "x"
    assert not dw.read(graph, directed=False).directed


def test_raphtory():
    instants, lasting = raphtory.Graph(), raphtory.PersistentGraph()
    for u, v, time in ROWS:
        instants.add_edge(time, u, v, properties={"weight": 2.0})
    lasting.add_edge(5, 1, 2)
    lasting.delete_edge(9, 1, 2)
    assert rows_of(dw.read(instants), "source", "target", "time", "weight") == [
        (*row, 2) for row in ROWS
    ]
    assert rows_of(dw.read(lasting), "source", "target", "time", "end") == [(1, 2, 5, 9)]


def test_a_list_of_files_shares_one_type_of_id_and_names_a_faulty_one(file):
    paths = [file("1 2\n2 3\n", "one.txt"), file("1 007\n", "two.txt")]
    assert rows_of(dw.read(paths)) == [("1", "2", 0), ("2", "3", 0), ("1", "007", 1)]
    with pytest.raises(dw.InputError, match=r"three\.csv\), line 3"):
        dw.read([*paths, file("u,v\n1,2\n,2\n", "three.csv")])


@pytest.mark.parametrize(
    ("edges", "rows"),
    [
        ('<edge source="1" target="2" start="1" end="4"/>', [(1, 4)]),
        (
            '<edge source="1" target="2"><spells><spell start="1" end="2"/>'
            '<spell start="3" end="9"/></spells></edge>',
            [(1, 2), (3, 9)],
        ),
        (
            '<edge source="1" target="2" start="3"/><edge source="1" target="2" start="1" end="8"/>',
            [(1, 8), (3, 8)],
        ),
        ('<edge source="1" target="2" intervals="&lt;[1, 2]; [5, 6]&gt;"/>', [(1, 2), (5, 6)]),
        (
            '<edge source="1" target="2" timestamp="3"/>'
            '<edge source="1" target="2" timestamps="&lt;[4, 6]&gt;"/>',
            [(3,), (4,), (6,)],
        ),
    ],
)
def test_dynamic_gexf(file, edges, rows):
    net = dw.read(file(GEXF.format(edges)))
    assert rows_of(net, *net.events.columns[2:]) == rows
    assert net.directed and net._data.labels == ["Ann", "2", "3"]


def test_a_changing_gexf_weight_follows_its_spell(file):
    values = (
        '<attvalue for="weight" start="1" value="7"/><attvalue for="weight" start="3" value="8"/>'
    )
    spells = '<spell start="1" end="2"/><spell start="3" end="9"/>'
    edge = f'<edge source="1" target="2"><attvalues>{values}</attvalues><spells>{spells}</spells></edge>'
    assert dw.read(file(GEXF.format(edge))).events["weight"].tolist() == [7, 8]


def test_xml_entities(file):
    def declaring(*entities):
        return file(
            f"<!DOCTYPE gexf [{''.join(entities)}]>" + GEXF.format("").replace("Ann", "&e0;")
        )

    assert dw.read(declaring('<!ENTITY e0 "Zoe">'))._data.labels[0] == "Zoe"
    doubling = [f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9, -1, -1)]
    with pytest.raises(dw.InputError, match="field_length"):
        dw.read(declaring('<!ENTITY e10 "ha">', *doubling))
    with pytest.raises(dw.InputError, match="outside the file"):
        dw.read(declaring(f'<!ENTITY e0 SYSTEM "{file("secret", "secret.txt").as_uri()}">'))
    with pytest.raises(dw.InputError, match="xml_entities"):
        dw.read(declaring('<!ENTITY e0 "Zoe">'), limits=dw.Limits(xml_entities=0))


def test_timesets(file):
    net = dw.read(
        file('Source,Target,timeset\na,b,"<[1, 2]; [4, Infinity]>"\nb,c,"<[-Infinity, 6]>"\n')
    )
    assert rows_of(net, "source", "time", "end") == [("a", 1, 2), ("b", 1, 6), ("a", 4, 6)]
    assert "2 open ends" in repr(net)
    assert rows_of(dw.read(file('Source,Target,timeset\na,b,"<[1, 2, 5]>"\n')), "time") == [
        (1,),
        (2,),
        (5,),
    ]


def test_matrix_market_and_konect(file):
    net = dw.read(
        file("%%MatrixMarket matrix coordinate real general\n% note\n4 4 2\n1 2 0.5\n3 1 2\n")
    )
    assert (net.n_nodes, net.directed, rows_of(net, "source", "weight")) == (
        4,
        True,
        [(1, 0.5), (3, 2)],
    )
    with pytest.raises(dw.InputError, match="declares 3 entries"):
        dw.read(file("%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n1 2\n"))
    with pytest.raises(dw.InputError, match="declared_nodes"):
        dw.read(
            file(
                "%%MatrixMarket matrix coordinate pattern symmetric\n99999999999 99999999999 1\n1 2\n"
            )
        )
    assert rows_of(dw.read(file("% bip unweighted\n1 1 1 50\n"))) == [("left 1", "right 1", 50)]


def test_groups():
    papers = pd.DataFrame({"author": ["a::b:: c", "b::a::a", "z", None], "year": [1, 2, 3, 4]})
    expected = [("a", "b", 1), ("a", "c", 1), ("b", "c", 1), ("b", "a", 2)]
    net = dw.from_groups(papers, members="author", time="year", sep="::")
    assert rows_of(net) == expected and "leaves out 1 member" in repr(net)
    lists = papers.assign(author=papers["author"].str.split("::"))
    assert rows_of(dw.from_groups(lists, "author", "year")) == expected
    assert (
        rows_of(dw.from_groups(lists.explode("author"), "author", "year", group="year")) == expected
    )
    with pytest.raises(dw.InputError, match="sep="):
        dw.from_groups(papers, "author", "year")
    with pytest.raises(dw.InputError, match=r"row 0 .* a group of 3 .*group_size"):
        dw.from_groups(lists, "author", limits=dw.Limits(group_size=2))


def test_correlations_equal_those_of_pandas():
    days = pd.date_range("2024-01-01", periods=40)
    series = pd.DataFrame(np.random.default_rng(0).normal(size=(40, 4)), days, list("abcd")).assign(
        flat=1.0
    )
    expected = {
        (a, b, days[start]): value
        for start in range(0, 31, 3)
        for (a, b), value in series.iloc[start : start + 10, :4].corr().stack().items()
        if a < b and abs(value) >= 0.3
    }
    net = dw.from_correlations(series, window=10, step=3, threshold=0.3)
    assert net.events.set_index(["source", "target", "time"])["weight"].to_dict() == pytest.approx(
        expected
    )
    assert net.n_nodes == 5 and net.events["weight"].min() < 0
    series.iloc[5, 0] = np.nan
    with pytest.raises(dw.InputError, match=r"row 5 .*missing='drop'"):
        dw.from_correlations(series, window=10)
    assert "a" not in set(
        dw.from_correlations(series, 10, missing="drop").between(None, days[6]).events["source"]
    )
