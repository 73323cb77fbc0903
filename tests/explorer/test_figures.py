import io

import numpy as np
import pytest
from matplotlib.image import imread
from matplotlib.text import Text

import dynwidget as dw
from dynwidget._explorer.views import VIEWS

from ..support.networks import AWKWARD, network


def pixels(figure):
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=50)
    picture.seek(0)
    return imread(picture)


def texts(figure):
    return [text.get_text().strip() for text in figure.findobj(Text)]


@pytest.mark.slow
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks_draw(case):
    rate = [1, 0.6, 0.01][len(case) % 3]
    w = dw.Explorer(AWKWARD[case](), views=VIEWS, node_sample_rate=rate)
    for view in VIEWS:
        assert pixels(w.figure(view, size=(6, 4))).std() > 0, view


def test_labels_are_not_formulas():
    figure = dw.Explorer(AWKWARD["markup"](), views=(), color=lambda node: node).figure()
    assert pixels(figure).std() > 0
    assert "$x^$" in texts(figure)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("view", "name", "value"),
    [
        ("msv", "sample_rate", 0.2),
        ("msv", "time_range", ("2024-09-16 10:00", "2024-09-16 12:00")),
        ("msv", "time_zoom", ("2024-09-16 10:00", "2024-09-16 10:05")),
        ("msv", "row_zoom", (10, 30)),
        ("msv", "selected_nodes", ["1A-01"]),
        ("msv", "ordering", dw.ordering.Degree()),
        ("msv", "slicing", dw.slicing.Adaptive()),
        ("msv", "event_filter", "between"),
        ("activity", "slicing", dw.slicing.Balanced()),
        ("activity", "event_filter", "between"),
        ("activity", "current_slice", 30),
        ("msv", "node_sample_rate", 0.5),
        ("graph", "time_range", ("2024-09-16 10:00", "2024-09-16 12:00")),
        ("graph", "node_sample_rate", 0.5),
        ("graph", "node_size", "betweenness"),
        ("comparison", "node_sample_rate", 0.5),
        ("snapshots", "selected_slices", [1, 2]),
        ("flow", "carving", 0.8),
        ("flow", "flow_stage", "lic"),
        ("flow", "selected_nodes", ["1A-01"]),
        ("patterns", "selected_slices", [20]),
        ("embedding", "selected_nodes", ["1A-01"]),
        ("embedding", "time_range", ("2024-09-16 10:00", "2024-09-16 12:00")),
    ],
)
def test_figures_follow_the_traits(school, view, name, value):
    w = dw.Explorer(school, color="class", views=())
    before = pixels(w.figure(view))
    setattr(w, name, value)
    assert not np.array_equal(pixels(w.figure(view)), before)


def test_the_figure_says_what_is_hidden(school):
    said = texts(dw.Explorer(school, color="class", views=(), sample_rate=0.2).figure())
    assert any(
        text.startswith(f"{round(school.n_events * 0.2):,} of {school.n_events:,} events")
        for text in said
    )
    assert {"1A", "between groups", "12:00"} <= set(said)


def test_density_puts_ink_where_the_events_are():
    events = [("a", "b", time) for time in range(1000)] + [
        ("c", "d", time) for time in range(1000, 2000)
    ]
    w = dw.Explorer(network(events), views=(), ordering=dw.ordering.Label())
    ink = w.figure().axes[0].images[0].get_array()[..., 3] > 0
    top, bottom = (half.any(axis=0) for half in np.array_split(ink, 2))
    middle = len(top) // 2
    assert top[20 : middle - 2].all() and not top[middle + 2 :].any()
    assert bottom[middle + 2 : -20].all() and not bottom[: middle - 2].any()


def test_refusals(school):
    w = dw.Explorer(school, views=())
    with pytest.raises(dw.InputError, match="Unknown view 'mvs'"):
        w.figure("mvs")
    with pytest.raises(dw.InputError, match="inches"):
        w.figure(size=5)
