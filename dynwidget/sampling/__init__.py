"""Event samplers: which events are drawn."""

from ._accept_reject import EOD, AcceptReject
from ._base import Sample, Sampler
from ._random import Random

__all__ = ["EOD", "AcceptReject", "Random", "Sample", "Sampler"]
