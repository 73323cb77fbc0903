"""GEXF as its 1.3 primer describes it."""

import pandas as pd
import pytest

from ..support.doubts import quietly, with_warning
from ..support.networks import rows_of

TEMPLATE = """<gexf><graph {graph}>
<attributes class="node" mode="dynamic"><attribute id="0" title="rank" type="string"/></attributes>
<attributes class="edge" mode="dynamic"><attribute id="9" title="weight" type="double"/></attributes>
<nodes><node id="a">{node}</node><node id="b"/></nodes><edges>{edges}</edges></graph></gexf>"""


@pytest.fixture
def gexf(file):
    def write(*edges, graph='mode="dynamic"', node="", name="events.gexf"):
        return file(TEMPLATE.format(graph=graph, node=node, edges="".join(edges)), name)

    return write


def edge(attributes="", spells=(), weights=()):
    inside = "".join(f'<spell start="{start}" end="{end}"/>' for start, end in spells)
    values = "".join(f'<attvalue for="9" {each}/>' for each in weights)
    children = f"<spells>{inside}</spells><attvalues>{values}</attvalues>"
    return f'<edge source="a" target="b" {attributes}>{children}</edge>'


def test_a_spell_is_split_where_the_weight_changes(gexf):
    weights = [
        'start="1800" end="2700" value="3"',
        'start="0" end="900" value="5"',
        'start="900" end="1800" value="5"',
    ]
    net = quietly(gexf(edge('weight="99"', [(0, 2700)], weights), graph='timeformat="integer"'))
    assert rows_of(net, "time", "end", "weight") == [(0, 900, 5), (900, 1800, 5), (1800, 2700, 3)]


def test_weights_give_an_edge_its_times(gexf):
    net = quietly(gexf(edge(weights=['timestamp="7" value="2"', 'timestamp="3" value="4"'])))
    assert rows_of(net, "time", "weight") == [(3, 4), (7, 2)]


def test_one_weight_is_shared_among_spells(gexf):
    net = quietly(gexf(edge('weight="6"', [(1, 2), (4, 5), (7, 9)])))
    assert net.events["weight"].tolist() == [2, 2, 2] and "shared" in repr(net)


def test_spells_that_overlap_are_one(gexf):
    assert rows_of(quietly(gexf(edge(spells=[(4, 9), (1, 5)]))), "time", "end") == [(1, 9)]


@pytest.mark.parametrize(
    ("time_format", "start", "end", "later"),
    [
        ("date", "2009-01-01", "2009-01-02", "2009-01-03"),
        ("integer", 2000, 2002, 2003),
        ("double", 2000.0, 2002.0, 2003.0),
        ("integer", 1, 2, 3),
    ],
)
def test_an_end_is_included_and_an_open_one_is_not(gexf, time_format, start, end, later):
    def read(bounds):
        return quietly(gexf(edge(bounds), graph=f'mode="dynamic" timeformat="{time_format}"'))

    closed = read(f'start="{start}" end="{end}"')
    assert (closed.between(end, later).n_events, closed.between(later).n_events) == (1, 0)
    assert read(f'start="{start}" endopen="{end}"').between(end, later).n_events == 0
    assert read(f'startopen="{start}" end="{end}"').between(start, start).n_events == 0


def test_an_end_that_is_an_instant_stays(gexf):
    net = quietly(gexf(edge('start="2009-01-01T10:00:00" end="2009-01-01T11:00:00"')))
    assert net.time_range[1] == pd.Timestamp("2009-01-01 11:00")
    abutting = quietly(gexf(edge(spells=[(2000, 2002), (2002, 2004)])))
    assert rows_of(abutting, "time", "end") == [(2000, 2002), (2002, 2005)]


@pytest.mark.parametrize(
    "ends", [(2002, 2001), (2002.0, 2001.0), (3, 2), ("2009-01-05", "2009-01-02")]
)
def test_what_we_write_means_the_same_to_another_reader(tmp_path, ends):
    starts = ["2009-01-01"] * 2 if isinstance(ends[0], str) else [ends[1] - 1] * 2
    net = quietly({"source": ["a", "a"], "target": ["b", "c"], "time": starts, "end": ends})
    path = tmp_path / "out.gexf"
    net.write(path)
    path.write_text(path.read_text().replace(">dynwidget<", ">another<"))
    assert rows_of(quietly(path), "time", "end") == rows_of(net, "time", "end")


def test_slices(gexf):
    paths = [
        gexf(edge(), graph=f'mode="slice" timestamp="{year}"', name=f"{year}.gexf")
        for year in (2011, 2014)
    ]
    assert rows_of(quietly(paths[0])) == [("a", "b", 2011)]
    assert quietly(paths).events["time"].tolist() == [2011, 2014]


@pytest.mark.parametrize(
    ("zone", "utc"), [("America/Los_Angeles", "17:00"), ("GMT+02:00", "08:00")]
)
def test_the_graphs_time_zone(gexf, zone, utc):
    noon = edge('timestamp="2012-09-12T10:00:00"')
    assert quietly(gexf(noon, graph=f'timezone="{zone}"')).time_range[0] == pd.Timestamp(
        f"2012-09-12 {utc}Z"
    )
    with_warning("'Mars' is unknown", gexf(noon, graph='timezone="Mars"'))


def test_mutual_edges_and_kinds(gexf):
    edges = edge('type="mutual" kind="kin"'), edge('kind="boss"')
    net = quietly(gexf(*edges, graph='defaultedgetype="directed"'))
    assert rows_of(net, "source", "kind") == [("a", "kin"), ("b", "kin"), ("a", "boss")]
    all_mutual = quietly(gexf(edge(), graph='defaultedgetype="mutual"'))
    assert not all_mutual.directed and all_mutual.n_events == 1


def test_a_nodes_last_value_is_the_latest(gexf):
    values = (
        '<attvalue for="0" start="10" value="chief"/><attvalue for="0" start="9" value="aide"/>'
    )
    net = quietly(gexf(edge(), node=f"<attvalues>{values}</attvalues>"))
    assert net.nodes.loc["a", "rank"] == "chief"
