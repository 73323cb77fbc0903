"""The default sampler keeps the data's proportions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.sampling import EOD, Legible, Stratified

from ..support.networks import network, networks
from ..support.reference_networks import WITH_GROUPS, share_between_groups, with_groups


def loop_share(net, mask=slice(None)):
    events = net.events[mask]
    return (events["source"] == events["target"]).mean()


def looping_log():
    rng = np.random.default_rng(0)
    source = rng.integers(40, size=6000)
    target = np.where(rng.random(6000) < 0.1, source, rng.integers(40, size=6000))
    return network(zip(source, target, rng.integers(10**6, size=6000), strict=True))


@given(networks(least_events=1, most_events=120), st.floats(0, 1), st.data())
def test_each_stratum_gets_its_share(net, rate, data):
    groups = data.draw(st.lists(st.integers(-1, 2), min_size=net.n_nodes, max_size=net.n_nodes))
    sample = Stratified().apply(net, rate, order=range(net.n_nodes), groups=groups)
    times = net.events["time"]
    span = times.max() - times.min() or 1
    members = {}
    for event, (source, target, time) in enumerate(net.events.itertuples(index=False)):
        stretch = min((time - times.min()) * 100 // span, 99)
        is_between = groups[source] != groups[target] or groups[source] < 0
        stratum = (stretch, abs(source - target).bit_length(), is_between)
        members.setdefault(stratum, []).append(event)
    for events in members.values():
        assert sample.mask[events].sum() == pytest.approx(sample.rate * len(events), abs=2.5)


@pytest.mark.parametrize("sampler", [Stratified(), Legible()], ids=repr)
@pytest.mark.parametrize("rate", [0.05, 0.2])
def test_loops_get_no_more_than_their_share(sampler, rate):
    net = looping_log()
    mask = sampler.apply(net, rate).mask
    assert loop_share(net, mask) == pytest.approx(loop_share(net), abs=0.03)


def test_an_explorer_samples_by_its_colouring(school):
    w = dw.Explorer(school, views="msv", color="year", ordering=dw.ordering.Label())
    sent = np.frombuffer(w._ranking["rank"]["buffer"], np.int32)
    alone = Stratified("year").apply(school, 1, order=dw.ordering.Label())
    assert sent.tolist() == alone.rank.tolist()
    assert sent.tolist() != Stratified().apply(school, 1, order=dw.ordering.Label()).rank.tolist()


def test_groups_must_fit_the_nodes(school):
    with pytest.raises(dw.InputError, match="whole number for each of the 120 nodes"):
        Stratified().apply(school, 0.5, groups=[0, 1])


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_GROUPS)
def test_real_logs_keep_their_shares_and_show_more_than_with_eod(data, name):
    net, by = with_groups(data, name)
    order = dw.ordering.MinLength().apply(net)
    sample = Stratified(by).apply(net, 0.2, order=order)
    between = share_between_groups(net, by, slice(None))
    assert share_between_groups(net, by, sample.mask) == pytest.approx(between, abs=0.02)
    assert loop_share(net, sample.mask) == pytest.approx(loop_share(net), abs=0.02)
    ours = dw.metrics.clutter(net, order, sample)
    published = dw.metrics.clutter(net, order, EOD().apply(net, 0.2, order=order))
    assert ours.ks <= 0.005
    assert ours.hidden <= published.hidden
    assert ours.legible_pairs >= published.legible_pairs
