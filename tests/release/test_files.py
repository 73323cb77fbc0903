"""What the releases saved opens whole, and shows the same figures."""

import pandas as pd
import pytest
from PIL import Image

import dynwidget as dw

from ..support.pictures import TOLERANCE, assert_matches, picture_of_figure, share_that_differs
from .cases import FIGURES, NETWORKS, PICTURED, SAVED, SAVED_EXPLORERS, WRITTEN


@pytest.mark.parametrize("file", SAVED_EXPLORERS)
def test_a_saved_explorer_has_its_network_and_settings(file):
    case, settings = SAVED_EXPLORERS[file]
    explorer = dw.load(SAVED / file)
    expected = NETWORKS[case]()
    events = expected.events
    if events["time"].dtype.kind == "M":
        # The file was written with pandas 3, which does not give every date nanoseconds.
        events["time"] = events["time"].dt.as_unit("us")
    pd.testing.assert_frame_equal(explorer.network.events, events)
    pd.testing.assert_frame_equal(explorer.network.nodes, expected.nodes)
    assert explorer.network.directed == expected.directed
    assert {name: getattr(explorer, name) for name in settings} == settings


@pytest.mark.parametrize("name", WRITTEN)
def test_a_written_network_reads_back(name):
    net = dw.read(SAVED / name)
    expected = NETWORKS[name.split(".")[0]]()
    # Zoned times compare as instants: a CSV file keeps their offsets, and not the zone's name.
    assert net.events.to_dict("list") == expected.events.to_dict("list")
    assert net.nodes.to_dict() == expected.nodes.to_dict()
    assert net.directed == expected.directed


@pytest.mark.parametrize(("case", "view"), PICTURED)
def test_a_saved_explorer_draws_the_same_figure(case, view, tmp_path):
    picture = picture_of_figure(dw.load(SAVED / f"{case}.dynw", views=()), view)
    assert_matches(picture, FIGURES / f"{case}-{view}-figure.png", tmp_path)


@pytest.mark.parametrize(
    ("view", "change"),
    [
        ("msv", {"sample_rate": 0.8}),
        ("msv", {"palette": {"red": "grey"}}),
        ("activity", {"ordering": dw.ordering.Degree()}),
        ("embedding", {"node_sample_rate": 0.6}),
        ("snapshots", {"slicing": dw.slicing.Uniform("4h")}),
        ("graph", {"layout_seed": 1}),
        ("comparison", {"node_sample_rate": 0.6}),
        ("flow", {"carving": 0.5}),
        ("patterns", {"slicing": dw.slicing.Uniform("4h")}),
    ],
)
def test_a_wrong_figure_does_not_match(view, change):
    picture = picture_of_figure(dw.load(SAVED / "zoned.dynw", views=(), **change), view)
    reference = Image.open(FIGURES / f"zoned-{view}-figure.png")
    assert share_that_differs(picture, reference) > TOLERANCE
