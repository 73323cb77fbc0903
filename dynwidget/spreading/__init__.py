"""What could have travelled through a log, and from where. It is no evidence that anything did."""

from ._base import Spreading
from ._reach import Arrivals, Reach
from ._shuffle import shuffle_times
from ._sir import SIR, Outbreaks
from ._sizes import reach_sizes

__all__ = ["SIR", "Arrivals", "Outbreaks", "Reach", "Spreading", "reach_sizes", "shuffle_times"]
