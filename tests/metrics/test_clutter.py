from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw

from ..support import plain_eod
from ..support.networks import network, ordered_networks


def test_the_three_worked_values_of_the_paper():
    around = {0: ["ae", "ab", "bd"], 500: ["cd", "ac"], 1000: ["ac", "bc"]}
    net = network([(*pair, time) for time, others in around.items() for pair in ["bd", *others]])
    degrees = dw.metrics.overlap_degree(net, order=list("abcde"))
    assert degrees[[0, 4, 7]].tolist() == [1, 1, 0.5]


@given(ordered_networks())
def test_overlap_degree_equals_brute_force(case):
    net, order = case
    expected = plain_eod.overlap_degrees(plain_eod.lines(net, order))
    assert dw.metrics.overlap_degree(net, order=order).tolist() == expected


@given(ordered_networks())
def test_overlap_degree_on_another_canvas(case):
    net, order = case
    expected = plain_eod.overlap_degrees(plain_eod.lines(net, order, 800), reach=2 + 2 + 1.5)
    assert (
        dw.metrics.overlap_degree(net, order, width=800, edge_width=3, rho=2).tolist() == expected
    )


@pytest.mark.parametrize(("gap", "degree"), [(5, 1), (6, 0)])
def test_neighbours_are_at_most_two_and_a_half_pixels_apart(gap, degree):
    net = network([("a", "a", 0), ("b", "c", 1001), ("a", "d", 1001 + gap), ("a", "a", 3300)])
    assert dw.metrics.overlap_degree(net, order=list("abcd"))[1] == degree


@given(ordered_networks(least_events=1), st.randoms(use_true_random=False))
def test_clutter_equals_its_definitions(case, random):
    net, order = case
    mask = np.array([at == 0 or random.random() < 0.6 for at in range(net.n_events)])
    everything = plain_eod.lines(net, order)
    kept = [line for line, keep in zip(everything, mask, strict=True) if keep]
    degrees = plain_eod.overlap_degrees(kept)

    def share_before(drawn, edge):
        return np.mean([x < edge for x, _, _ in drawn])

    found = dw.metrics.clutter(net, order=order, sample=mask)
    assert found.hidden == pytest.approx(np.mean(np.array(degrees) > 0.5))
    assert found.overlapped == pytest.approx(
        sum(plain_eod.overlaps(*two) for two in pairwise(kept)) / len(kept)
    )
    assert found.mean_length == pytest.approx(np.mean([len(gaps) for _, _, gaps in kept]))
    assert found.legible_pairs == len(
        {line[1] for line, d in zip(kept, degrees, strict=True) if d <= 0.5}
    )
    gaps = [abs(share_before(everything, 33 * b) - share_before(kept, 33 * b)) for b in range(50)]
    assert found.ks == pytest.approx(max(gaps))


def test_a_sample_of_another_network_is_refused(school):
    sample = dw.sampling.Random().apply(network([("a", "b", 0)]), 1)
    with pytest.raises(dw.InputError, match="sample of this network"):
        dw.metrics.clutter(school, sample=sample)


def test_overlap_across_thousands_of_rows():
    ends = np.sort(np.random.default_rng(0).choice(3000, (60, 2), replace=False), axis=1)
    rows = [(top, bottom, at // 4) for at, (top, bottom) in enumerate(ends.tolist())]
    expected = []
    for top, bottom, time in rows:
        others = {gap for u, v, t in rows if t == time and u != top for gap in range(u, v)}
        expected.append(len(others & set(range(top, bottom))) / (bottom - top))
    net = dw.read(rows, source=0, target=1, time=2, nodes=list(range(3000)))
    assert dw.metrics.overlap_degree(net, list(range(3000))).tolist() == pytest.approx(expected)
