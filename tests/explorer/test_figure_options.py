"""Figures of several views, in the user's own axes, and with names, notes and credit."""

from dataclasses import replace

import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import dynwidget as dw
from dynwidget._explorer import VIEWS

from ..support.networks import AWKWARD

CREDIT = "Data: a synthetic school."


def texts_of(figure):
    figure.draw_without_rendering()
    return {text.get_text().strip() for text in figure.findobj(Text)}


@pytest.fixture(scope="module")
def w(school):
    note = dw.Annotation("Fire $drill^", ("2024-09-16 10:00", "2024-09-16 10:30"), ["1A-03"])
    net = replace(school, credit=CREDIT)
    return dw.Explorer(net, views=[], selected_nodes=["2B-07"], annotations=[note])


@pytest.mark.slow
@pytest.mark.parametrize("view", VIEWS)
def test_every_view_draws_inside_the_users_axes(w, view):
    figure = Figure(figsize=(14, 6))
    other, own = figure.subplots(1, 2)
    assert w.figure(view, ax=own) is figure
    assert CREDIT in texts_of(figure)
    assert not other.has_data() and not other.texts
    charts = [axes for axes in figure.axes if axes is not other]
    assert any(axes.has_data() for axes in charts)
    assert all(axes.get_position().x0 > 0.5 for axes in charts)


@pytest.mark.parametrize("view", ["sequence", "activity", "graph", "embedding"])
def test_a_figure_names_the_selection_the_notes_and_the_credit(w, view):
    assert {"2B-07", "Fire $drill^", CREDIT} <= texts_of(w.figure(view))


def test_several_views_share_a_figure_and_a_legend(w, tmp_path):
    figure = w.figure(["Sequence", "matrix", "table"])
    assert (len(figure.axes), len(figure.legends)) == (3, 1)
    w.export(["msv", "matrix"], tmp_path / "both.svg")
    assert (tmp_path / "both.svg").stat().st_size > 0
    own = Figure().subplots(1, 2)
    w.figure(["msv", "matrix"], ax=own)
    assert all(axes.has_data() for axes in own)


def test_labels_stay_text_in_the_users_axes():
    w = dw.Explorer(AWKWARD["markup"](), views=[])
    assert "$x^$" in texts_of(w.figure("matrix", ax=Figure().subplots()))


@pytest.mark.parametrize(
    ("view", "options", "message"),
    [
        ([], {}, "at least one view"),
        (["msv", "tabel"], {}, "Did you mean 'table'"),
        (["msv", "table"], {"ax": Figure().subplots()}, "2 axes"),
        ("msv", {"ax": Figure().subplots(), "size": (3, 3)}, "not both"),
    ],
)
def test_a_bad_call_is_explained(w, view, options, message):
    with pytest.raises(dw.InputError, match=message):
        w.figure(view, **options)


def test_a_figure_names_its_filters_and_writes_a_note_once(school):
    note = dw.Annotation("Lunch", ("2024-09-16 12:00", "2024-09-16 13:00"), ["2B-01"])
    traits = {"filters": {"hour": (12, 14)}, "focus": ["2B-01"], "annotations": [note]}
    figure = dw.Explorer(school, views=(), **traits).figure("msv")
    texts = [text.get_text() for text in figure.findobj(lambda each: hasattr(each, "get_text"))]
    assert texts.count("Lunch") == 1
    assert any(text.startswith("Only events of '2B-01'; hour from 12 until 14.") for text in texts)
