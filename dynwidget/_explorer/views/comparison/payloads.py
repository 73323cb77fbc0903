"""What the browser needs for the comparison view."""

from typing import TypedDict

from ....metrics import _METRICS
from ...cache import Analysis, step
from ...wire import (
    Float32Array,
    Int32Array,
    pack_float32,
    pack_int32,
)
from .scores import comparison
from .supernodes import aggregation, supernodes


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


class ComparisonPayload(TypedDict):
    """The table and the charts. `fidelity` has each sample's score on each metric."""

    columns: list[str]
    metrics: list[MetricRow]
    fidelity: list[list[float]]
    histograms: list[HistogramPayload]
    supernodes: SupernodesPayload


@step
def comparison_payload(analysis: Analysis) -> ComparisonPayload:
    """Pack the comparison."""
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
    }
