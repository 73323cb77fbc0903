"""The compiled reader of large texts gives what the general one gives."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.io import _text
from dynwidget.io._plain_rows import plain_columns

ODD = ["", "007", "-0", "+7", "-", " a", "a ", '"a"', "1.5", "9" * 19, "NA", "'=1", "a\tb", "a,b"]
numbers, words = st.integers(-5, 10**17).map(str), st.text("abé 1", min_size=1, max_size=3)
words |= words.map(lambda word: f"{word}@a.rather.long.name")


def outcome(path, least_bytes):
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(action="ignore"):
        patch.setattr(_text, "_COMPILED_FROM_BYTES", least_bytes)
        try:
            net = dw.read(path)
        except dw.InputError as error:
            return str(error)
    return net.events.to_csv(), str(net.events.dtypes), net.nodes.index.tolist(), net.notes


@settings(max_examples=200)
@given(st.data(), st.sampled_from(",\t ;"), st.sampled_from(["", "\n", "\n\n"]))
def test_both_readers_agree(file, data, sep, ending):
    ids, extra = (data.draw(st.sampled_from([numbers, words])) for _ in range(2))
    rows = data.draw(
        st.lists(st.tuples(ids, ids, numbers, extra).map(list), min_size=1, max_size=9)
    )
    if data.draw(st.booleans()):
        rows[-1][data.draw(st.integers(0, 3))] = data.draw(st.sampled_from(ODD))
    path = file("\n".join(map(sep.join, [["source", "target", "time", "note"], *rows])) + ending)
    assert outcome(path, 0) == outcome(path, 10**9)


def test_it_takes_plain_rows_and_no_others():
    columns = plain_columns(b"u,t\na,-12\nb,0\na,7", 4, ",", [True, False])
    assert (list(columns[0]), list(columns[1])) == (["a", "b", "a"], [-12, 0, 7])
    for row in (b"a,07", b"a,-0", b"a,", b"a", b"a,1,2", b'"a",1', b"a,1.5", b"a," + b"9" * 19):
        assert plain_columns(b"a,1\n" * 9 + row, 0, ",", [True, False]) is None
