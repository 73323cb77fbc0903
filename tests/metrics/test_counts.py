"""Counts by node, pair and group, against a loop over the rows."""

from collections import Counter, defaultdict

import pandas as pd
import pytest
from hypothesis import given

import dynwidget as dw

from ..support.logs import rich_networks
from ..support.networks import AWKWARD, network


def rows_with_weights(net):
    events = net.events
    return events.assign(weight=events.get("weight", 1), end=events.get("end", events["time"]))


@given(rich_networks())
def test_nodes_equal_a_loop(net):
    table = dw.metrics.nodes(net)
    assert list(table) == ["events", "sent", "received", "partners", "weight", "first", "last"]
    assert table.index.equals(net.nodes.index)
    rows = rows_with_weights(net)
    for node, found in table.to_dict("index").items():
        own = rows[(rows["source"] == node) | (rows["target"] == node)]
        expected = {
            "events": len(own),
            "sent": (own["source"] == node).sum() if net.directed else len(own),
            "received": (own["target"] == node).sum() if net.directed else len(own),
            "partners": len({*own["source"], *own["target"]} - {node}),
            "weight": own["weight"].sum(),
        }
        if len(own):
            expected |= {"first": own["time"].min(), "last": own["time"].max()}
        else:
            assert pd.isna(found.pop("first")) and pd.isna(found.pop("last"))
        assert found == expected


@given(rich_networks())
def test_pairs_equal_a_loop(net):
    order = net.nodes.index.tolist().index
    rows_of_pair = defaultdict(list)
    for row in rows_with_weights(net).itertuples():
        ends = (row.source, row.target)
        rows_of_pair[ends if net.directed else tuple(sorted(ends, key=order))].append(row)
    table = dw.metrics.pairs(net)
    assert table["events"].is_monotonic_decreasing
    assert table.set_index(["source", "target"]).to_dict("index") == {
        pair: {
            "events": len(rows),
            "weight": sum(row.weight for row in rows),
            "duration": pd.Series([row.end - row.time for row in rows]).sum(),
            "first": rows[0].time,
            "last": rows[-1].time,
        }
        for pair, rows in rows_of_pair.items()
    }


@given(rich_networks())
def test_mixing_equals_a_loop(net):
    team = net.nodes["team"]
    expected = Counter()
    for row in net.events.itertuples():
        cell = (team[row.source], team[row.target])
        expected.update({cell} if net.directed else {cell, cell[::-1]})
    assert +Counter(dw.metrics.mixing(net, by="team").stack().to_dict()) == expected


def test_nodes_without_a_value_are_a_group():
    net = network([("a", "b", 0), ("b", "c", 1)], directed=True)
    table = dw.metrics.mixing(net, by={"a": "x", "b": "x"})
    assert table.to_numpy().tolist() == [[1, 1], [0, 0]]
    assert pd.isna(table.columns[-1])


def test_merged_events_count_as_those_that_they_stand_for(school):
    merged = dw.slicing.Uniform("1h").apply(school).network
    assert dw.metrics.nodes(merged)["events"].equals(dw.metrics.nodes(school)["events"])


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_networks_have_tables(name):
    net = AWKWARD[name]()
    assert dw.metrics.pairs(net)["events"].sum() == net.n_events
    assert len(dw.metrics.nodes(net)) == net.n_nodes
    assert dw.metrics.mixing(net, by=lambda node: 0).to_numpy().sum() == net.n_events


def test_an_unknown_attribute_is_named(school):
    with pytest.raises(dw.InputError, match="Did you mean 'class'"):
        dw.metrics.mixing(school, by="clas")
