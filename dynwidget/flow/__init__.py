"""GraphFlow: the history of a network's ranks as one picture."""

from ._model import GraphFlow
from ._result import Flow

__all__ = ["Flow", "GraphFlow"]
