"""What the spreading models share: their base class, and the checks of their arguments."""

import datetime as dt
import math
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from .._core import Array, Model, is_number, short_repr, timedelta_of
from ..errors import InputError
from ..network import Network, _check_network

if TYPE_CHECKING:
    from ._reach import Arrivals
    from ._sir import Outbreaks

Length: TypeAlias = float | str | dt.timedelta | np.timedelta64 | None
Seeds: TypeAlias = Iterable[Hashable] | Hashable

# Lets a wait of 0.3 cover the gap from 0.1 to 0.4, which floats make a little longer.
_ROUNDING_SLACK = 1e-9


@dataclass(frozen=True)
class Spreading(Model):
    """Base of the models that follow something from some nodes through the events.

    Example:
        >>> isinstance(dw.spreading.Reach(), dw.spreading.Spreading)
        True
    """

    def apply(self, net: Network, seeds: Seeds, start: Any = None) -> "Arrivals | Outbreaks":
        """Return what follows from these nodes, by id, at this time."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net, seeds, start).")

    def _stored_wait(self, net: Network) -> float:
        """Return how long a node passes on, in stored units. Raise if the model does not suit the network."""
        check_timed(net)
        return math.inf


def check_timed(net: Network) -> Network:
    """Return the network if its events have times."""
    if _check_network(net).static:
        raise InputError(
            "Spreading follows the order of events, and this network is static: it has no times. "
            "Name the column that holds them, as in dw.read(path, time=...)."
        )
    return net


def seed_codes(net: Network, seeds: Any) -> Array:
    """Return the distinct codes of some ids, or of one."""
    is_known_id = isinstance(seeds, Hashable) and seeds in net._data.code_by_id
    is_one_id = is_known_id or isinstance(seeds, str) or not isinstance(seeds, Iterable)
    codes = np.unique(net._data.codes_of([seeds] if is_one_id else seeds))
    if len(codes) == 0:
        raise InputError("seeds is empty. Name at least one node to start from.")
    return codes


def stored_start(net: Network, start: Any, *, backward: bool = False) -> Any:
    """Return `start` as a stored time. None is the log's beginning or, going backward, its end."""
    data = net._data
    if start is None:
        return data.last_time if backward else data.first_time
    stored = data.clock.store(start, "start")
    if backward and data.clock.dated and abs(stored) < 2**63:
        # `store` rounds up, which going backward would let in an event after the start.
        stored -= int(data.clock.moment(stored) > data.clock.coerce(start, "start"))
    distances = [abs(stored - time) for time in (0, data.first_time, data.last_time)]
    if max(distances) >= (2**63 if data.events.time.dtype.kind == "i" else math.inf):
        raise InputError(f"start is {short_repr(start)}, too far from this network's times.")
    return stored


def check_length(value: Length, name: str) -> None:
    """Raise unless a value is None, a number, or a duration that is not negative."""
    if value is None or is_number(value):
        return
    # pandas would read "5" as nanoseconds.
    has_unit = not isinstance(value, str) or any(
        letter.isalpha() or letter == ":" for letter in value
    )
    with suppress(ValueError, OverflowError):
        if has_unit and timedelta_of(value) >= pd.Timedelta(0):
            return
    raise InputError(
        f"{name} must be a length of time from 0 up, such as '30min', '2h' or for plain times 5, "
        f"not {short_repr(value)}."
    )


def stored_length(net: Network, value: Length, name: str) -> float:
    """Return a length of time in the network's stored units. None is endless."""
    if value is None:
        return math.inf
    length = float(net._data.clock.store_duration(value, name))
    has_fractions = net._data.events.time.dtype.kind == "f"
    return length * (1 + _ROUNDING_SLACK) if has_fractions else length
