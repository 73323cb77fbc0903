"""Payloads of the views that put points in a plane."""

from ...analysis import _places
from ...analysis._engine import Analysis, step
from ...embedding._projection import NAMES
from .._wire import Json, packed


@step
def embedding(analysis: Analysis) -> Json:
    found = _places.embedding(analysis)
    return {
        "xy": packed(found.xy.ravel(), "float64"),
        "caption": f"{type(analysis.settings.embedding).__name__}, by {NAMES[found._method]}",
    }
