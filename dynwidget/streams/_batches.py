"""Reading a batch of events, and checking that it is of its stream's kind."""

from dataclasses import replace
from typing import Any

from .._core import Clock, EventTable, format_list
from ..errors import InputError
from ..io import read
from ..network import Network
from ._buffer import columns_of


def read_batch(batch: Any, reading: dict[str, Any]) -> Network:
    """Return a batch as a network. `reading` holds the stream's arguments for `read`."""
    net = batch if isinstance(batch, Network) else read(batch, **(_roles_of_rows(batch) | reading))
    if net.static:
        raise InputError("The batch has no time column. Name it with Stream(time=...).")
    return net


def clock_for_stream(first_clock: Clock) -> Clock:
    """Return the clock of a stream that starts with such a batch. Later ones may be finer."""
    if first_clock.unit in (None, "ns"):
        return first_clock
    return replace(first_clock, unit="us")


def check_matches(batch: Network, clock: Clock, held: EventTable) -> None:
    """Refuse a batch whose kind of time or whose columns differ from those of the stream."""
    batch_kind = _kind_of_time(batch._data.clock)
    if batch_kind != _kind_of_time(clock):
        raise InputError(
            f"The batch was refused: its times are {batch_kind}, but the stream's are "
            f"{_kind_of_time(clock)}."
        )
    batch_columns = list(columns_of(batch._data.events))
    if batch_columns != list(columns_of(held)):
        raise InputError(
            f"The batch was refused: it has {format_list(batch_columns)}, but the stream "
            f"has {format_list(columns_of(held))}."
        )


def events_on_clock(batch: Network, clock: Clock) -> EventTable:
    """Return a batch's events, without other columns, in the stream's unit of time."""
    events = replace(batch._data.events, extra={}, merged=False)
    if batch._data.clock.unit == clock.unit:
        return events
    converted = {}
    for name in ("time", "end"):
        stored = getattr(events, name)
        if stored is None:
            continue
        try:
            dates = batch._data.clock.column(stored).array
            converted[name] = dates.as_unit(clock.unit, round_ok=False).asi8
        except ValueError as error:
            raise InputError(
                "The batch was refused: its times do not fit the stream's unit, "
                f"{clock.unit}: {error}"
            ) from None
    return replace(events, **converted)


def _roles_of_rows(batch: Any) -> dict[str, Any]:
    """Return the usual roles for plain rows: one small batch is too little to infer them from."""
    first_row: Any = batch[0] if isinstance(batch, list | tuple) else None
    is_plain = type(first_row) in (list, tuple)
    # networkx's rows end in a dictionary of attributes.
    if is_plain and first_row and isinstance(first_row[-1], dict):
        return {}
    if isinstance(first_row, str | int) or (is_plain and len(first_row) < 3):
        raise InputError(
            "The batch was refused: give a list of rows, such as [(source, target, time)]."
        )
    return {"source": 0, "target": 1, "time": 2} if is_plain else {}


def _kind_of_time(clock: Clock) -> str:
    if not clock.dated:
        return "numbers"
    return "dates with a zone" if clock.zone else "dates without a zone"
