import pandas as pd

from dynwidget._core import naturally_sorted, value_ranks


def test_numbers_come_first_and_digits_count_as_numbers():
    expected = [-3, 2, 10.5, "1", "a", "A1", "a01b", "a2", "a10", "b"]
    assert naturally_sorted(expected[::-1]) == expected


def test_missing_values_rank_last():
    assert value_ranks(pd.Series(["n10", None, "n9", "n10"])).tolist() == [1, 2, 0, 1]
