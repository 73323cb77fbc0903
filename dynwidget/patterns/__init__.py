"""Pattern animation: the shape of each community in each slice."""

from ._best_fit import BestFit
from ._evolution import Evolution
from ._history import _CHANGES as _CHANGES
from ._history import History
from ._matcher import _UNDEFINED as _UNDEFINED
from ._matcher import Match, Matcher
from ._matcher import _Glyph as _Glyph
from ._net_simile import NetSimile, Pattern
from ._rules import Rules

__all__ = ["BestFit", "Evolution", "History", "Match", "Matcher", "NetSimile", "Pattern", "Rules"]
