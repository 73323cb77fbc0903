"""Networks to start with: one synthetic and offline, and four published contact logs."""

from ._sociopatterns import high_school, hospital, primary_school, workplace
from ._synthetic import synthetic_school, synthetic_school_truth

__all__ = [
    "high_school",
    "hospital",
    "primary_school",
    "synthetic_school",
    "synthetic_school_truth",
    "workplace",
]
