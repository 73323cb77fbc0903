"""The compiled reader of large texts gives what the general one gives."""

import datetime as dt
import gzip
import io
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._core import natural_key, naturally_sorted
from dynwidget.io import _sources
from dynwidget.io._plain import _lines, plain_columns
from dynwidget.io.formats import text_rows as _rows

ODD = [
    *["", "007", "-0", "+7", "-", " a", "a ", '"a"', '"7"', '""', "1.5", "1.", "1e400", "9" * 19],
    *["NA", "'=1", "a\tb", "a,b", '"a,b"', '"a""b"', 'a"b', '"a"b', '"a\nb"', "a\rb", "#a", "# a"],
    *["2021-02-30 00:00:00", "2021-01-01", "2021-01-01 00:00:00+01:00", "\0", "\x1a"],
]
integers = st.integers(-5, 2**62 - 10).map(str)
decimals = st.floats(-1e12, 1e12).map(repr)
words = st.text("abé 1", min_size=1, max_size=3)
words |= words.map(lambda word: f"{word}@a.rather.long.name") | words.map('"{}"'.format)
moments = st.datetimes(dt.datetime(1, 1, 2), dt.datetime(9999, 12, 30))
dates = [
    moments.map(str),
    moments.map(lambda m: f"{m.isoformat()}Z"),
    moments.map("{}-03:30".format),
]


def outcome(path, least_bytes, **keywords):
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(action="ignore"):
        patch.setattr(_rows, "COMPILED_FROM_BYTES", least_bytes)
        patch.setattr(_lines, "_BLOCK_BYTES", 40)
        try:
            net = dw.read(path, **keywords)
        except dw.InputError as error:
            # One reader may quote as text what the other has read as a number.
            return str(error).replace("'", "")
    return (
        net.events.to_csv(),
        net.n_events and str(net.events.dtypes),
        net.nodes.index.tolist(),
        net.notes,
    )


def column(cells, kind):
    """As the compiled reader gives it, or None."""
    text = "".join(f"1,{cell}\n" for cell in cells).encode()
    found = plain_columns(lambda: io.BytesIO(text), 0, ",", ["i", kind], [("1",), tuple(cells)])
    return found and found[1]


@settings(max_examples=400)
@given(
    st.data(),
    st.sampled_from(",\t ;"),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(["", "\ufeff", "# A comment\n"]),
    st.sampled_from([bytes, bytes, gzip.compress]),
    st.sampled_from(["raise", "drop"]),
)
def test_both_readers_agree(file, data, sep, line_end, opening, packed, missing):
    ids = data.draw(st.sampled_from([integers, words]))
    times = data.draw(st.sampled_from([integers, decimals, *dates]))
    extra = data.draw(st.sampled_from([integers, decimals, words, dates[0]]))
    rows = data.draw(st.lists(st.tuples(ids, ids, times, extra).map(list), min_size=1, max_size=9))
    if data.draw(st.booleans()):
        rows[-1][data.draw(st.integers(0, 3))] = data.draw(st.sampled_from(ODD))
    lines = map(sep.join, [["source", "target", "time", "note"], *rows])
    text = opening + line_end.join(lines) + line_end * data.draw(st.integers(0, 2))
    path = file(packed(text.encode()))
    assert outcome(path, 0, missing=missing) == outcome(path, 10**9, missing=missing)


@pytest.mark.parametrize("odd", ODD)
def test_an_odd_cell_far_down_changes_nothing(file, odd):
    rows = [
        [f"n{at % 7}", str(at % 5), f"2021-01-01 00:00:{at % 60:02}", f"{at}.5"] for at in range(4)
    ]
    for place in range(4):
        last = [*rows[0][:place], odd, *rows[0][place + 1 :]]
        path = file("source,target,time,weight\n" + "\n".join(map(",".join, [*rows, last])))
        with pytest.MonkeyPatch.context() as patch:
            # The kinds of the columns are then guessed without the last row.
            patch.setattr("dynwidget.io.formats.text._HEAD_BYTES", 60)
            assert outcome(path, 0) == outcome(path, 10**9)


def test_a_usual_large_file_is_never_held_whole(tmp_path, monkeypatch):
    rng, count = np.random.default_rng(0), 160_000
    log = pd.DataFrame(
        {
            "source": [f'Zoë "{at}", ed.' for at in rng.integers(70_000, size=count)],
            "target": [f'Zoë "{at}", ed.' for at in rng.integers(70_000, size=count)],
            "time": pd.to_datetime(rng.integers(10**15, size=count), unit="us", utc=True),
            "weight": rng.lognormal(0, 9, count),
        }
    )
    log.to_csv(tmp_path / "log.csv", index=False, lineterminator="\r\n")
    monkeypatch.setattr(_sources, "contents", None)
    pd.testing.assert_frame_equal(dw.read(tmp_path / "log.csv").events, dw.read(log).events)


@given(st.integers(-(2**63) + 1, 2**63 - 1))
def test_integers_are_exact(number):
    assert column([str(number)], "i").tolist() == [number]


@pytest.mark.parametrize("cell", ["07", "-0", "", "-", "1.5", "1:", "/1", "9" * 19, "1" * 20])
def test_other_integers_stay_text(cell):
    assert isinstance(column(["1", cell], "i"), pd.Categorical)


def test_decimals_round_as_python_does():
    rng = np.random.default_rng(0)
    numbers = (rng.standard_normal(100_000) * 10.0 ** rng.integers(-200, 200, 100_000)).tolist()
    # From about 2**53 to 2**70, few digits can name the very middle between two floats.
    numbers = [number for number in numbers if not 1e14 < abs(number) < 1e25]
    for written in (repr, "{:.17E}".format, "{:.6g}".format):
        cells = list(map(written, numbers))
        assert column(cells, "f").tolist() == list(map(float, cells))


@given(st.integers(2**52, 2**53 - 1), st.sampled_from(["5", "49", "51"]))
def test_a_decimal_between_two_floats_is_right_or_left_alone(whole, fraction):
    found = column([cell := f"{whole}.{fraction}"], "f")
    assert (found is None and fraction == "5") or found.tolist() == [float(cell)]


@given(moments, st.sampled_from(["seconds", "milliseconds", "microseconds"]))
def test_dates_are_pythons(moment, finest):
    cell = moment.isoformat(timespec=finest)
    assert column([cell], "M")[0] == dt.datetime.fromisoformat(cell)


@pytest.mark.parametrize(
    "day", ["1900-02-29", "2021-04-31", "2021-13-01", "2021-12-32", "2021-00-01"]
)
def test_days_that_never_were_stay_text(day):
    assert isinstance(column(["2000-02-29 00:00:00", f"{day} 00:00:00"], "M"), pd.Categorical)


@given(st.lists(st.text("aAß 019\0\1-", max_size=5), unique=True))
def test_names_sort_as_their_keys_do(names):
    assert naturally_sorted(names) == sorted(names, key=natural_key)


def test_a_million_shuffled_events_are_sorted_stably():
    rng, count = np.random.default_rng(0), 1_000_000
    log = pd.DataFrame(rng.integers(5000, size=(count, 3)), columns=["source", "target", "time"])
    log["row"] = np.arange(count)
    expected = log.sort_values("time", kind="stable", ignore_index=True)
    pd.testing.assert_frame_equal(dw.read(log).events, expected)
