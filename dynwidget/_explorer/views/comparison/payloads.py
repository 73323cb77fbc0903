"""The payload of the comparison view."""

from ....metrics import _METRICS
from ...cache import Analysis, step
from ...steps import node_sample as _node_sample
from ...wire import Json, packed


@step
def comparison(analysis: Analysis) -> Json:
    found = _node_sample.comparison(analysis)
    circles, totals = _node_sample.supernodes(analysis), _node_sample.aggregation(analysis)
    return {
        "columns": list(found.measures),
        "metrics": [
            {"name": name, "title": title, "cells": found.cells(name)}
            for name, title in _METRICS.items()
        ],
        "fidelity": list(found.fidelity.values()),
        "histograms": [
            {
                "title": h.title,
                "labels": h.labels,
                "before": h.before.tolist(),
                "after": h.after.tolist(),
            }
            for h in found.histograms
        ],
        "supernodes": {
            "ofNode": packed(circles.of_node, "int32"),
            "xy": packed(circles.xy.ravel(), "float32"),
            "leftOut": circles.left_out,
            "size": totals.size.tolist(),
            "kept": totals.kept.tolist(),
            "group": totals.group.tolist(),
            "links": totals.links.tolist(),
            "keptLinks": totals.kept_links.tolist(),
        },
    }
