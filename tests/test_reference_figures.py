"""Published and reference figures, on the real data."""

import networkx as nx
import pytest

import dynwidget as dw

from .support.reference_networks import LOCAL_SEARCH, UNSLICED, reference


@pytest.mark.parametrize(
    ("window", "fading", "count"),
    [(50, 0.9, 1443), (50, 0.99, 353), (200, 0.9, 4880), (200, 0.99, 541), (100, 0.99, 393)],
)
def test_the_five_slice_counts(primary_school, window, fading, count):
    assert len(dw.slicing.Adaptive(window, fading).apply(primary_school)) == count


def test_the_resolutions_of_the_papers_case_study(primary_school):
    slices = dw.slicing.Adaptive(100, 0.99).apply(primary_school)
    assert (
        slices.resolutions[1:].min(),
        round(slices.mean_resolution, 1),
        slices.resolutions.max(),
    ) == (10, 24.8, 39)
    assert slices.suggested_width == 500


@pytest.mark.parametrize(
    ("name", "events"),
    [("Hospital, 180", 12_024), ("High school, 180", 16_917), ("Primary School, 500", 47_370)],
)
def test_merged_events(data, name, events):
    assert reference(data, name).n_events == events


@pytest.mark.parametrize("name", LOCAL_SEARCH)
def test_min_length_beats_plain_local_search(data, name):
    assert dw.metrics.clutter(reference(data, name)).mean_length <= LOCAL_SEARCH[name]


@pytest.mark.parametrize("name", UNSLICED)
def test_legible_beats_eod(data, name):
    models = [dw.sampling.EOD(), dw.sampling.Legible()]
    table = dw.sampling.compare(reference(data, name), models, rates=[0.2], repeats=5).set_index(
        "sampler"
    )
    eod, legible = table.loc["EOD"], table.loc["Legible"]
    assert legible["hidden"] <= eod["hidden"].min() / 2
    assert legible["legible_pairs"] >= eod["legible_pairs"].max()
    assert legible["ks"] <= 0.005


@pytest.fixture(scope="module")
def webbase(data):
    return dw.read(data / "web-webbase-2001.mtx")


def test_the_original_row_of_table_2(webbase):
    found = dw.metrics.structure(webbase)
    printed = {"abd": 0.000573, "acc": 0.099775, "gcc": 0.024926, "lcc": 0.224315}
    # The paper seems to cut its digits off, so ours may be up to one higher in the last.
    assert all(0 <= getattr(found, name) - value < 1e-6 for name, value in printed.items())
    assert 0 <= found.apl - 10.20919 < 1e-5
    assert (found.cc, found.estimated) == (1, False)


@pytest.mark.slow
def test_a_tenth_of_webbase(webbase):
    sample = dw.node_sampling.ContextAware().apply(webbase, rate=0.1)
    found, original = dw.metrics.structure(webbase, sample=sample), dw.metrics.structure(webbase)
    assert (len(sample), found.cc) == (1606, 1)
    independent = nx.community.louvain_communities(webbase.to_networkx(), seed=0)
    assert sum(not community.isdisjoint(sample.nodes) for community in independent) >= 0.9 * len(
        independent
    )
    assert abs(found.apl - original.apl) <= abs(8.05154 - original.apl)
    assert abs(found.acc - original.acc) <= abs(0.127242 - original.acc)
