import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynwidget.slicing import Adaptive

from ..support.networks import network


def at(ticks):
    return network([("a", "b", tick) for tick in ticks])


def plain_slices(ticks, window, fading, delta=Fraction(1, 5)):
    """Eqs. 2 to 5 in exact fractions, visiting every position of every window."""
    counts, slices, used = Counter(ticks), [], []
    resolution, reference, last = 1, 0, None
    for start in range(0, max(ticks) + 1, window):
        inside = [tick for tick in ticks if start <= tick < start + window]
        if not inside:
            continue
        if last is not None:
            reference = slices[-1] + max(1, (start - last) // used[-1])
        used.append(resolution)
        slices += [(tick - start) // resolution + reference for tick in inside]
        last, faded = inside[-1], 0
        for tick in range(start, start + window):
            faded = Fraction(counts[tick], len(set(inside))) + fading * faded
        resolution = min(math.floor(delta * resolution + (1 - delta) * faded), window)
        resolution = resolution or max(1, sum(used) // len(used))
    return slices


@pytest.mark.parametrize(
    ("ticks", "slices"),
    [
        ([0, 1, 2, *[3] * 8, 4, 5, 6, 7, 20, 21, 23], [0, 1, 2, *[3] * 8, 4, 4, 5, 5, 11, 12, 14]),
        ([*[0] * 40, 4, 5, 6, 7, 8], [*[0] * 40, 4, 4, 4, 4, 5]),
    ],
)
def test_small_cases(ticks, slices):
    assert Adaptive(window=4, fading=1).apply(at(ticks)).index.tolist() == slices


bursts = st.dictionaries(st.integers(1, 90), st.integers(1, 12)).map(
    lambda c: sorted([0, 1, *Counter(c).elements()])
)


@given(bursts, st.integers(1, 12), st.sampled_from([Fraction(1, 2), Fraction(9, 10), 1]))
def test_equals_the_plain_equations(ticks, window, fading):
    assert Adaptive(window, float(fading)).apply(at(ticks)).index.tolist() == plain_slices(
        ticks, window, fading
    )


@given(bursts, st.sampled_from([20, 0.1, pd.Timedelta("1h")]))
def test_the_unit_of_time_is_immaterial(ticks, step):
    origin = pd.Timestamp("1999-01-01") if isinstance(step, pd.Timedelta) else 7
    times = [origin + tick * step for tick in ticks]
    net = at([round(time, 1) for time in times] if step == 0.1 else times)
    slices = Adaptive(5, 0.9).apply(net)
    assert (slices.index == Adaptive(5, 0.9).apply(at(ticks)).index).all()
    assert (slices.bounds.searchsorted(net.events["time"], "right") - 1 == slices.index).all()


def test_cost_follows_the_events_and_not_the_ticks():
    slices = Adaptive(100, 0.99).apply(at([0, 1, 10**15]))
    assert len(slices) > 10**14
    assert slices.network.events["time"].tolist() == [0, 1, 10**15]


@pytest.mark.parametrize("events", [300, 50_000])
@pytest.mark.parametrize("span", [2000, 10**8])
def test_without_arguments_it_picks_a_readable_number_and_says_how(events, span):
    net = at(np.random.default_rng(0).beta(2, 5, events) * span // 1)
    slices = Adaptive().apply(net)
    assert 200 <= len(slices) <= 600
    again = Adaptive(slices.window, slices.fading, tick=slices.tick).apply(net)
    assert (again.index == slices.index).all()
    assert f"window {slices.window}, fading {slices.fading}" in repr(slices)
    assert slices.suggested_width == round(slices.resolutions[1:].mean()) * slices.tick
