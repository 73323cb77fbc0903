"""What only all the pieces of a log together decide: its nodes, its clock and its columns' types."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ..._core import Array, Clock, EventTable, NetworkData, format_count
from ...errors import InputError
from ...network import Network
from .._build import SettledNodes, settle_nodes
from .._columns import check_span, dropped_rows_note
from .._direction import settle_direction, take_direction
from .._node_ids import NodeIds
from .._raw import RawTable, Roles
from .._reading import check_ids, node_loader, with_nodes_beside
from .._request import Request
from .._snapshots import about_all
from ..infer.ids import id_examples, unify_id_types
from ..infer.open_ends import Extent
from .clocks import common_clock, on_clock
from .columns import holds_words
from .reader import Piece

_SAMPLE_ROWS = 10_000


class IdBook:
    """The distinct ids of one end over all pieces, each with a number and its count of events."""

    def __init__(self) -> None:
        # Ids from columns of different kinds stay apart until all the kinds are known.
        self._numbers_by_kind: dict[tuple[Any, ...], dict[Any, int]] = defaultdict(dict)
        self.uses = np.zeros(0, np.int64)

    def add(self, ids: list[Any], codes: Array, *, textual: bool) -> Array:
        """Return the number of each row's id."""
        numbers = self._numbers_by_kind[id_examples(ids, textual=textual)[0]]
        new_ids = [node for node in dict.fromkeys(ids) if node not in numbers]
        count = len(self.uses) + len(new_ids)
        numbers.update(zip(new_ids, range(len(self.uses), count), strict=True))
        of_rows = np.array([numbers[node] for node in ids], np.int32)[codes]
        self.uses = np.pad(self.uses, (0, len(new_ids))) + np.bincount(of_rows, minlength=count)
        return of_rows

    def columns(self) -> list[tuple[dict[Any, int], bool]]:
        """Return the ids of each kind with their numbers, and whether they came from text."""
        return [(numbers, kind[0]) for kind, numbers in self._numbers_by_kind.items()]


