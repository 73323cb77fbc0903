"""Payloads of the flow view."""

from typing import get_args

from ....flow import _Energy
from ...cache import Analysis, step
from ...wire import Json, packed, packed_codes
from . import steps as _flow

_WIDTH, _HEIGHT = 1400, 440


@step
def flow(analysis: Analysis) -> Json:
    found, metric = _flow.flow(analysis), analysis.settings.flow.metric
    return {
        "nodes": packed(found._codes, "int32"),
        "ranks": packed_codes(found.ranks.ravel(), len(found._codes)),
        "values": packed(found.values.ravel(), "float32"),
        "metric": metric if isinstance(metric, str) else getattr(metric, "__name__", "metric"),
        "note": found.note,
        "legend": {
            "title": found._groups.title,
            "names": found._groups.names,
            "colors": found._groups.colors,
        },
        "energies": {
            kind: {
                "values": packed(found.energy(kind), "float32"),
                "widths": packed(found.widths(1, kind), "float64"),
                "critical": found.critical(5, kind),
            }
            for kind in get_args(_Energy)
        },
    }


@step
def image(analysis: Analysis) -> Json:
    """With the axis that it was drawn on, so that the browser can stretch it until the next comes."""
    return {
        "pixels": packed(_flow.picture(analysis, _WIDTH, _HEIGHT).ravel(), "uint8"),
        "width": _WIDTH,
        "places": packed(_flow.places(analysis), "float64"),
        "span": _flow.span(analysis),
    }


@step
def diagrams(analysis: Analysis) -> Json:
    found = _flow.slice_diagrams(analysis)
    return {
        "diagrams": [
            {
                "slice": number,
                "nodes": packed(diagram.nodes, "int32"),
                "xy": packed(diagram.xy.ravel(), "float32"),
                "ends": packed(diagram.ends.ravel(), "uint16"),
                "negative": packed(diagram.negative, "uint8"),
                "leftOut": diagram.left_out,
            }
            for number, diagram in zip(found.numbers, found.diagrams, strict=True)
        ],
        "bundles": [
            list(zip(*(part.tolist() for part in bundle), strict=True))
            for bundle in _flow.bundles(analysis)
        ],
    }
