import pytest

import dynwidget as dw

from ..support.doubts import quietly

COUNTS = {
    "primaryschool.csv.gz": (242, 125_773),
    "highschool_2012.csv.gz": (180, 45_047),
    "hospital_lyon_contacts.dat.gz": (75, 32_424),
    "listcontacts_2009_07_15.txt": (410, 17_298),
    "workplace_InVS15_tij.dat.gz": (217, 78_249),
    "ia-enron-employees.edges": (151, 50_572),
    "fb-forum.edges": (899, 33_720),
    "web-webbase-2001.mtx": (16_062, 25_593),
    "soc-sign-bitcoinotc.csv.gz": (5_881, 35_592),
    "IV.csv": (2_114, 8_964),
    "forms/out.opsahl-ucsocial": (1_899, 59_835),
    "forms/collegemsg.csv.gz": (1_899, 59_835),
    "forms/communication.csv": (167, 82_927),
    "forms/ants_1_1.tedges": (89, 1_911),
    "forms/ml_enron.csv": (184, 125_235),
    "forms/cls33_10_16_96_edges.tsv": (20, 691),
    # Its 4,416 spells are cut where their weights change.
    "forms/ht2009_15min.gexf.gz": (113, 5_795),
    # It has 394 node elements, of which two share an id.
    "forms/photoviz-dynamic.gexf.zip": (393, 623),
    "forms/edges_table_with_timeset_intervals.csv": (3, 5),
}


@pytest.mark.parametrize("name", COUNTS)
def test_counts_without_arguments(data, name):
    net = quietly(data / name)
    assert (net.n_nodes, net.n_events) == COUNTS[name]
    assert net.static == (name in ("web-webbase-2001.mtx", "IV.csv"))


def test_changing_weights_add_up(data):
    assert quietly(data / "forms/ht2009_15min.gexf.gz").events["weight"].sum() == 23_838


def test_signed_weights(data):
    weights = dw.read(data / "soc-sign-bitcoinotc.csv.gz").events["weight"]
    assert (weights.min(), weights.max()) == (-10, 10)


@pytest.mark.parametrize(
    ("events", "nodes", "count"),
    [
        ("highschool_2012.csv.gz", "highschool_2012_metadata.txt", 180),
        ("workplace_InVS15_tij.dat.gz", "workplace_InVS15_metadata.txt", 232),
        ("forms/cls33_10_16_96_edges.tsv", "forms/cls33_10_16_96_vertices.tsv", 20),
    ],
)
def test_node_tables(data, events, nodes, count):
    table = quietly(data / events, nodes=data / nodes).nodes
    assert len(table) == count and table.notna().all(axis=None)


def test_a_file_for_each_snapshot(data):
    net = quietly(sorted(data.glob("forms/as1997*.txt")))
    assert net.events.groupby("time").size().tolist() == [10_695, 10_687, 10_773]


def test_marie_boucher_has_one_letter_to_nobody(data):
    with pytest.raises(dw.InputError, match="line 178, column 'Name2'"):
        dw.read(data / "forms/marieboucher.csv")
    with pytest.warns(dw.DataWarning, match="1 incomplete row of 489"):
        net = dw.read(data / "forms/marieboucher.csv", missing="drop")
    assert (net.n_nodes, net.n_events, net.time_range[0].year) == (189, 488, 1660)


def test_dates_mixed_with_years(data):
    path = data / "forms/edges.xlsx"
    with pytest.raises(dw.InputError, match="'Published Date': 2008 is a bare number or year"):
        dw.read(path)
    with pytest.warns(dw.DataWarning) as caught:
        net = dw.read(path, source="Report / note number", target="label", time_format="mixed")
    # Some cells do list several keywords, and 'A-Train' is also there as 'A-train'.
    assert ["split=';'" in str(each.message) for each in caught] == [True, False]
    # 3,598 as written, of which two differ from others only by spaces at their ends.
    assert (net.n_nodes, net.n_events) == (3_596, 6_015)


@pytest.mark.parametrize(
    ("name", "counts"), [("EuroVis", (2_320, 6_729)), ("VIS", (18_595, 83_951))]
)
def test_co_authors(data, name, counts):
    net = dw.from_groups(
        data / f"{name}-author-articles.csv", members="author", time="year", sep="::"
    )
    assert (net.n_nodes, net.n_events) == counts


def test_time_series(data):
    net = dw.from_correlations(data / "fmri_timeseries.csv")
    assert (net.n_nodes, net.time_range) == (31, (0, 220))
