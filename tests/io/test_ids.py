"""Ids that are lists, of two kinds, or nearly the same."""

import unicodedata

import pandas as pd
import polars as pl
import pytest
from matplotlib.text import Text

import dynwidget as dw

from ..support.doubts import counts, lines, quietly, refusal, with_warning
from ..support.networks import rows_of

RATINGS = lines("userId,movieId,rating,timestamp / 1,1,4,100 / 1,2,3,110 / 2,1,5,120")


@pytest.mark.parametrize(
    ("cell", "separator"),
    [
        ('"bob@x.org, cy@x.org"', ","),
        ("bob@x.org;cy@x.org;", ";"),
        ("cy@x.org bob@x.org", " "),
        ("\"['bob@x.org', 'cy@x.org']\"", ","),
    ],
)
def test_several_recipients(file, cell, separator):
    path = file(
        lines(f"From,To,Date / ann@x.org,{cell},2021-05-01 / bob@x.org,ann@x.org,2021-05-02")
    )
    with_warning(f"split='{separator}'", path)
    net = quietly(path, split=separator)
    assert net.nodes.index.tolist() == ["ann@x.org", "bob@x.org", "cy@x.org"] and net.n_events == 3
    assert counts(quietly(path, split=False)) == (3, 2)


@pytest.mark.parametrize("library", [pd.DataFrame, pl.DataFrame])
def test_lists_in_a_frame_are_split(library):
    log = {"from": [1, 2], "to": [[2, 3], [1]], "time": [5, 6], "amount": [10, 20]}
    net = quietly(library(log))
    assert rows_of(net, "source", "target", "weight") == [(1, 2, 10), (1, 3, 10), (2, 1, 20)]
    assert "each with the whole weight" in repr(net)


def test_splitting_respects_quotes_blanks_and_limits():
    log = {"from": ["a", "b"], "to": ['"Doe, J" <j@x>, b', " , "], "time": [1, 2]}
    refusal(r"row 1 .* the target is missing", log, split=",")
    net, _ = with_warning("Dropped 1", log, split=",", missing="drop")
    assert net.events["target"].tolist() == ['"Doe, J" <j@x>', "b"]
    refusal("derived_events", log, split=",", limits=dw.Limits(derived_events=2))
    refusal("split must be", log, split="")


def test_a_comma_in_a_name_is_no_list(file):
    assert counts(quietly(file(lines('u,v,t / "Doe, J","Roe, R",1 / "Roe, R","Poe, E",2')))) == (
        3,
        2,
    )


def test_two_kinds_that_share_numbers(file):
    path = file(RATINGS)
    net, _ = with_warning("user 1 and movie 1 were read as one node.*two_mode=True", path)
    assert counts(net) == counts(quietly(path, two_mode=False)) == (2, 3)
    net = quietly(path, two_mode=True)
    assert net.nodes["kind"].to_dict() == {
        "user 1": "user",
        "user 2": "user",
        "movie 1": "movie",
        "movie 2": "movie",
    }
    assert rows_of(net)[0] == ("user 1", "movie 1", 100)


@pytest.mark.parametrize("names", ["buyer_id,seller_id", "user_id,friend_id", "node1,node2", "u,i"])
def test_parts_that_one_kind_plays_are_not_two_kinds(file, names):
    assert counts(quietly(file(lines(f"{names},time / 1,2,5 / 2,3,6 / 3,1,7")))) == (3, 3)


def test_kinds_that_share_no_id_keep_their_ids_and_open_in_blocks():
    log = {"patient": ["a", "c", "e"], "ward": ["b", "d", "b"], "time": [1, 2, 3]}
    w = dw.Explorer(quietly(log, two_mode=True), views=["msv"])
    assert w.color == "kind"
    labels = [label.get_text() for label in w.figure("msv").findobj(Text)]
    rows = [label for label in dict.fromkeys(labels) if label in list("abcde")]
    assert set(rows[3:]) == {"b", "d"}
    assert sorted(w.network.nodes.index) == list("abcde")


def test_a_node_table_of_one_kind(file):
    films = pd.DataFrame({"movieId": [1, 2, 3], "title": ["Up", "Jaws", "Big"]})
    nodes = quietly(file(RATINGS), two_mode=True, nodes=films).nodes
    assert nodes["title"].dropna().to_dict() == {
        "movie 1": "Up",
        "movie 2": "Jaws",
        "movie 3": "Big",
    }
    assert nodes["kind"].value_counts().to_dict() == {"movie": 3, "user": 2}
    refusal(
        "which kind", file(RATINGS), two_mode=True, nodes=films.rename(columns={"movieId": "id"})
    )
    written_out = pd.DataFrame({"id": ["user 2"], "age": [40]})
    assert quietly(file(RATINGS), two_mode=True, nodes=written_out).nodes.loc["user 2", "age"] == 40


@pytest.mark.parametrize("rows", ["1,2.0,1 / 2,3.0,2 / 3,1.0,3", "1.0,2,1 / 2.0,3,2 / 3.0,1,3"])
def test_integers_that_pandas_wrote_as_floats(file, rows):
    net = quietly(file(lines(f"source,target,time / {rows}")))
    assert rows_of(net) == [(1, 2, 1), (2, 3, 2), (3, 1, 3)]


@pytest.mark.parametrize(
    "twin",
    [unicodedata.normalize("NFD", "Zoë Li"), "zoë li", "Zoë\u00a0Li", "Zoë  Li", "Zoë Li\u200b"],
)
def test_ids_that_look_alike(twin):
    log = [(twin, "Bo", 1), ("Zoë Li", "Bo", 2), ("Bo", "Zoë Li", 3)]
    net, message = with_warning("merge_twins=True", log)
    assert "Zo" in message and counts(net) == counts(quietly(log, merge_twins=False)) == (3, 3)
    merged = quietly(log, merge_twins=True)
    assert merged.nodes.index.tolist() == ["Bo", "Zoë Li"] and "Merged 1 id" in repr(merged)


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#VALUE!"])
@pytest.mark.parametrize("row", ["{},b,3", "a,{},3", "{},,3"])
def test_a_spreadsheets_error_is_a_missing_id(file, error, row):
    path = file(lines(f"source,target,time / a,b,1 / b,c,2 / {row.format(error)}"))
    refusal("line 4.* is missing", path)
    assert counts(with_warning("Dropped 1", path, missing="drop")[0]) == (3, 2)


def test_a_word_among_numbers(file):
    rows = [f"{node},{node + 1},{node}" for node in range(12)]
    with_warning(
        "line 14.*'unknown' was read as a node",
        file(lines(" / ".join(["u,v,t", *rows, "unknown,1,20"]))),
    )


def test_a_databases_word_for_none(file):
    assert counts(
        with_warning("'NULL' was read as a node", file(lines("u,v,t / a,NULL,1")))[0]
    ) == (2, 1)
