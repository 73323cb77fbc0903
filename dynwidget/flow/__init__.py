"""GraphFlow: the history of a network's ranks as one picture."""

from ._model import GraphFlow
from ._result import Flow
from ._result import _Energy as _Energy

__all__ = ["Flow", "GraphFlow"]
