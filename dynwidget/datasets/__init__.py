"""Networks to start with: one synthetic and offline, and published ones that download themselves."""

from ._published import bitcoin_otc, brain_signals, enron, webbase
from ._replay import Replay, replay
from ._sociopatterns import high_school, hospital, primary_school, workplace
from ._synthetic import synthetic_school, synthetic_school_truth

__all__ = [
    "Replay",
    "bitcoin_otc",
    "brain_signals",
    "enron",
    "high_school",
    "hospital",
    "primary_school",
    "replay",
    "synthetic_school",
    "synthetic_school_truth",
    "webbase",
    "workplace",
]
