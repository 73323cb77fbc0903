"""Several models of one family side by side, as a table and some charts."""

from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import numpy as np
import pandas as pd

from .... import slicing
from ...._core import Model, format_duration, name_models, report_progress
from ....metrics import _METRICS, Structure, structure
from ....node_sampling import _ALL_SAMPLERS as _NODE_SAMPLERS
from ....node_sampling import NodeSampler, TopBetweenness
from ....ordering import _order_of
from ....sampling import _ALL_SAMPLERS, Comparison, Sampler, _measure_samplers
from ...cache import Analysis, step
from ...drawing.charts import Chart, Scale, highest, scale_from_zero
from ...drawing.slicings import slicing_charts
from ...steps.node_sample import compared_rate, network_in_scope, sample_by
from ...steps.rows import all_rows
from ...steps.sampling import events_to_sample
from .scores import cell_of, fidelity_of

_Model = TypeVar("_Model", bound=Model)
Trait = Literal["sampling", "slicing", "node_sampling"]

_RATES = (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0)
# By the square root, since on a dense log everything happens at low rates.
_RATE_SCALE = Scale(0, 1, [(rate**0.5, f"{rate:.0%}") for rate in (0.01, 0.2, 1)])
# For each measure of an event sample: its heading, its chart's title, and its format.
_MEASURES = {
    "between": ("between groups", "Between groups; flat is true", "{:.0%}"),
    "legible_pairs": ("legible pairs", "Legible pairs; high is good", "{:,.0f}"),
    "hidden": ("hidden", "Hidden; low is good", "{:.0%}"),
    "overlapped": ("overlapped", "Overlapped; low is good", "{:.0%}"),
    "ks": ("trend error", "Trend error; low is good", "{:.3f}"),
}


@dataclass(frozen=True, eq=False)
class Rivals:
    """Models that the user can choose among.

    Attributes:
        trait: The setting that holds one of them.
        rate: The rate at which the table measures them, if they are samplers.
        models: By name, in the order of each chart's curves.
        table: Text, with a row for each model and then any for what they are measured against.
    """

    trait: Trait
    rate: float | None
    caption: str
    models: dict[str, Model]
    table: pd.DataFrame
    charts: list[Chart]


@step
def rivals(analysis: Analysis) -> Rivals | None:
    """Compare the models that `compare` names, or return None for the node sample alone."""
    comparers = {
        "node samplers": _node_samplers,
        "event samplers": _event_samplers,
        "slicings": _slicings,
    }
    comparer = comparers.get(analysis.settings.compare)
    return comparer(analysis) if comparer else None


def _named(usual: tuple[_Model, ...], current: _Model | None) -> dict[str, Model]:
    """Name the usual models by their classes, and add the current one if it is another."""
    models: dict[str, Model] = dict(name_models(usual, Model))
    if current is not None and current not in usual:
        models[f"your {type(current).__name__}"] = current
    return models


def _measure(analysis: Analysis, models: dict[str, Any]) -> Comparison:
    net, groups = events_to_sample(analysis, with_groups=True)
    order = _order_of(analysis.net, all_rows(analysis))
    assert groups is not None
    return _measure_samplers(net, models, _RATES, 1, order, groups)


@step
def _usual_event_samples(analysis: Analysis) -> Comparison:
    return _measure(analysis, name_models(_ALL_SAMPLERS, Sampler))


def _event_samplers(analysis: Analysis) -> Rivals:
    runs = _usual_event_samples(analysis)
    rate = runs.suggested_rate()
    models = _named(_ALL_SAMPLERS, analysis.settings.sampling)
    if own := dict(list(models.items())[len(_ALL_SAMPLERS) :]):
        runs = pd.concat([runs, _measure(analysis, own)])
    charts = []
    for measure, (_, title, form) in _MEASURES.items():
        curves = [
            (np.sqrt(_RATES), runs[measure][runs["sampler"] == name].to_numpy()) for name in models
        ]
        label = "{:,g}" if measure == "ks" else form
        y = scale_from_zero(highest(curves), label.format)
        charts.append(Chart(title, "events kept", _RATE_SCALE, y, curves, marker=rate**0.5))
    rows = pd.concat([runs[runs["rate"] == rate], runs[runs["rate"] == 1].head(1)])
    table = pd.DataFrame(
        {
            heading: rows[measure].map(form.format)
            for measure, (heading, _, form) in _MEASURES.items()
        }
    ).set_axis([*models, "all events"])
    caption = f"at {rate:.0%} of the events, the knee beyond which few more pairs become legible"
    return Rivals("sampling", rate, caption, models, table, charts)


@step
def _usual_slicings(analysis: Analysis) -> slicing.Comparison:
    return slicing.compare(analysis.net)


def _slicings(analysis: Analysis) -> Rivals:
    models = _named(slicing._ALL_SLICINGS, analysis.settings.slicing)
    parts = [_usual_slicings(analysis)]
    own: dict[str, Any] = dict(list(models.items())[len(slicing._ALL_SLICINGS) :])
    if own:
        parts.append(slicing.compare(analysis.net, own))
    summary = pd.concat(parts)
    table = summary[["slices", "empty", "q1", "median", "q3", "most"]].map("{:,.0f}".format)
    table["empty"] = summary["empty"].map("{:.0%}".format)
    for name in ("shortest", "longest"):
        table[name] = summary[name].map(_brief_length)
    charts = slicing_charts([slices for part in parts for slices in part._slices.values()])
    return Rivals("slicing", None, "events in a slice, and its length", models, table, charts)


def _brief_length(length: Any) -> str:
    """Return a length to about two digits, in the largest unit that suits it."""
    for unit in ("D", "h", "min") if isinstance(length, pd.Timedelta) else ():
        if length >= pd.Timedelta(2, unit):
            return f"{length / pd.Timedelta(1, unit):.3g}{unit}"
    return format_duration(length)


def _structure_by(analysis: Analysis, model: NodeSampler) -> Structure:
    report_progress("Comparing samplers")
    return structure(network_in_scope(analysis), sample_by(analysis, model))


@step
def _usual_node_samples(analysis: Analysis) -> dict[Model, Structure]:
    return {model: _structure_by(analysis, model) for model in _NODE_SAMPLERS}


def _node_samplers(analysis: Analysis) -> Rivals:
    net = network_in_scope(analysis)
    rate = compared_rate(analysis)
    current = analysis.settings.node_sampling
    models = _named(_NODE_SAMPLERS, current)
    usual = _usual_node_samples(analysis)
    measures = list(usual.values())
    if len(models) > len(usual):
        measures.append(_structure_by(analysis, current))
    original = structure(net)
    n_kept = round(rate * net.n_nodes)
    scores = [fidelity_of(each, original, usual[TopBetweenness()], n_kept) for each in measures]
    cells = [[cell_of(each, metric) for metric in _METRICS] for each in (*measures, original)]
    table = pd.DataFrame(cells, [*models, "all nodes"], list(_METRICS))
    table["score"] = [*(f"{np.mean(each):.2f}" for each in scores), ""]
    places = np.arange(len(_METRICS))
    x = Scale(0, places[-1], list(enumerate(_METRICS)))
    curves = [(places, np.array(each)) for each in scores]
    chart = Chart("The radar's scores; 1 is best", "", x, scale_from_zero(1), curves)
    return Rivals(
        "node_sampling",
        rate,
        f"at {rate:.0%} of the nodes; the score is the mean of the radar's",
        models,
        table,
        [chart],
    )
