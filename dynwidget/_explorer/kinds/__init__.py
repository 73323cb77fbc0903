"""The kinds of value that a setting can have. Each checks a value, and carries it to the browser."""

from .annotations import Annotations
from .conditions import Conditions
from .plain import (
    Choice,
    Count,
    EventColumn,
    Kind,
    ModelOf,
    NodeIds,
    NodeValues,
    Palette,
    Rate,
    SliceNumbers,
    Span,
    Switch,
    TableColumn,
    TimeSpan,
    ViewNames,
)

__all__ = [
    "Annotations",
    "Choice",
    "Conditions",
    "Count",
    "EventColumn",
    "Kind",
    "ModelOf",
    "NodeIds",
    "NodeValues",
    "Palette",
    "Rate",
    "SliceNumbers",
    "Span",
    "Switch",
    "TableColumn",
    "TimeSpan",
    "ViewNames",
]
