import datetime as dt

import numpy as np
import pandas as pd
import pytest
import raphtory
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.spreading import SIR, Reach, reach_sizes, shuffle_times
from tests.support.networks import AWKWARD, network, rows_of
from tests.support.plain_reach import arcs_of, plain_arrivals, plain_infections, traced_logs

SEEDS = st.sampled_from([[0], [1], [0, 1]])
STARTS = st.sampled_from([-1, 0, 1, 2, 2.5, 5, 9, 20])
WAITS = st.sampled_from([None, None, 0, 1, 2, 3.5])
DIRECTIONS = st.sampled_from(["forward", "backward"])
MANY = settings(max_examples=5 * settings.default.max_examples)


@MANY
@given(traced_logs(), SEEDS, STARTS, DIRECTIONS, WAITS)
def test_reach_is_a_search_of_the_time_expanded_graph(net, seeds, start, direction, wait):
    table = Reach(direction, wait).apply(net, seeds, start).table
    expected = plain_arrivals(net, seeds, start, direction == "backward", wait)
    assert table["time"].to_dict() == expected


@MANY
@given(traced_logs(), SEEDS, DIRECTIONS, WAITS)
def test_the_tree_is_made_of_events_that_could_carry(net, seeds, direction, wait):
    reach = Reach(direction, wait).apply(net, seeds)
    table = reach.table
    sign = -1 if direction == "backward" else 1
    assert (sign * table["time"]).is_monotonic_increasing
    assert table.loc[seeds, "via"].isna().all()
    assert table.index[table["hops"] == 0].tolist() == seeds
    assert reach.network.n_events == len(table) - len(seeds)
    assert reach.curve.iloc[-1] == len(reach)
    tree = arcs_of(reach.network, direction == "backward")
    for node, (time, via, hops) in table.drop(seeds).iterrows():
        assert hops == table.loc[via, "hops"] + 1
        chain = reach.chain(node)
        assert wait is not None or len(chain) == hops
        # The chain is enough by itself, and none of its gaps is too long.
        alone = net._with_events(np.unique(chain.index))
        start = table["time"].iloc[0]
        assert plain_arrivals(alone, seeds, start, direction == "backward", wait)[node] == time
        ends = chain.get("end", chain["time"])
        assert wait is None or (chain["time"].to_numpy()[1:] - ends.to_numpy()[:-1] <= wait).all()
        assert sign * time >= sign * table.loc[via, "time"]
        assert any(arc[:2] == (via, node) and arc[2] <= sign * time <= arc[3] for arc in tree)
        assert chain.equals(net.events.loc[chain.index])


@MANY
@given(traced_logs(), SEEDS, DIRECTIONS, WAITS, st.randoms())
def test_the_order_of_rows_never_matters(net, seeds, direction, wait, random):
    events = net.events.iloc[random.sample(range(net.n_events), net.n_events)]
    extra = ["end"] if "end" in events else []
    other = network(events.to_numpy(), net.nodes.index, extra, directed=net.directed)
    model = Reach(direction, wait)
    assert model.apply(other, seeds).table.equals(model.apply(net, seeds).table)
    outbreaks = SIR(0.5, wait, runs=5)
    assert outbreaks.apply(other, seeds).risk.equals(outbreaks.apply(net, seeds).risk)


@given(traced_logs(), WAITS)
def test_a_node_is_traced_back_to_exactly_those_that_reach_it(net, wait):
    nodes = net.nodes.index
    forward = {(a, b) for a in nodes for b in Reach("forward", wait).apply(net, a).table.index}
    backward = {(a, b) for b in nodes for a in Reach("backward", wait).apply(net, b).table.index}
    assert forward == backward


def test_a_later_event_renews_the_wait_and_a_seed_has_none():
    rows = [("a", "b", 100), ("a", "b", 110), ("b", "c", 112), ("b", "d", 120), ("x", "y", 0)]
    reach = Reach(max_wait=5).apply(network(rows), ["a"])
    assert reach.table["time"].to_dict() == {"a": 0, "b": 100, "c": 112}
    assert reach.chain("c")["time"].tolist() == [110, 112]
    assert "no event while" in repr(SIR(infectious=50).apply(network(rows), ["a"]))
    assert "infect 3.0 other" in repr(SIR(1, 50).apply(network(rows), ["a"], start=60))


