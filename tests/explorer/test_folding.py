"""Folding idle time."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynwidget._explorer.folding import fold_idle_time

HOUR = 3600.0


def folds_of(times, ends=None, slot=1.0):
    times = np.sort(np.asarray(times, float))
    return fold_idle_time(times - times[0], (times if ends is None else ends) - times[0], slot)


def working_days(count):
    return np.concatenate([day * 24 * HOUR + np.arange(0, 8 * HOUR, 60) for day in range(count)])


def test_each_night_is_folded_and_the_days_keep_their_pace():
    folding = folds_of(working_days(5))
    assert [round((fold.stop - fold.start) / HOUR) for fold in folding.folds] == [16] * 4
    assert all(fold.is_gap for fold in folding.folds)
    day = folding.position(np.array([48, 55]) * HOUR)
    assert np.diff(day) == pytest.approx(7 * HOUR)


def test_a_stray_date_does_not_hide_the_nights():
    folding = folds_of([-40 * 365 * 24 * HOUR, *working_days(3)])
    assert [fold.is_gap for fold in folding.folds] == [False, True, True]


def test_a_thin_lead_in_is_squeezed():
    times = np.concatenate([np.linspace(0, 97_000, 1000), np.linspace(97_000, 100_000, 9000)])
    folding = folds_of(times)
    lead_in, everything = folding.position(np.array([97_000, 100_000]))
    assert lead_in / everything < 0.1


@pytest.mark.parametrize(
    "times",
    [
        np.repeat([1, 2, 3, 4, 5], 100),
        np.random.default_rng(0).random(5000) * 1e6,
        np.random.default_rng(0).beta(2, 2, 5000) * 1e6,
        working_days(300),
        [7] * 500,
    ],
    ids=["snapshots", "steady", "rising and falling", "too many nights to mark", "one time"],
)
def test_what_has_no_idle_time_to_show_is_not_folded(times):
    assert folds_of(times).folds == ()


def test_no_gap_is_folded_while_an_event_lasts():
    times = working_days(2)
    ends = times.copy()
    ends[0] = 30 * HOUR
    assert folds_of(times, ends).folds == ()


@given(st.lists(st.tuples(st.integers(0, 10**7), st.integers(1, 80)), min_size=1, max_size=8))
def test_positions_rise_with_time_and_no_gap_holds_an_event(bursts):
    times = np.sort(np.concatenate([start + np.arange(length) for start, length in bursts]))
    times = (times - times[0]).astype(float)
    folding = folds_of(times)
    probes = np.unique(np.concatenate([times, np.linspace(-5, times[-1] + 5, 200).round()]))
    positions = folding.position(probes)
    assert (np.diff(positions) > 0).all()
    # Unfolding a gap of ten million steps magnifies the positions' rounding.
    assert folding.time(positions) == pytest.approx(probes, abs=0.1)
    for fold in folding.folds:
        assert not (fold.is_gap and ((times > fold.start) & (times < fold.stop)).any())


def test_a_few_crowded_snapshots_get_room_however_far_apart_they_are():
    times = np.array([0, 1, 1000, 2100, 3000], float)
    positions = folds_of(np.repeat(times, 100)).position(times)
    assert positions[-1] < 10
    assert (np.diff(positions) >= 1).all()
