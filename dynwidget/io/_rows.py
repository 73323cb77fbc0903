"""The events of one table, before its ids have met those of any other."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core import Array, Clock, EventTable
from ._columns import ColumnReader
from ._options import Options
from ._raw import RawTable, Roles
from .infer.open_ends import Extent


@dataclass
class Rows:
    """A table's complete rows, in its own order.

    Attributes:
        source_ids, target_ids: The distinct ids of each end, with a blank for one that is in no row.
        events: The rows. Their ends are positions in those two lists.
        clock: What their stored times mean.
        open_sides, extent: As on `ColumnReader`.
        dropped: The number of incomplete rows.
        first_gap: The role that the first of those lacks, and its place.
    """

    source_ids: list[Any]
    target_ids: list[Any]
    events: EventTable
    clock: Clock
    open_sides: Array | None
    extent: Extent | None
    dropped: int
    first_gap: tuple[str, str] | None


def read_rows(table: RawTable, roles: Roles, options: Options, *, report_gaps: bool = True) -> Rows:
    """Read each role's column. Without `report_gaps`, incomplete rows are only counted."""
    reader = ColumnReader(table, roles, options)
    source_ids, source_codes = reader.ids("source")
    target_ids, target_codes = reader.ids("target")
    times, ends, clock = reader.times()
    weights = reader.weights()
    is_incomplete = reader.is_incomplete()
    dropped = int(is_incomplete.sum())
    rows = ~is_incomplete if dropped and not report_gaps else reader.complete_rows()

    def kept_rows(values: Any) -> Any:
        if values is None:
            return None
        # Changing the caller's frame must not change the network.
        return values[rows] if table.textual else values[rows].copy()

    events = EventTable(
        source=source_codes[rows],
        target=target_codes[rows],
        time=kept_rows(times),
        end=kept_rows(ends),
        weight=kept_rows(weights),
        extra=reader.other_columns(rows),
        merged=table.merged and "count" in table.frame and "count" not in roles.values(),
    )
    return Rows(
        source_ids=_blank_unused(source_ids, events.source),
        target_ids=_blank_unused(target_ids, events.target),
        events=events,
        clock=clock,
        open_sides=None if reader.open_sides is None else reader.open_sides[:, rows],
        extent=reader.extent,
        dropped=dropped,
        first_gap=reader.first_gap() if dropped else None,
    )


def _blank_unused(ids: list[Any], codes: Array) -> list[Any]:
    """Return the ids with a blank for each that is in no row, so that the codes still hold."""
    is_used = np.zeros(len(ids), bool)
    is_used[codes] = True
    if is_used.all():
        return ids
    return [node if used else "" for node, used in zip(ids, is_used.tolist(), strict=True)]
