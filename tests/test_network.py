import dataclasses

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw

from .support.networks import network, networks, rows_of


def test_events_are_sorted_stably():
    net = network([("c", "d", 2), ("b", "a", 1), ("a", "c", 2), ("a", "b", 1)])
    assert rows_of(net) == [("b", "a", 1), ("a", "b", 1), ("c", "d", 2), ("a", "c", 2)]
    assert (net.n_nodes, net.n_events, net.time_range) == (4, 4, (1, 2))


def test_nothing_changes_a_network():
    frame = pd.DataFrame({"source": [1], "target": [2], "time": [3], "note": [4]})
    net = dw.read(frame, nodes=pd.DataFrame({"id": [1, 2], "age": [5, 6]}))
    events, nodes = net.events, net.nodes
    frame.loc[0] = events.loc[0] = 9
    nodes.loc[1, "age"] = 9
    assert net.events.iloc[0].tolist() == [1, 2, 3, 4]
    assert net.nodes["age"].tolist() == [5, 6]
    with pytest.raises(dataclasses.FrozenInstanceError):
        net.directed = True


@given(networks(), st.floats(-2, 12), st.floats(0, 800))
def test_between_is_half_open(net, start, length):
    part = net.between(start, start + length)
    assert rows_of(part) == [row for row in rows_of(net) if start <= row[2] < start + length]
    assert part.n_nodes == net.n_nodes


@given(networks(), st.sets(st.integers(0, 8)))
def test_subnetwork_is_induced(net, ids):
    ids &= set(net.nodes.index)
    part = net.subnetwork(ids)
    assert set(part.nodes.index) == ids
    assert rows_of(part) == [row for row in rows_of(net) if {*row[:2]} <= ids]


def test_between_takes_dates_in_any_form():
    net = network([("a", "b", f"2024-03-31T{hour:02}:00+02:00") for hour in range(8, 12)])
    assert net.between("2024-03-31 09:00", pd.Timestamp("2024-03-31 09:00Z")).n_events == 2
    assert net.between(np.datetime64("2024-03-31T09:00:00.000000001")).n_events == 2
    with pytest.raises(dw.InputError, match="must be a date"):
        net.between(0, 5)


@pytest.mark.parametrize(
    ("times", "step"),
    [
        ([20, 60, 120], 20),
        ([0.1, 0.3, 0.7], 0.2),
        ([7], 1),
        ([1e-12, 3e-12], 2e-12),
        ([0, np.pi], np.pi),
    ],
)
def test_resolution(times, step):
    assert network([("a", "b", time) for time in times]).resolution == pytest.approx(
        step, rel=1e-9, abs=0
    )


@given(networks())
def test_networkx_graph_counts_every_event(net):
    plain = (nx.MultiDiGraph if net.directed else nx.MultiGraph)(row[:2] for row in rows_of(net))
    graph = net.to_networkx()
    assert set(graph) == set(net.nodes.index)
    assert all(count == plain.number_of_edges(u, v) for u, v, count in graph.edges(data="count"))
    assert graph.size("weight") == net.n_events


def test_errors_name_the_cause():
    net = network([("a", "b", 1)])
    with pytest.raises(dw.InputError, match="Unknown node 'z'"):
        net.subnetwork(["a", "z"])
    with pytest.raises(dw.InputError, match="list of node ids"):
        net.subnetwork("ab")
    with pytest.raises(dw.InputError, match="before it starts"):
        net.between(3, 1)


def test_a_range_of_ambiguous_dates_is_refused(school):
    with pytest.raises(dw.InputError, match="year first"):
        school.between("02/03/2024")
    assert school.between("09/17/2024").n_events == school.between("2024-09-17").n_events
