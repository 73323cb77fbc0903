"""A stream's nodes, which keep their codes while later batches decide the type of their ids."""

from dataclasses import dataclass, field
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._core import Array, id_index
from ..io.parts import id_examples, unify_id_types
from ._batches import Batch


class Naming(NamedTuple):
    """What a batch means for the nodes. Nothing has changed until it is given to `Nodes.adopt`.

    Attributes:
        source, target: The stream's code for each event's ends.
        new_ids: The nodes that it adds, as they appear.
        examples: The examples, with this batch's.
        renamed: If the earlier ids change their type, their codes under the new ids.
    """

    source: Array
    target: Array
    new_ids: list[Any]
    examples: dict[Any, list[Any]]
    renamed: dict[Any, int] | None


@dataclass
class Nodes:
    """The ids so far, and the attributes of those that a node table listed."""

    attributes: pd.DataFrame
    code_by_id: dict[Any, int] = field(default_factory=dict)
    # A few ids from each kind of column so far, which stand for all in deciding their type.
    _examples: dict[Any, list[Any]] = field(default_factory=dict)
    _types: frozenset[type] = frozenset()
    _table: pd.DataFrame | None = None

    @classmethod
    def listed_in(cls, table: pd.DataFrame, *, textual: bool) -> "Nodes":
        """Return the nodes of a table that is indexed by id."""
        ids = table.index.tolist()
        code_by_id = {node: code for code, node in enumerate(ids)}
        examples = dict([id_examples(ids, textual=textual)]) if ids else {}
        return cls(table.reset_index(drop=True), code_by_id, examples, frozenset(map(type, ids)))

    def __len__(self) -> int:
        return len(self.code_by_id)

    @property
    def table(self) -> pd.DataFrame:
        """The attributes of all the nodes, indexed by id."""
        if self._table is None:
            ids = id_index(list(self.code_by_id))
            self._table = self.attributes.reindex(np.arange(len(ids))).set_axis(ids)
        return self._table

    def name(self, batch: Batch) -> Naming:
        """Make 7 in one batch and '7' in another one node, as `read` does with the parts of a log."""
        examples = self._examples | dict(
            id_examples(ids, textual=batch.textual) for ids in batch.ids
        )
        sources, targets = batch.ids
        renamed = None
        if any(type(node) is not int for ids in examples.values() for node in ids):
            is_textual = [textual for textual, *_ in examples] + [batch.textual] * 2
            *settled, sources, targets = unify_id_types(
                [*examples.values(), *batch.ids], is_textual
            )
            renamed = self._renamed_to({type(node) for ids in settled for node in ids})
        known = self.code_by_id if renamed is None else renamed

        # Positions in the two lists, laid end to end.
        ends = np.column_stack([batch.events.source, batch.events.target + np.int64(len(sources))])
        ids = sources + targets
        codes = np.fromiter(map(known.get, ids, repeat(-1)), np.int32, len(ids))
        new: dict[Any, int] = {}
        for position in pd.unique(ends[codes[ends] < 0]).tolist():
            codes[position] = new.setdefault(ids[position], len(self) + len(new))
        return Naming(codes[ends[:, 0]], codes[ends[:, 1]], list(new), examples, renamed)

    def _renamed_to(self, types: set[type]) -> dict[Any, int] | None:
        """Return the codes under ids of the one type that all must have, if some have another."""
        if types not in ({int}, {str}) or self._types <= types:
            return None
        convert = _as_integer if types == {int} else str
        return {convert(node): code for node, code in self.code_by_id.items()}

    def adopt(self, naming: Naming) -> None:
        """Take the nodes of a batch that has been accepted."""
        if naming.renamed is not None:
            self.code_by_id = naming.renamed
            self._types = frozenset(map(type, naming.renamed))
        if naming.new_ids or naming.renamed is not None:
            self._table = None
        codes = range(len(self), len(self) + len(naming.new_ids))
        self.code_by_id.update(zip(naming.new_ids, codes, strict=True))
        self._types |= frozenset(map(type, naming.new_ids))
        self._examples = naming.examples


def _as_integer(node: Any) -> int:
    return int(str(node).removesuffix(".0"))
