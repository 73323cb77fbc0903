import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.sampling import EOD, AcceptReject, Legible, Random, Stratified

from ..support import plain_eod
from ..support.networks import AWKWARD, network, ordered_networks, rows_of

SAMPLERS = [Random(), AcceptReject(), EOD(), EOD(bandwidth="silverman"), Legible(), Stratified()]


def draws(net, seed=0):
    return 1 - np.random.default_rng(seed).random(net.n_events)


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (EOD(), {}),
        (EOD(bandwidth=2, length_factor=False), {"sigma": 2, "length_factor": False}),
        (EOD(weights={1: 0.0, 2: 1.0}), {"weights": {1: 0.0, 2: 1.0}}),
        (AcceptReject(), {"overlap": False, "length_factor": False}),
    ],
)
@given(case=ordered_networks())
def test_acceptance_equals_the_equations(model, options, case):
    net, order = case
    expected = plain_eod.acceptance(net, order, **options)
    assert model.priority(net, order) * draws(net) == pytest.approx(expected, rel=1e-4)


@given(ordered_networks(), st.sampled_from([0, 0.3, 1, 2]))
def test_factor_applies_equation_11(case, factor):
    net, order = case
    accepted = draws(net, 3) * factor <= np.array(plain_eod.acceptance(net, order))
    assert EOD(seed=3).apply(net, order=order, factor=factor).mask.tolist() == accepted.tolist()


@pytest.mark.parametrize("bandwidth", [5, "silverman"])
def test_a_busy_pair_is_summed_on_a_grid_with_little_error(bandwidth):
    times = np.sort(np.random.default_rng(0).beta(2, 9, 4000))
    net = network([("a", "b", time) for time in times])
    x = (times - times[0]) / np.ptp(times) * 1650
    sigma = 1.06 * x.std(ddof=1) * len(x) ** -0.2 if bandwidth == "silverman" else bandwidth
    density = np.exp(-(((x[:, None] - x) / sigma) ** 2) / 2).sum(axis=1)
    found = AcceptReject(bandwidth=bandwidth).priority(net) * draws(net)
    assert found == pytest.approx(density / density.max(), rel=5e-3)


@pytest.mark.parametrize("model", SAMPLERS, ids=repr)
@given(case=ordered_networks(), rates=st.lists(st.floats(0, 1), min_size=2, max_size=2))
def test_samples_are_exact_nested_and_repeatable(model, case, rates):
    net, order = case
    low, high = (model.apply(net, rate=rate, order=order) for rate in sorted(rates))
    assert low.mask.sum() == round(min(rates) * net.n_events)
    assert not (low.mask & ~high.mask).any()
    assert sorted(low.rank) == list(range(net.n_events))
    assert (low.rank == high.rank).all()
    assert rows_of(low.network) == [
        row for row, keep in zip(rows_of(net), low.mask, strict=True) if keep
    ]


@pytest.mark.parametrize("model", SAMPLERS, ids=repr)
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks(model, case):
    net = AWKWARD[case]()
    sample = model.apply(net, rate=1)
    assert sample.network.n_events == net.n_events
    assert dw.metrics.clutter(net, sample=sample).ks == 0


def test_eod_hides_less_than_its_baselines(school):
    order = dw.ordering.MinLength().apply(school)
    eod, *others = (
        dw.metrics.clutter(school, order, model.apply(school, 0.2, order=order)).hidden
        for model in (EOD(), AcceptReject(), Random())
    )
    assert eod < min(others)


@pytest.mark.parametrize(
    "arguments",
    [
        {"rate": 1.5},
        {"rate": -0.1},
        {"rate": float("nan")},
        {"rate": "all"},
        {},
        {"rate": 1, "factor": 1},
        {"factor": -1},
    ],
)
def test_bad_rates(arguments):
    with pytest.raises(dw.InputError, match=r"rate|factor"):
        EOD().apply(network([("a", "b", 0)]), **arguments)


@given(ordered_networks(least_events=1))
def test_legible_spends_each_stretch_on_events_that_overlap_nothing_first(case):
    net, order = case
    drawn = plain_eod.lines(net, order)
    free = np.array(plain_eod.overlap_degrees(drawn)) == 0
    stretch = np.array([min(int(x * 200 / 1650), 199) for x, _, _ in drawn])
    # A stretch's loops have a budget of their own.
    stretch = 2 * stretch + (net.events["source"] == net.events["target"]).to_numpy()
    rank = Legible().apply(net, 1, order=order).rank
    for own in (stretch == number for number in set(stretch)):
        assert rank[own & free].max(initial=-1) < rank[own & ~free].min(initial=net.n_events)


def test_legible_works_on_more_rows_than_its_grid_has():
    rng = np.random.default_rng(0)
    tops = rng.integers(5000, size=20_000)
    net = network(zip(tops, tops + rng.integers(1, 400, 20_000), rng.random(20_000), strict=True))
    order = dw.ordering.Label().apply(net)
    hidden = [
        dw.metrics.clutter(net, order, m.apply(net, 0.2, order=order)).hidden
        for m in (Legible(), EOD())
    ]
    assert hidden[0] < hidden[1] / 2


def test_compare(school):
    table = dw.sampling.compare(school, rates=[0.2, 1], repeats=2)
    assert table.groupby("sampler", sort=False).size().to_dict() == {
        "Random": 4,
        "AcceptReject": 4,
        "EOD": 4,
        "Legible": 2,
        "Stratified": 2,
    }
    row = table.query("sampler == 'EOD' and rate == 0.2 and repeat == 1").iloc[0]
    direct = dw.metrics.clutter(school, sample=EOD(seed=1).apply(school, 0.2))
    assert (row["ks"], row["hidden"], row["legible_pairs"]) == (
        direct.ks,
        direct.hidden,
        direct.legible_pairs,
    )
    assert [len(axes.lines) for axes in table.figure().axes] == [5] * 5


def test_the_suggested_rate_is_at_the_knee():
    runs = {"sampler": "a", "rate": [0.1, 0.2, 0.4, 1], "legible_pairs": [50, 90, 100, 95]}
    assert dw.sampling.Comparison(runs).suggested_rate() == 0.2