def test_times_stay_exact():
    first = 17 * 10**17
    net = network([(2**53 + 1, 2**53, first + 1), (2**53, 1, first + 2), (1, 2, first + 2)])
    table = Reach().apply(net, [2**53 + 1]).table
    assert table["time"].tolist() == [first + 1, first + 1, first + 2]
    assert table["via"].tolist() == [None, 2**53 + 1, 2**53]
    decimals = network([("a", "b", 0.1), ("b", "c", 0.4)])
    assert len(Reach(max_wait=0.3).apply(decimals, "a")) == 3


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "wait", ["90min", "1.5H", "0.0625d", dt.timedelta(minutes=90), np.timedelta64(90, "m")]
)
def test_dates_keep_their_zone(wait):
    hours = [("a", "b", "01"), ("b", "c", "02"), ("c", "d", "04")]
    net = network([(*pair, f"2024-05-01T{hour}:00+02:00") for *pair, hour in hours])
    table = Reach(max_wait=wait).apply(net, ["a"], start="2024-05-01 00:30").table
    assert table["time"].dt.strftime("%H:%M%z").tolist() == [
        "00:30+0200",
        "01:00+0200",
        "02:00+0200",
    ]
    just_before = "2024-05-01 03:59:59.999999999"
    assert len(Reach("backward").apply(net, ["d"], just_before)) == 1


@MANY
@given(traced_logs(), DIRECTIONS)
def test_reach_sizes_count_each_nodes_reach(net, direction):
    sizes = reach_sizes(net, direction)
    assert sizes.to_dict() == {
        node: len(Reach(direction).apply(net, [node])) for node in sizes.index
    }


@pytest.mark.parametrize("longest", [0, 40])
def test_reach_sizes_over_several_blocks(longest):
    rng = np.random.default_rng(0)
    source, target = rng.integers(2500, size=(2, 9000))
    time = rng.integers(300, size=9000)
    end = time + rng.integers(longest + 1, size=9000)
    net = network(zip(source, target, time, end, strict=True), extra=["end"])
    sizes = reach_sizes(net).iloc[::97]
    assert sizes.tolist() == [len(Reach().apply(net, [node])) for node in sizes.index]
    assert sizes.nunique() > 10


@pytest.mark.slow
def test_reach_agrees_with_raphtory_on_collegemsg(data):
    net = dw.read(data / "forms/out.opsahl-ucsocial")
    assert net.directed
    graph = raphtory.Graph()
    for source, target, time in rows_of(net):
        graph.add_edge(time, source, target)
    assert reach_sizes(net)[[1, 9, 103]].tolist() == [1730, 1776, 1770]
    found = raphtory.algorithms.temporally_reachable_nodes(graph, 1000, net.time_range[0] - 1, [9])
    steps = {node.id: value["reachable_nodes"] for node, value in found.items()}
    theirs = pd.Series(
        {node: min(step["0"] for step in each) for node, each in steps.items() if each}
    )
    reach = Reach().apply(net, [9])
    assert set(reach.table.index) == set(theirs.index)
    # Raphtory does not always keep the earliest time. Where ours differs, a chain bears it out.
    lead = (theirs - reach.table["time"]).drop(9)
    assert (lead >= 0).all()
    assert (lead == 0).mean() > 0.99
    for node in lead.index[lead > 0]:
        chain = reach.chain(node)
        assert [*chain["source"], node] == [9, *chain["target"]]
        assert (chain["time"].diff().dropna() > 0).all()
        assert chain["time"].iloc[-1] == reach.table.loc[node, "time"]


@MANY
@given(traced_logs(), SEEDS, STARTS)
def test_certain_infection_without_recovery_is_reach(net, seeds, start):
    outbreaks = SIR(chance=1, infectious=None, runs=2).apply(net, seeds, start)
    reach = Reach().apply(net, seeds, start)
    assert outbreaks.risk.to_dict() == {n: float(n in reach.table.index) for n in net.nodes.index}
    curve = outbreaks.curve
    for column in curve:
        assert curve[column].tolist() == reach.curve.reindex(curve.index, method="ffill").tolist()


@MANY
@given(traced_logs(), SEEDS, STARTS, st.sampled_from([0, 1, 2, 4]))
def test_certain_infection_stops_at_recovery(net, seeds, start, period):
    outbreaks = SIR(chance=1, infectious=period, runs=1).apply(net, seeds, start)
    infected = plain_infections(net, seeds, start, period)
    assert set(outbreaks.risk[outbreaks.risk == 1].index) == set(infected)
    for time, row in outbreaks.curve.iterrows():
        assert row["mean"] == sum(since <= time for since in infected.values())
        assert row["infectious"] == sum(0 <= time - since <= period for since in infected.values())


