import datetime as dt
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.slicing import Adaptive, Balanced, Slices, Uniform

from ..support.networks import AWKWARD, network, networks, rows_of

MODELS = [Uniform(), Uniform(count=7), Uniform(count=1), Balanced(4), Adaptive(), Adaptive(4, 0.9)]


def dated(*times, zone=None):
    return network([("a", "b", pd.Timestamp(time, tz=zone)) for time in times])


def assert_partitions(slices, net):
    bounds, times = slices.bounds, net.events["time"].array
    assert len(bounds) == len(slices) + 1
    assert all(
        bounds[at] <= time < bounds[at + 1] for at, time in zip(slices.index, times, strict=True)
    )
    assert slices.network.events["count"].sum() == net.n_events or "end" in net.events


@pytest.mark.parametrize("model", MODELS, ids=repr)
@given(net=networks())
def test_every_event_is_in_its_slice(model, net):
    assert_partitions(model.apply(net), net)


@pytest.mark.parametrize("model", MODELS, ids=repr)
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks(model, case):
    net = AWKWARD[case]()
    assert_partitions(model.apply(net), net)


@given(networks(least_events=1), st.integers(1, 900))
def test_uniform_is_equation_1_and_merges_by_pair(net, width):
    slices, first = Uniform(width).apply(net), net.time_range[0]
    pair = tuple if net.directed else frozenset
    expected = Counter(
        (pair((u, v)), (t - first) // width * width + first) for u, v, t in rows_of(net)
    )
    merged = rows_of(slices.network, "source", "target", "time", "count")
    assert {(pair((u, v)), time): count for u, v, time, count in merged} == expected
    assert len(merged) == len(expected)
    assert len(slices) == (net.time_range[1] - first) // width + 1


def test_merged_events_keep_count_and_weight_when_sliced_again():
    net = network([("a", "b", 0, 2), ("b", "a", 0, 3), ("a", "b", 1, -1)], "abz", ["weight"])
    slices = Uniform(1).apply(net)
    assert rows_of(slices.network, "count", "weight") == [(2, 5), (1, -1)]
    assert rows_of(Uniform(2).apply(slices.network).network, "count", "weight") == [(3, 4)]
    assert list(slices.graph(0).edges(data=True)) == [("a", "b", {"count": 2, "weight": 5})]


def test_decimal_widths_do_not_drift():
    net = network([("a", "b", tenth / 10) for tenth in range(50)])
    assert Uniform(0.1).apply(net).index.tolist() == list(range(50))


@pytest.mark.parametrize(
    "width", ["1h", "60min", "h", "3600s", dt.timedelta(hours=1), np.timedelta64(1, "h")]
)
def test_durations(width):
    net = dated("2024-01-01 08:40", "2024-01-01 09:10", "2024-01-01 09:40")
    assert Uniform(width).apply(net).index.tolist() == [0, 0, 1]
    assert Uniform(width, align=True).apply(net).index.tolist() == [0, 1, 1]


@pytest.mark.parametrize(
    ("width", "bounds"),
    [
        ("1M", ["2024-02-01", "2024-03-01", "2024-04-01"]),
        ("month", ["2024-02-01", "2024-03-01", "2024-04-01"]),
        ("1Q", ["2024-01-01", "2024-04-01"]),
        ("1Y", ["2024-01-01", "2025-01-01"]),
        ("2 weeks", ["2024-02-12", "2024-02-26", "2024-03-11"]),
    ],
)
def test_calendar_units(width, bounds):
    slices = Uniform(width).apply(dated("2024-02-15 10:00", "2024-03-01 00:00"))
    assert slices.bounds.tolist() == [pd.Timestamp(bound) for bound in bounds]


def test_a_calendar_day_follows_the_clocks():
    slices = Uniform("1D").apply(dated("2024-03-30 12:00", "2024-04-01 12:00", zone="Europe/Paris"))
    assert ((slices.bounds[1:] - slices.bounds[:-1]) / pd.Timedelta("1h")).tolist() == [24, 23, 24]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Uniform(0), "above 0"),
        (lambda: Adaptive(fading=0), "above 0 and at most 1"),
        (lambda: Adaptive(fading=1.5), "above 0 and at most 1"),
        (lambda: Adaptive(window=0), "at least 1"),
        (lambda: Uniform("0h"), "above 0"),
        (lambda: Uniform("soon"), "'5min'"),
        (lambda: Uniform("500"), "cannot be read"),
        (lambda: Uniform(1, count=2), "not both"),
        (lambda: Uniform(count=10**7), "at most 1,000,000"),
        (
            lambda: Uniform(1).apply(network([(0, 1, 0), (0, 1, 10**12)])),
            r"such as width=5000000000\b|count=400",
        ),
        (lambda: Uniform("1h").apply(network([(0, 1, 0)])), "time_unit"),
        (lambda: Uniform(60).apply(dated("2024-01-01")), "'60s'"),
        (lambda: Uniform(1).apply(network([(0, 1, 0)])).graph(1), "no slice 1"),
        (lambda: Slices(network([(0, 1, 5)]), [0, 5]), "after the last"),
        (lambda: Slices(network([(0, 1, 5)]), [0, 9, 7]), "each later"),
    ],
)
def test_refusals_say_what_to_use(make, message):
    with pytest.raises(dw.InputError, match=message):
        make()


@given(networks(least_events=1), st.integers(1, 60))
def test_balanced_follows_the_cumulative_share(net, count):
    times = net.events["time"].tolist()
    shares = [sum(other < time for other in times) * count // len(times) for time in times]
    assert Balanced(count).apply(net).index.tolist() == [
        sorted(set(shares)).index(s) for s in shares
    ]
