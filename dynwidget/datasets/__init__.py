"""Networks to start with: one synthetic and offline, and four published contact logs."""

from ._replay import Replay, replay
from ._sociopatterns import high_school, hospital, primary_school, workplace
from ._synthetic import synthetic_school, synthetic_school_truth

__all__ = [
    "Replay",
    "high_school",
    "hospital",
    "primary_school",
    "replay",
    "synthetic_school",
    "synthetic_school_truth",
    "workplace",
]
