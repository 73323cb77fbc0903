"""Event samplers: which events are drawn."""

from ._accept_reject import EOD, AcceptReject
from ._base import Sample, Sampler
from ._compare import _ALL_SAMPLERS as _ALL_SAMPLERS
from ._compare import Comparison, compare
from ._compare import _measure_samplers as _measure_samplers
from ._legible import Legible
from ._random import Random
from ._stratified import Stratified

__all__ = [
    "EOD",
    "AcceptReject",
    "Comparison",
    "Legible",
    "Random",
    "Sample",
    "Sampler",
    "Stratified",
    "compare",
]
