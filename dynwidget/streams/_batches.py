"""Reading a batch of events, and putting its times on its stream's clock."""

from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np

from .._core import Array, Clock, EventTable, format_list, id_index
from ..errors import InputError
from ..io.parts import (
    ROLES,
    LateEnds,
    PartReader,
    Piece,
    Section,
    blank_end_column,
    check_ids,
    common_clock,
    dropped_rows_note,
    load,
    read_network,
    snapshots_in,
    take_direction,
)
from ..network import Network

# From here on, a float64 cannot hold every integer.
_LARGE_INTEGER = 2**53
_NO_TIME = "it has no time column. Name it with Stream(time=...)."


@dataclass(frozen=True, eq=False)
class Batch:
    """Some events in time order, whose ends are positions in `ids`.

    Attributes:
        ids: The distinct ids of the sources, and those of the targets.
        is_open: Whether each event has not ended, if there is a column of ends.
        textual: Whether the cells came from text, which has no types of its own.
        directed: What the data declares, if anything.
        notes: What was inferred.
        doubts: What the user is to be warned of.
    """

    events: EventTable
    clock: Clock
    ids: tuple[list[Any], list[Any]]
    is_open: Array | None = None
    textual: bool = False
    directed: bool | None = None
    notes: tuple[str, ...] = ()
    doubts: list[str] = field(default_factory=list)

    def take(self, rows: Array | slice) -> "Batch":
        """Return some of the events."""
        is_open = None if self.is_open is None else self.is_open[rows]
        return replace(self, events=self.events.take(rows), is_open=is_open)


def read_batch(data: Any, reader: PartReader) -> Batch:
    """Read a batch with what the earlier ones have shown. The reader learns from it."""
    if not isinstance(data, Network) and snapshots_in(data) is not None:
        net, doubts = read_network(data, reader.request)
        return replace(_batch_of_network(net), doubts=doubts)
    if isinstance(data, Network):
        return _batch_of_network(data)
    defaults = _roles_of_rows(data)
    request = reader.request
    table = load(data, replace(request, matrix=False) if defaults else request)
    # In a live log, a column called end that is blank means that nothing has ended yet.
    blank = blank_end_column(table, request)
    if blank is not None and str(blank).lower() in ("end", "end_time", "endtime"):
        defaults["end"] = blank
    # The stream compares the roles itself, since a batch may also be a network.
    reader.first = None
    try:
        piece = reader.read([Section(table)], defaults)
    except LateEnds as late:
        raise InputError(
            f"it is the first to have ends. Give Stream(end={late.args[0]!r})."
        ) from None
    if piece.unsettled:
        raise piece.unsettled
    if "time" not in piece.roles:
        raise InputError(_NO_TIME)
    return _batch_of_piece(piece, reader)


def clock_for_stream(first_clock: Clock) -> Clock:
    """Return the clock of a stream that starts with such a batch. Later ones may be finer."""
    if first_clock.unit in (None, "ns"):
        return first_clock
    return replace(first_clock, unit="us")


def check_matches(batch: Batch, clock: Clock, held: EventTable) -> None:
    """Refuse a batch whose kind of time or whose roles differ from those of the stream."""
    common_clock(clock, batch.clock, "the stream", "the batch")
    if _roles_of(batch.events) != _roles_of(held):
        raise InputError(
            f"it has {format_list(_roles_of(batch.events))}, but the stream has "
            f"{format_list(_roles_of(held))}."
        )


def on_stream_clock(batch: Batch, clock: Clock, held_times: Array) -> Batch:
    """Return a batch whose times can stand beside those held, with none of either changed."""
    converted: dict[str, Any] = {}
    for name in ("time", "end"):
        stored = getattr(batch.events, name)
        if stored is not None and clock.dated:
            converted[name] = _in_unit(stored, batch.clock, clock)
        elif stored is not None:
            converted[name] = _beside_numbers(stored, held_times)
    return replace(batch, events=replace(batch.events, merged=False, **converted), clock=clock)


def _in_unit(stored: Array, own: Clock, clock: Clock) -> Array:
    if own.unit == clock.unit:
        return stored
    try:
        return own.column(stored).array.as_unit(clock.unit, round_ok=False).asi8
    except ValueError as error:
        raise InputError(f"its times do not fit the stream's unit, {clock.unit}: {error}") from None


def _beside_numbers(stored: Array, held: Array) -> Array:
    """Return plain times, unless whole ones would be rounded to stand beside fractions."""
    if len(held) == 0 or stored.dtype == held.dtype:
        return stored
    integers = stored if stored.dtype.kind == "i" else held[[0, -1]]
    if np.abs(integers).max() <= _LARGE_INTEGER:
        return stored
    if stored.dtype.kind == "f" and ((stored % 1 == 0) & (np.abs(stored) < 2**63)).all():
        return stored.astype(np.int64)
    raise InputError(
        f"the stream would have fractional times beside whole ones such as {integers[-1]}, which "
        "are too large for a fraction. Give whole numbers throughout."
    )


def _batch_of_network(net: Network) -> Batch:
    if net.static:
        raise InputError(_NO_TIME)
    data = net._data
    # A network may have many more nodes than this batch's events name.
    codes, ends = np.unique([data.events.source, data.events.target], return_inverse=True)
    source, target = ends.reshape(2, -1)
    ids = data.ids_of(codes)
    events = replace(data.events, source=source, target=target)
    return Batch(events, data.clock, (ids, ids), directed=net.directed or None)


def _batch_of_piece(piece: Piece, reader: PartReader) -> Batch:
    rows = piece.rows
    table = piece.table
    if rows.first_gap:
        role, place = rows.first_gap
        if reader.request.options.missing == "raise":
            raise InputError(
                f"{place}: the {role} is missing. Stream(missing='drop') leaves out such rows."
            )
        table.doubts.append(dropped_rows_note(rows.dropped, rows.dropped + len(rows.events), place))
    if all(isinstance(node, str) for node in chain(rows.source_ids, rows.target_ids)):
        ids = [node for node in dict.fromkeys(rows.source_ids + rows.target_ids) if node]
        check_ids(table, piece.roles, reader.request, id_index(ids))
    spent = take_direction(table, piece.type_words)
    extra = {name: column for name, column in rows.events.extra.items() if name not in spent}
    batch = Batch(
        events=replace(rows.events, extra=extra),
        clock=rows.clock,
        ids=(rows.source_ids, rows.target_ids),
        is_open=None if rows.open_sides is None else rows.open_sides[1] > 0,
        textual=table.textual,
        directed=table.directed,
        notes=tuple(table.notes),
        doubts=table.doubts,
    )
    times = rows.events.time
    is_in_order = (times[1:] >= times[:-1]).all()
    return batch if is_in_order else batch.take(np.argsort(times, kind="stable"))


def _roles_of(events: EventTable) -> list[str]:
    return [role for role in ROLES if getattr(events, role) is not None]


def _roles_of_rows(batch: Any) -> dict[str, Any]:
    """Return the usual roles for plain rows: one small batch is too little to infer them from."""
    first_row: Any = batch[0] if isinstance(batch, list | tuple) else None
    is_plain = type(first_row) in (list, tuple)
    # networkx's rows end in a dictionary of attributes.
    if is_plain and first_row and isinstance(first_row[-1], dict):
        return {}
    if isinstance(first_row, str | int) or (is_plain and len(first_row) < 3):
        raise InputError("give a list of rows, such as [(source, target, time)].")
    return {"source": 0, "target": 1, "time": 2} if is_plain else {}
