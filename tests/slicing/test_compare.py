import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import dynwidget as dw
from dynwidget.slicing import Balanced, Uniform, compare

from ..support.plain_reach import traced_logs


@given(traced_logs())
def test_the_table_is_that_of_plain_counts(net):
    models = {"even": Uniform(2), "equal": Balanced(3)}
    table = compare(net, models)
    for name, model in models.items():
        bounds = model.apply(net).bounds
        counts = pd.Series(
            [net.between(*bounds[n : n + 2]).n_events for n in range(len(bounds) - 1)]
        )
        expected = [len(counts), (counts == 0).mean(), *counts.quantile([0, 0.25, 0.5, 0.75, 1])]
        assert table.loc[name].tolist() == [*expected, min(np.diff(bounds)), max(np.diff(bounds))]


def test_the_figure_has_the_ecdf_of_the_chosen_rows(school):
    table = compare(school)
    assert table.index.tolist() == ["Uniform", "Adaptive", "Balanced"]
    spread, ecdf, lengths = table.loc[["Uniform"]].figure().axes
    (line,) = ecdf.lines
    events, share = line.get_data()
    assert share[events == 0].max() == pytest.approx(table.loc["Uniform", "empty"])
    assert spread.lines[0].get_ydata().max() == table.loc["Uniform", "most"]
    assert np.ptp(lengths.lines[0].get_ydata()) == 0


def test_the_papers_shares_of_empty_slices(primary_school):
    table = compare(primary_school, [dw.slicing.Adaptive(100, 0.99), Uniform(20)])
    assert table["empty"].round(3).tolist() == pytest.approx([0.366, 0.47], abs=0.003)


def test_refusals(school):
    with pytest.raises(dw.InputError, match="Slicing family"):
        compare(school, [dw.sampling.Random()])
    with pytest.raises(dw.InputError, match="Expected a Network"):
        compare(school.events)
