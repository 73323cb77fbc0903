"""Arrow's reader of large texts gives what the general one gives."""

import datetime as dt
import gzip
import re
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.io.formats import text_arrow, text_rows

ODD = [
    *["", "007", "-0", "+7", "-", " a", "a ", '"a"', '"7"', '""', "1.5", "1.", "1e400", "9" * 19],
    *["NA", "'=1", "a\tb", "a,b", '"a,b"', '"a""b"', 'a"b', '"a"b', '"a\nb"', "a\rb", "#a", "# a"],
    *["2021-02-30 00:00:00", "2021-01-01", "2021-01-01 00:00:00+01:00", "\0", "\x1a"],
    *['"a', '"a""', ' "a"', " ", "0x1F", "nan", "inf", "+1.5", "2021-01-01 10"],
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
        patch.setattr(text_rows, "LARGE_BYTES", least_bytes)
        patch.setattr(text_arrow, "_BLOCK_BYTES", 200)
        try:
            net = dw.read(path, **keywords)
        except dw.InputError as error:
            # One reader may quote as text what the other has read as a number, or as a date in UTC.
            return re.sub(r"T([\d:.]+)Z", r" \1+00:00", str(error).replace("'", ""))
    return (
        net.events.to_csv(),
        net.n_events and str(net.events.dtypes),
        net.nodes.index.tolist(),
        net.notes,
    )


def column(cells, kind):
    """Return the cells as Arrow's reader gives them."""
    text = "".join(f"1,{cell}\n" for cell in cells).encode()
    return text_arrow.read_regular_rows(text, 0, ",", ["integer", kind])[1]


@pytest.mark.slow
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


@pytest.mark.parametrize("least_bytes", [0, 10**9])
def test_a_message_quotes_dates_as_text(file, least_bytes):
    path = file("source,target,time\n,0,2000-01-01 10:30:00\n")
    assert "time (2000-01-01 10:30:00)" in outcome(path, least_bytes)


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


@pytest.mark.slow
def test_blank_lines_and_line_breaks_in_cells_need_no_general_reader(tmp_path, monkeypatch):
    rng, count = np.random.default_rng(0), 160_000
    log = pd.DataFrame(
        {
            "source": [f'Zoë "{at}",\ned.' for at in rng.integers(70_000, size=count)],
            "target": [f'Zoë "{at}",\ned.' for at in rng.integers(70_000, size=count)],
            "time": pd.to_datetime(rng.integers(10**15, size=count), unit="us", utc=True).as_unit(
                "us"
            ),
            "weight": rng.lognormal(0, 9, count),
        }
    )
    log.to_csv(tmp_path / "log.csv", index=False, lineterminator="\n\n")
    monkeypatch.setattr(pd, "read_csv", None)
    pd.testing.assert_frame_equal(dw.read(tmp_path / "log.csv").events, dw.read(log).events)


@given(st.integers(-(2**63) + 1, 2**63 - 1))
def test_integers_are_exact(number):
    assert column([str(number)], "integer").tolist() == [number]


@pytest.mark.parametrize(
    "cell", ["07", "-0", "0x1F", "+1", "", "-", "1.5", "1:", "/1", "9" * 19, "1" * 20]
)
def test_other_integers_stay_text(cell):
    assert isinstance(column(["1", cell], "integer"), pd.Categorical)


def test_decimals_round_as_python_does():
    rng = np.random.default_rng(0)
    numbers = (rng.standard_normal(100_000) * 10.0 ** rng.integers(-200, 200, 100_000)).tolist()
    for written in (repr, "{:.17E}".format, "{:.6g}".format):
        cells = list(map(written, numbers))
        assert column(cells, "decimal").tolist() == list(map(float, cells))


@given(st.integers(2**52, 2**53 - 1), st.sampled_from(["5", "49", "51"]))
def test_a_decimal_between_two_floats_rounds_as_python_does(whole, fraction):
    cell = f"{whole}.{fraction}"
    assert column([cell], "decimal").tolist() == [float(cell)]


def test_an_error_far_down_a_large_file_names_its_line(file):
    rows = "007,7,1\n\n" * 200_000
    with pytest.raises(dw.InputError, match="line 400,002, column 'time': 'soon'"):
        dw.read(file(f"source,target,time\n{rows}a,b,soon\n"))
    with pytest.raises(dw.InputError, match="line 400,002: 4 cells"):
        dw.read(file(f"source,target,time\n{rows}a,b,1,2\n"))
    assert dw.read(file(f"source,target,time\n{rows}")).nodes.index.tolist() == ["007", "7"]


@given(moments, st.sampled_from(["seconds", "milliseconds", "microseconds"]))
def test_dates_are_pythons(moment, finest):
    cell = moment.isoformat(timespec=finest)
    assert column([cell], "date")[0] == dt.datetime.fromisoformat(cell)


@pytest.mark.parametrize(
    "day", ["1900-02-29", "2021-04-31", "2021-13-01", "2021-12-32", "2021-00-01"]
)
def test_days_that_never_were_stay_text(day):
    assert isinstance(column(["2000-02-29 00:00:00", f"{day} 00:00:00"], "date"), pd.Categorical)


def test_a_million_shuffled_events_are_sorted_stably():
    rng, count = np.random.default_rng(0), 1_000_000
    log = pd.DataFrame(rng.integers(5000, size=(count, 3)), columns=["source", "target", "time"])
    log["row"] = np.arange(count)
    expected = log.sort_values("time", kind="stable", ignore_index=True)
    pd.testing.assert_frame_equal(dw.read(log).events, expected)


def test_a_fault_among_a_large_files_dates_quotes_its_cell(file):
    rows = "a,b,2024-01-01T10:00:00,2024-01-01T11:00:00\n" * 30_000
    path = file(f"source,target,start,end\n{rows}a,b,2024-01-01T10:00:00,2024-01-01T09:00:00\n")
    with pytest.raises(dw.InputError, match="line 30,002, column 'end': '2024-01-01T09:00:00' is"):
        dw.read(path, end="end")
