"""The measures of `dw.sampling.compare`, laid out like Fig. 6 of Zhao et al. 2018."""

from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from .charts import model_color
from .style import add_legend, new_figure

_TITLES = {
    "ks": "Trend error (KS), lower is better",
    "overlapped": "Overlapped, lower is better",
    "hidden": "Hidden, lower is better",
    "legible_pairs": "Legible pairs, higher is better",
    "between": "Between groups, flat is true",
}
_MARKERS = ("s", "^", "D", "o")


def draw_comparison(table: pd.DataFrame) -> Figure:
    """Return a chart for each measure, with a curve for each sampler."""
    colors = {name: model_color(place) for place, name in enumerate(table["sampler"].unique())}
    with new_figure((11, 2.9)) as figure:
        measures = [measure for measure in _TITLES if measure in table]
        charts = figure.subplots(1, len(measures))
        for axes, measure in zip(charts, measures, strict=True):
            _draw_measure(axes, table, measure, colors)
        add_legend(figure, list(colors.items()))
    return figure


def _draw_measure(axes: Axes, table: pd.DataFrame, measure: str, colors: dict[str, str]) -> None:
    """Draw each sampler's mean over the seeds, in a band from its least to its most."""
    for (sampler, color), marker in zip(colors.items(), cycle(_MARKERS)):
        runs = table[table["sampler"] == sampler].groupby("rate")[measure]
        mean = runs.mean()
        axes.fill_between(mean.index, runs.min(), runs.max(), color=color, alpha=0.2, linewidth=0)
        axes.plot(mean, color=color, marker=marker, markersize=3, linewidth=1.3, clip_on=False)
    axes.set(title=_TITLES[measure], xlabel="events kept", xlim=(0, 1), ylim=(0, None))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
