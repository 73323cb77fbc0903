"""Linked views of networks that change over time."""

from importlib import import_module as _import_module
from importlib.metadata import version as _version
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import (
    datasets,
    embedding,
    flow,
    metrics,
    node_sampling,
    ordering,
    patterns,
    sampling,
    slicing,
    spreading,
)
from .annotation import Annotation
from .errors import (
    DataWarning,
    DownloadError,
    EngineError,
    Error,
    InputError,
    KeywordError,
    MissingFileError,
)
from .io import Limits, from_correlations, from_groups, read
from .model import Model, param
from .network import Network
from .scans import Scan, scan
from .streams import Stream

if _TYPE_CHECKING:
    from .widget import Explorer, load

__version__ = _version("dynwidget")

__all__ = [
    "Annotation",
    "DataWarning",
    "DownloadError",
    "EngineError",
    "Error",
    "Explorer",
    "InputError",
    "KeywordError",
    "Limits",
    "MissingFileError",
    "Model",
    "Network",
    "Scan",
    "Stream",
    "datasets",
    "embedding",
    "flow",
    "from_correlations",
    "from_groups",
    "load",
    "metrics",
    "node_sampling",
    "ordering",
    "param",
    "patterns",
    "read",
    "sampling",
    "scan",
    "slicing",
    "spreading",
]

# Scripts that only compute should not pay for importing IPython and ipywidgets.
_LAZY = {"Explorer": ".widget", "load": ".widget"}


def __getattr__(name: str) -> object:
    if name in _LAZY:
        return getattr(_import_module(_LAZY[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
