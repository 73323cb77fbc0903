"""What the browser needs for the comparison view."""

from typing import Any, TypedDict

import numpy as np

from ....metrics import _METRICS
from ...cache import Analysis, are_equal, step
from ...drawing.charts import Chart, model_color
from ...model_controls import ModelValue, encode_model
from ...wire import (
    Float32Array,
    Int32Array,
    pack_float32,
    pack_int32,
)
from .rivals import Rivals, Trait, rivals
from .scores import comparison
from .supernodes import aggregation, pieces, supernodes


class MetricRow(TypedDict):
    """One metric, as text for each column of the table."""

    name: str
    title: str
    cells: list[str]


class HistogramPayload(TypedDict):
    """The share of the original, and of the sample, under each label."""

    title: str
    labels: list[str]
    before: list[float]
    after: list[float]


class SupernodesPayload(TypedDict):
    """The largest communities as circles, and the links between them. `ofNode` is -1 elsewhere."""

    ofNode: Int32Array
    xy: Float32Array
    leftOut: int
    size: list[float]
    kept: list[int]
    group: list[int]
    links: list[tuple[int, int]]
    keptLinks: list[bool]


class PiecesPayload(TypedDict):
    """The kept nodes of each circle, split by the sample's components, and the kept links among those."""

    community: list[int]
    size: list[int]
    xy: Float32Array
    links: list[tuple[int, int]]
    componentCount: int


class SampleScoresPayload(TypedDict):
    """The table and the charts. `fidelity` has each sample's score on each metric."""

    columns: list[str]
    metrics: list[MetricRow]
    fidelity: list[list[float]]
    histograms: list[HistogramPayload]
    supernodes: SupernodesPayload
    pieces: PiecesPayload


class RivalRow(TypedDict):
    """A row of the table of models. One without a model is what they are measured against."""

    name: str
    color: str
    model: ModelValue | None
    isCurrent: bool
    cells: list[str]


class ChartInfo(TypedDict):
    """A chart. Places are shares of its axes, and a curve or the backdrop is x, y, x, y, ..."""

    title: str
    xTitle: str
    xTicks: list[tuple[float, str]]
    yTicks: list[tuple[float, str]]
    curves: list[Float32Array]
    backdrop: Float32Array
    marker: float | None


class RivalsPayload(TypedDict):
    """Models for the setting `trait`. Adopting a sampler also sets its `rate`.

    A column is its heading and its tooltip.
    """

    trait: Trait
    rate: float | None
    caption: str
    columns: list[tuple[str, str]]
    rows: list[RivalRow]
    charts: list[ChartInfo]


class ComparisonPayload(TypedDict):
    """One of the two things that the view can show."""

    sample: SampleScoresPayload | None
    rivals: RivalsPayload | None


@step
def comparison_payload(analysis: Analysis) -> ComparisonPayload:
    """Pack what `compare` names."""
    if compared := rivals(analysis):
        return {"sample": None, "rivals": _pack_rivals(analysis, compared)}
    return {"sample": _pack_sample(analysis), "rivals": None}


def _pack_rivals(analysis: Analysis, compared: Rivals) -> RivalsPayload:
    rows = []
    for position, (name, cells) in enumerate(compared.table.iterrows()):
        model = compared.models.get(str(name))
        is_current = model is not None and are_equal(
            model, getattr(analysis.settings, compared.trait)
        )
        rows.append(
            RivalRow(
                name=str(name),
                color=model_color(position),
                model=None if model is None else encode_model(model),
                isCurrent=is_current,
                cells=cells.tolist(),
            )
        )
    return {
        "trait": compared.trait,
        "rate": compared.rate,
        "caption": compared.caption,
        "columns": [(name, _METRICS.get(name, "")) for name in compared.table.columns],
        "rows": rows,
        "charts": [_pack_chart(chart) for chart in compared.charts],
    }


def _pack_chart(chart: Chart) -> ChartInfo:
    def pack_curve(x: Any, y: Any) -> Float32Array:
        return pack_float32(np.column_stack([chart.x.shares(x), chart.y.shares(y)]).ravel())

    return {
        "title": chart.title,
        "xTitle": chart.x_title,
        "xTicks": [(float(chart.x.shares(place)), text) for place, text in chart.x.ticks],
        "yTicks": [(float(chart.y.shares(place)), text) for place, text in chart.y.ticks],
        "curves": [pack_curve(*curve) for curve in chart.curves],
        "backdrop": pack_curve(*(chart.backdrop or ([], []))),
        "marker": None if chart.marker is None else float(chart.x.shares(chart.marker)),
    }


def _pack_sample(analysis: Analysis) -> SampleScoresPayload:
    parts = pieces(analysis)
    scores = comparison(analysis)
    circles = supernodes(analysis)
    totals = aggregation(analysis)
    return {
        "columns": list(scores.measures),
        "metrics": [
            {"name": name, "title": title, "cells": scores.cells(name)}
            for name, title in _METRICS.items()
        ],
        "fidelity": list(scores.fidelity.values()),
        "histograms": [
            {
                "title": histogram.title,
                "labels": histogram.labels,
                "before": histogram.before.tolist(),
                "after": histogram.after.tolist(),
            }
            for histogram in scores.histograms
        ],
        "supernodes": {
            "ofNode": pack_int32(circles.of_node),
            "xy": pack_float32(circles.xy.ravel()),
            "leftOut": circles.left_out,
            "size": totals.size.tolist(),
            "kept": totals.kept.tolist(),
            "group": totals.group.tolist(),
            "links": totals.links.tolist(),
            "keptLinks": totals.kept_links.tolist(),
        },
        "pieces": {
            "community": parts.supernode.tolist(),
            "size": parts.size.tolist(),
            "xy": pack_float32(parts.xy.ravel()),
            "links": parts.links.tolist(),
            "componentCount": parts.n_components,
        },
    }