def test_risk_is_that_worked_out_by_hand():
    rows = [
        ("a", "b", 1, 1),
        ("a", "b", 2, 2),
        ("b", "c", 3, 3),
        ("c", "d", 0, 9),
        ("b", "e", 7, 7),
    ]
    net = network(rows, extra=["end"])
    model = SIR(chance=0.3, infectious=5, runs=10_000)
    outbreaks = model.apply(net, ["a"])
    b = 1 - 0.7**2
    # Only if the second event infects b is it still infectious at 7.
    expected = [1, b, b * 0.3, b * 0.3**2, 0.7 * 0.3 * 0.3]
    assert outbreaks.risk.tolist() == pytest.approx(expected, abs=0.015)
    last = outbreaks.curve.iloc[-1]
    assert last["mean"] == pytest.approx(outbreaks.risk.sum()) == outbreaks.sizes.mean()
    assert [last["low"], last["high"]] == np.quantile(outbreaks.sizes, [0.05, 0.95]).tolist()


def test_one_seed_gives_one_simulation(school):
    risks = [SIR(runs=10, seed=seed).apply(school, "1A-01").risk for seed in (1, 1, 2)]
    assert risks[0].equals(risks[1])
    assert not risks[0].equals(risks[2])
    assert SIR(chance=0).apply(school, "1A-01").sizes.tolist() == [1] * 200


@given(traced_logs(), st.integers(0, 2**32 - 1))
def test_shuffling_keeps_the_graph_and_the_rhythm(net, seed):
    shuffled = shuffle_times(net, seed)
    assert shuffled.events["time"].equals(net.events["time"])
    columns = ["source", "target", "events", "duration"]
    before, after = (dw.metrics.pairs(each)[columns].to_numpy() for each in (net, shuffled))
    assert sorted(map(tuple, after)) == sorted(map(tuple, before))
    assert shuffled.events.equals(shuffle_times(net, seed).events)


def test_shuffling_makes_every_order_as_likely_and_says_so(tmp_path):
    net = network([(0, node, node, f"note {node}") for node in (1, 2, 3)], extra=["text"])
    orders = [tuple(shuffle_times(net, seed)._data.events.target) for seed in range(3000)]
    counts = pd.Series(orders).value_counts()
    assert len(counts) == 6
    assert counts.between(430, 570).all()
    shuffled = shuffle_times(net, 4)
    assert all(text == f"note {node}" for node, text in rows_of(shuffled, "target", "text"))
    dw.Explorer(shuffled.between(0, 3), views="table").save(tmp_path / "a.dynw")
    assert "Shuffled" in repr(dw.load(tmp_path / "a.dynw").network)


@pytest.mark.parametrize("name", [name for name in AWKWARD if name != "static"])
def test_awkward_networks(name):
    net = AWKWARD[name]()
    assert shuffle_times(net).n_events == net.n_events
    sizes = reach_sizes(net)
    for node in net.nodes.index:
        assert len(Reach().apply(net, [node]).table) == sizes[node]
        assert repr(Reach("backward").apply(net, [node]))
        outbreaks = SIR(chance=1, infectious=None, runs=1).apply(net, [node])
        assert outbreaks.curve["mean"].iloc[-1] == sizes[node]


NET = network([("a", "b", 1), ("x", "y", 2)])
DATED = dw.read(NET.events, time_unit="s")
STATIC = AWKWARD["static"]()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Reach().apply(NET, ["q"]), "Unknown node 'q'"),
        (lambda: SIR().apply(DATED, "q"), "Unknown node 'q'"),
        (lambda: Reach().apply(NET, []), "seeds is empty"),
        (lambda: Reach().apply(STATIC, ["a"]), "static"),
        (lambda: SIR().apply(STATIC, ["a"]), "static"),
        (lambda: reach_sizes(STATIC), "static"),
        (lambda: shuffle_times(STATIC), "static"),
        (lambda: reach_sizes(NET.events), "Expected a Network"),
        (lambda: reach_sizes(NET, "back"), "Unknown direction"),
        (lambda: SIR(chance=1.5), "chance must be a number at least 0 and at most 1"),
        (lambda: SIR(chance=-0.1), "chance must be"),
        (lambda: Reach("up"), "direction must be one of"),
        (lambda: Reach(max_wait=-1), "max_wait must be"),
        (lambda: Reach(max_wait="-1h"), "max_wait must be"),
        (lambda: Reach(max_wait="5"), "max_wait must be"),
        (lambda: SIR(infectious="a while"), "infectious must be"),
        (lambda: SIR().apply(NET, ["a"]), "infectious must be a number, as this network's times"),
        (lambda: Reach(max_wait=5).apply(DATED, ["a"]), "has no unit"),
        (lambda: Reach().apply(NET, ["a"], "2024-01-01"), "start must be a number"),
        (lambda: Reach().apply(NET, ["a"], 10**30), "too far"),
        (lambda: Reach().apply(NET, ["a"]).chain("x"), "'x' is not reached"),
        (lambda: shuffle_times(NET, -1), "seed must be"),
    ],
)
def test_bad_arguments_name_their_cause(call, message):
    with pytest.raises(dw.InputError, match=message):
        call()
