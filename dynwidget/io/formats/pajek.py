"""Reading Pajek's networks, with their relations, two modes and times."""

import math
import re
from typing import Any, NamedTuple

from ..._core import format_count, format_list
from ...errors import InputError
from .._options import Options
from .._raw import MIRROR, RawTable
from .graphs import Attributes, graph_table, ids_from_labels
from .text import decoded_lines

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|\S+')
_LINE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")

# The first step, and the one after the last.
_Span = tuple[float, float]
_ALWAYS: list[_Span] = [(-math.inf, math.inf)]


class _Line(NamedTuple):
    """What Pajek calls a line: an arc or an edge. `number` is its place in the file."""

    number: int
    row: Attributes
    is_arc: bool
    spans: list[_Span] | None


class _Event(NamedTuple):
    number: int
    row: Attributes
    span: _Span


def read_pajek(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table of a Pajek file, with a row for each span of time of each line."""
    parser = _Parser(file_name, options)
    for number, line in enumerate(decoded_lines(data, file_name, options), 1):
        tokens = [] if line.lstrip().startswith("%") else _TOKEN.findall(line)
        try:
            if tokens:
                parser.read_line(tokens, number)
        except InputError:
            raise
        except (ValueError, IndexError):
            raise InputError(
                f"{file_name}, line {number:,}: {line[:60]!r} does not fit Pajek's "
                f"*{parser.section.title()} section."
            ) from None
    return parser.to_table()


class _Parser:
    """Collects the vertices and the lines, one line of text at a time."""

    def __init__(self, file_name: str, options: Options) -> None:
        self.file_name = file_name
        self.limits = options.limits
        self.section = "network"
        self.relation: str | None = None
        self.first_mode_size = 0
        self.matrix_row = 0
        self.vertices: dict[str, Attributes] = {}
        self.vertex_spans: dict[str, list[_Span]] = {}
        self.lines: list[_Line] = []
        self.unread: list[str] = []

    def read_line(self, tokens: list[str], number: int) -> None:
        if tokens[0].startswith("*"):
            self._open_section(tokens[0][1:].lower(), tokens[1:])
        elif self.section == "vertices":
            self._read_vertex(tokens)
        elif self.section in _LINE_SECTIONS:
            self._read_lines(tokens, number)

    def _open_section(self, name: str, arguments: list[str]) -> None:
        if name == "events":
            raise InputError(
                f"{self.file_name} is a Pajek file of time events (.tim). Open it in Pajek, and "
                "save it as a .net file with time intervals."
            )
        if name == "network" and self.vertices:
            raise InputError(f"{self.file_name} holds several Pajek networks. Save one as .net.")
        if name == "vertices" and self.section not in ("network", "vertices", *_LINE_SECTIONS):
            # These are the values of a partition or a vector.
            return
        self.section = name
        self.matrix_row = 0
        if name == "vertices":
            self.limits._check_declared_nodes(int(arguments[0]), self.file_name)
            self.vertices = {str(vertex + 1): {} for vertex in range(int(arguments[0]))}
            self.first_mode_size = int(arguments[1]) if len(arguments) > 1 else 0
        elif name in _LINE_SECTIONS:
            self.relation = arguments[-1].strip('":') if arguments else None
        elif name != "network":
            self.unread.append(f"*{name.title()}")

    def _read_vertex(self, tokens: list[str]) -> None:
        vertex = self._vertex(tokens[0])
        if len(tokens) > 1 and not tokens[1].startswith("["):
            self.vertices[vertex] = {"label": tokens[1].strip('"')}
        self.vertex_spans[vertex] = _spans_in(tokens) or _ALWAYS

    def _read_lines(self, tokens: list[str], number: int) -> None:
        relation = tokens.pop(0)[:-1] if tokens[0].endswith(":") else self.relation
        values: list[Any] = [token for token in tokens if not token.startswith("[")]
        if self.section == "matrix":
            self.matrix_row += 1
            source = str(self.matrix_row)
            cells = enumerate(values, self.first_mode_size + 1)
            targets = [(str(column), cell) for column, cell in cells if float(cell) != 0]
        elif self.section.endswith("list"):
            source = values[0]
            targets = [(target, None) for target in values[1:]]
        else:
            source = values[0]
            has_weight = len(values) > 2 and not values[2][0].isalpha()
            targets = [(values[1], values[2] if has_weight else None)]
        is_arc = not self.section.startswith("edges") and not (
            self.matrix_row and self.first_mode_size
        )
        for target, weight in targets:
            row = {"source": self._vertex(source), "target": self._vertex(target)}
            row |= {
                name: value for name, value in (("weight", weight), ("relation", relation)) if value
            }
            self.lines.append(_Line(number, row, is_arc, _spans_in(tokens)))

    def _vertex(self, token: str) -> str:
        vertex = str(abs(int(token)))
        if self.vertices and vertex not in self.vertices:
            raise ValueError
        return vertex

    def to_table(self) -> RawTable:
        if self.first_mode_size:
            for vertex, attributes in self.vertices.items():
                attributes["kind"] = "mode 1" if int(vertex) <= self.first_mode_size else "mode 2"
        id_of, nodes = ids_from_labels(self.vertices)
        has_arcs = any(line.is_arc for line in self.lines)
        events = [event for line in self.lines for event in self._events_of(line, id_of, has_arcs)]
        events = self._with_closed_ends(events)

        roles = []
        if any(event.span != _ALWAYS[0] for event in events):
            are_instants = all(event.span[1] - event.span[0] == 1 for event in events)
            roles = ["time"] if are_instants else ["time", "end"]
        rows = [row | dict(zip(roles, map(str, span), strict=False)) for _, row, span in events]
        table = graph_table(rows, nodes, self.file_name, {has_arcs}, textual=True)
        table.roles |= {role: role for role in roles}
        table.timeless = True
        table.locate = lambda row: f"line {events[row].number:,}"
        if "end" in roles:
            table.notes.append("Pajek's spans include their last step: [2-3] lasts from 2 until 4.")
        if self.unread:
            table.notes.append(f"Sections that are not read: {format_list(self.unread)}.")
        if unused := {line.number for line in self.lines} - {event.number for event in events}:
            table.warn(
                f"{self.file_name}, line {min(unused):,}: the vertices never exist together, so "
                f"there is no event. That is so on {format_count(len(unused), 'line')}."
            )
        return table

    def _with_closed_ends(self, events: list[_Event]) -> list[_Event]:
        """Let a span such as [7-*] last through the last step that the file names."""
        spans = [event.span for event in events]
        spans += [span for each in self.vertex_spans.values() for span in each]
        bounds = [
            bound for start, end in spans for bound in (start + 1, end) if math.isfinite(bound)
        ]
        last = max(bounds, default=math.inf)
        return [event._replace(span=(event.span[0], min(event.span[1], last))) for event in events]

    def _events_of(self, line: _Line, id_of: dict[str, str], has_arcs: bool) -> list[_Event]:
        """Return an event for each span and, for an edge among arcs, for each direction."""
        source = line.row["source"]
        target = line.row["target"]
        # A line without times of its own is there while both of its vertices are.
        spans = line.spans or self._common_spans(source, target)
        row = line.row | {"source": id_of.get(source, source), "target": id_of.get(target, target)}
        rows = [row]
        if has_arcs and not line.is_arc and source != target:
            rows.append(row | {"source": row["target"], "target": row["source"], MIRROR: True})
        return [_Event(line.number, each, span) for span in spans for each in rows]

    def _common_spans(self, source: str, target: str) -> list[_Span]:
        overlaps = [
            (max(first[0], second[0]), min(first[1], second[1]))
            for first in self.vertex_spans.get(source, _ALWAYS)
            for second in self.vertex_spans.get(target, _ALWAYS)
        ]
        return [(start, end) for start, end in overlaps if start < end]


def _spans_in(tokens: list[str]) -> list[_Span] | None:
    """Return the spans of a token such as [1,3-5,8-*], or None if there is no such token."""
    token = next((token for token in tokens if token.startswith("[")), None)
    if token is None:
        return None
    spans: list[_Span] = []
    for part in token.strip("[]").split(","):
        first, _, last = (text.strip() for text in part.partition("-"))
        spans.append((int(first), math.inf if last == "*" else int(last or first) + 1))
    return spans