class Whole:
    """Takes a log's pieces one by one, and then says how to make their events those of one network.

    Attributes:
        word_columns: The other columns that hold words in some piece.
        number_columns: Those that hold numbers in some piece.
        spent_columns: After `finish`, those that only declared the direction.
    """

    def __init__(self, data: Any, request: Request) -> None:
        self._data = data
        self._request = request
        self._books = IdBook(), IdBook()
        self._first: Piece | None = None
        self._about: RawTable | None = None
        self._clock: Clock | None = None
        self._outlines: list[tuple[Extent, Clock]] = []
        self._types: dict[str, Any] = {}
        self._type_words: dict[Any, set[str]] = defaultdict(set)
        self._rows = 0
        self._dropped = 0
        self._first_gap: tuple[str, str] | None = None
        self.word_columns: set[str] = set()
        self.number_columns: set[str] = set()
        self.spent_columns: list[Any] = []

    def add(self, piece: Piece) -> EventTable:
        """Take a piece, and return its events with this whole's numbers for their ends."""
        rows = piece.rows
        table = piece.table
        self._count_rows(piece)
        if self._first is None or self._about is None:
            sample = replace(table, frame=table.frame.head(_SAMPLE_ROWS).copy(), as_written=None)
            sample.locate = _located_now(table, sample)
            self._first = replace(piece, table=sample, rows=replace(rows, events=_no_events(piece)))
            self._about = about_all([table], table)
        else:
            self._about = about_all([self._about, table], self._about)
        for column, words in piece.type_words.items():
            self._type_words[column] |= words
        if len(rows.events):
            self._add_types(piece)
        sources, targets = self._books
        return replace(
            rows.events,
            source=sources.add(rows.source_ids, rows.events.source, textual=table.textual),
            target=targets.add(rows.target_ids, rows.events.target, textual=table.textual),
        )

    def finish(self) -> tuple[Network, list[str]]:
        """Return the network without its events, and what the user is to be warned of."""
        assert self._first is not None and self._about is not None
        first = self._first
        table = replace(self._about, frame=first.table.frame, locate=first.table.locate)
        table.keys = first.table.keys
        self._final_clock = self._clock or first.rows.clock
        self._extent = self._joined_extent()
        check_span(self._extent.times, self._final_clock, table.origin)
        if self._dropped and self._first_gap:
            table.warn(dropped_rows_note(self._dropped, self._rows, self._first_gap[1]))
        self.spent_columns = take_direction(table, self._type_words)
        request = with_nodes_beside(self._data, table, self._request)
        uses = self._books[0].uses, self._books[1].uses
        net, self._settled = empty_network(table, first.roles, request, self._united_ids(), uses)
        events = first.rows.events
        no_sides = np.zeros((2, 0), np.int8)
        events = self.final(replace(events, extra={}), first.rows.clock, no_sides)
        return net._with_data(events=events, clock=self._final_clock), table.doubts

    def final(self, events: EventTable, clock: Clock, open_sides: Array | None) -> EventTable:
        """Return events that `add` gave, with the network's codes, clock and types."""
        columns: dict[str, Any] = {
            "source": self._settled.source_codes[events.source],
            "target": self._settled.target_codes[events.target],
        }
        for position, name in enumerate(("time", "end")):
            if (stored := getattr(events, name)) is not None:
                stored = self._with_common_type("time", on_clock(stored, clock, self._final_clock))
                if open_sides is not None and open_sides[position].any():
                    stored = self._extent.cut(stored, open_sides[position], self._final_clock)
                columns[name] = stored
        if events.weight is not None:
            columns["weight"] = self._with_common_type("weight", events.weight)
        return replace(events, **columns)

    def _with_common_type(self, role: str, values: Array) -> Array:
        return values.astype(self._types.get(role, values.dtype))

    def _count_rows(self, piece: Piece) -> None:
        rows = piece.rows
        self._rows += len(rows.events) + rows.dropped
        self._dropped += rows.dropped
        self._first_gap = self._first_gap or rows.first_gap
        if rows.first_gap and self._request.options.missing == "raise":
            role, place = rows.first_gap
            count = format_count(rows.dropped, "incomplete row")
            raise InputError(
                f"{place}: the {role} is missing. There {'is' if rows.dropped == 1 else 'are'} "
                f"{count} among the first {self._rows:,}. If the columns are the right ones, give "
                "missing='drop' to leave out all such rows."
            )

    def _add_types(self, piece: Piece) -> None:
        rows = piece.rows
        events = rows.events
        assert self._about is not None
        self._clock = common_clock(
            self._clock or rows.clock, rows.clock, self._about.origin, piece.table.origin
        )
        extent = rows.extent.outline() if rows.extent else _bounds_of(events)
        self._outlines.append((extent, rows.clock))
        for name, values in (("time", events.time), ("weight", events.weight)):
            if values is not None:
                self._types[name] = np.result_type(self._types.get(name, values.dtype), values)
        if piece.table.textual:
            self.word_columns |= {name for name, each in events.extra.items() if holds_words(each)}
            self.number_columns |= {
                name for name, each in events.extra.items() if each.dtype.kind != "O"
            }

    def _joined_extent(self) -> Extent:
        columns = [
            [on_clock(times, clock, self._final_clock) for times in extent]
            for extent, clock in self._outlines
        ]
        nothing = [np.zeros(0, np.int64)] * 2
        return Extent(*map(np.concatenate, zip(nothing, *columns, strict=True)))

    def _united_ids(self) -> NodeIds:
        """Return each end's ids by number, with one type for those of all kinds of column."""
        columns = [(book, *column) for book in self._books for column in book.columns()]
        lists = [list(numbers) for _, numbers, _ in columns]
        if len(columns) > 2 and not (self._about and self._about.exact_ids):
            lists = unify_id_types(lists, [textual for *_, textual in columns])
        by_number: dict[IdBook, list[Any]] = {book: [""] * len(book.uses) for book in self._books}
        for (book, numbers, _), ids in zip(columns, lists, strict=True):
            for number, node in zip(numbers.values(), ids, strict=True):
                by_number[book][number] = node
        return NodeIds(by_number[self._books[0]], by_number[self._books[1]])


def empty_network(
    table: RawTable, roles: Roles, request: Request, ids: NodeIds, uses: tuple[Array, Array]
) -> tuple[Network, SettledNodes]:
    """Return a log's network without its events, and the codes of its ids.

    Args:
        table: The first rows, with all that is known of the log. It takes the notes.
        roles: Their roles.
        request: The caller's arguments.
        ids: The distinct ids of each end in the whole log.
        uses: The number of events of each.
    """
    directed = settle_direction(table, request)
    load_nodes = node_loader(table, request)
    settled = settle_nodes(table, ids, load_nodes, uses if request.merge_twins else None)
    check_ids(table, roles, request, settled.nodes.index)
    nobody = np.zeros(0, np.int32)
    data = NetworkData(EventTable(nobody, nobody, np.zeros(0, np.int64)), settled.nodes, Clock())
    static = "time" not in roles
    return Network(data, directed, static, table.all_notes(), table.credit), settled


def _bounds_of(events: EventTable) -> Extent:
    last = events.time if events.end is None else events.end
    return Extent(np.array([events.time.min(), last.max()]), events.time[:0])


def _no_events(piece: Piece) -> EventTable:
    # Positions make copies, where a slice would keep the piece's arrays alive.
    return piece.rows.events.take(np.zeros(0, np.intp))


def _located_now(table: RawTable, sample: RawTable) -> Any:
    """Return a way to place the sample's rows that does not keep the whole piece alive."""
    return table.locate if len(sample.frame) == len(table.frame) else lambda row: f"row {row + 1:,}"
