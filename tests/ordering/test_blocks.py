"""Rows in blocks."""

from itertools import groupby

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.ordering import Blocks

from ..support.networks import network, networks


@pytest.mark.parametrize("within", ["auto", "length", "appearance", "activity"])
@given(net=networks(), data=st.data())
def test_each_group_is_one_block_in_order_with_the_missing_last(within, net, data):
    groups = data.draw(st.lists(st.integers(-1, 3), min_size=net.n_nodes, max_size=net.n_nodes))
    nodes = Blocks(within=within).apply(net, groups=groups).nodes
    blocks = [group for group, _ in groupby(groups[node] for node in nodes)]
    assert sorted(nodes) == list(range(net.n_nodes))
    assert blocks == sorted(set(groups), key=lambda group: (group < 0, group))


@given(networks(least_events=1))
def test_appearance_and_activity_equal_a_plain_sort(net):
    rows = list(net.events.itertuples(index=False))

    def times_of(node):
        return [time for source, target, time in rows if node in (source, target)]

    one_block = [0] * net.n_nodes
    by_activity = sorted(range(net.n_nodes), key=lambda node: -len(times_of(node)))
    assert Blocks(within="activity").apply(net, groups=one_block).nodes == by_activity
    by_appearance = sorted(by_activity, key=lambda node: min(times_of(node), default=np.inf))
    assert Blocks(within="appearance").apply(net, groups=one_block).nodes == by_appearance


def test_communities_go_in_the_order_of_their_time():
    late = [(a, b, 9) for a in "abcd" for b in "abcd" if a < b]
    early = [(a, b, 1) for a in "xyz" for b in "xyz" if a < b]
    assert set(Blocks().apply(network(late + early)).nodes[:3]) == set("xyz")


def test_without_a_colouring_an_explorer_has_the_shortest_lines(school):
    w = dw.Explorer(school, views="msv", color=None)
    rows = np.frombuffer(w._rows["ofNode"]["buffer"], np.int32)
    assert (
        school.nodes.index[np.argsort(rows)].tolist() == dw.ordering.MinLength().apply(school).nodes
    )
