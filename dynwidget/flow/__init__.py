"""GraphFlow: the history of a network's ranks as one picture."""

from ._model import GraphFlow
from ._result import Flow
from ._result import _Energy as _Energy
from ._result import _Stage as _Stage

__all__ = ["Flow", "GraphFlow"]
