"""Settling the ids of the sources, the targets and the node table together."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._core import Array, as_text, format_count, format_list
from ..errors import InputError
from ._nodes import NodeTable
from ._raw import RawTable, unused_name
from .infer.id_signs import plain_spelling
from .infer.ids import unify_id_types
from .infer.paired_names import noun_of

KIND = "kind"


@dataclass
class NodeIds:
    """The distinct ids of each end, with a blank for one that is in no row, and the node table."""

    sources: list[Any]
    targets: list[Any]
    listed: NodeTable | None = None

    def of_events(self) -> list[Any]:
        """Return the ids of both ends, each once."""
        distinct = dict.fromkeys([*self.sources, *self.targets])
        distinct.pop("", None)
        return list(distinct)

    def unify_types(self, table: RawTable) -> None:
        """Make 7 and '7' one node, unless the ids are to be taken as they are."""
        ends = [self.sources, self.targets]
        is_textual = [table.textual, table.textual]
        if self.listed is None:
            if not table.exact_ids:
                self.sources, self.targets = unify_id_types(ends, is_textual)
        elif self.listed.textual or not table.exact_ids:
            self.sources, self.targets, self.listed.ids = unify_id_types(
                [*ends, self.listed.ids], [*is_textual, self.listed.textual]
            )

    def merge_twins(self, table: RawTable, source_uses: Array, target_uses: Array) -> None:
        """Give ids that look alike one spelling: the node table's, or else the commonest."""
        uses: Counter[Any] = Counter()
        for ids, counts in ((self.sources, source_uses), (self.targets, target_uses)):
            for node, count in zip(ids, counts.tolist(), strict=True):
                uses[node] += count
        listed = self.listed.ids if self.listed else []
        spellings: dict[str, Any] = {}
        # A tie goes by the spelling, since the order of the ids depends on how they were read.
        for node in [*listed, *sorted(uses, key=lambda node: (-uses[node], str(node)))]:
            spellings.setdefault(plain_spelling(node), node)
        changes = {node: spellings[plain_spelling(node)] for node in uses}
        self.sources = [changes[node] for node in self.sources]
        self.targets = [changes[node] for node in self.targets]
        if merged := [node for node in changes if changes[node] != node]:
            table.notes.append(
                f"Merged {format_count(len(merged), 'id')} into a twin: {format_list(merged, 5)}."
            )

    def separate_kinds(self, table: RawTable, kinds: tuple[str, str]) -> None:
        """Put its kind before each id, if some id is at both ends."""
        if set(self.sources) & set(self.targets) <= {""}:
            return
        self.sources = with_kind(kinds[0], self.sources)
        self.targets = with_kind(kinds[1], self.targets)
        table.notes.append(
            f"The two kinds share ids, so each id has its kind before it, as in "
            f"{format_list(self.of_events()[:1])}."
        )
        if self.listed is None or set(self.listed.ids) & set(self.of_events()):
            return
        # A node table of one kind names its ids as the events do.
        own_kinds = [kind for kind in kinds if noun_of(self.listed.id_name) == kind]
        if len(own_kinds) != 1:
            raise InputError(
                f"Cannot tell which kind the ids in {self.listed.origin} are. Call their column "
                f"{kinds[0]!r} or {kinds[1]!r}, or write them like {format_list(self.of_events()[:1])}."
            )
        self.listed.ids = with_kind(own_kinds[0], self.listed.ids)

    def add_kind_attribute(self, nodes: pd.DataFrame, kinds: tuple[str, str]) -> pd.DataFrame:
        """Return the nodes with their kind first. An attribute of that name becomes kind_2."""
        kind_of = dict.fromkeys(self.sources, kinds[0]) | dict.fromkeys(self.targets, kinds[1])
        if self.listed is not None:
            listed_kinds = {kind_of[node] for node in self.listed.ids if node in kind_of}
            if len(listed_kinds) == 1:
                kind_of = dict.fromkeys(self.listed.ids, listed_kinds.pop()) | kind_of
        values = as_text([kind_of.get(node) for node in nodes.index.tolist()]).array
        if KIND in nodes and as_text(nodes[KIND]).array.equals(values):
            return nodes
        nodes = nodes.rename(columns={KIND: unused_name(KIND, nodes.columns)})
        nodes.insert(0, KIND, values)
        return nodes


def with_kind(kind: str, ids: list[Any]) -> list[Any]:
    """Return ids such as "user 1". A blank stays blank."""
    return [node if node == "" else f"{kind} {node}" for node in ids]
