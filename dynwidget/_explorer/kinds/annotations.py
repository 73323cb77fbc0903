"""The kind of `annotations`."""

from collections.abc import Mapping
from typing import Any, TypedDict

from ..._core import short_repr
from ...annotation import Annotation
from ...errors import InputError
from ...network import Network
from .plain import Context, Kind, NodeIds, TimeSpan, is_collection


class AnnotationValue(TypedDict):
    """A note, with its times as offsets and its nodes as codes."""

    text: str
    range: tuple[float, float] | None
    nodes: list[int]


class Annotations(Kind):
    """Some `Annotation`s. A saved file has each as a mapping of its fields."""

    wire_type = list[AnnotationValue]

    def __init__(self) -> None:
        self._times = TimeSpan(snap=True)
        self._times.name = "an annotation's time_range"
        self._nodes = NodeIds()

    def check(self, value: Any, context: Context) -> tuple[Annotation, ...]:
        if value is None:
            return ()
        notes = list(value) if is_collection(value) else [value]
        return tuple(self._check_one(note, context) for note in notes)

    def _check_one(self, note: Any, context: Context) -> Annotation:
        if isinstance(note, Mapping) and set(note) == {"text", "time_range", "nodes"}:
            note = Annotation(**note)
        if not isinstance(note, Annotation):
            raise InputError(
                "annotations must be a list such as [dw.Annotation('Fire drill', time_range=...)], "
                f"and cannot hold {short_repr(note)}."
            )
        time_range = self._times.check(note.time_range, context)
        return Annotation(note.text, time_range, self._nodes.check(note.nodes, context))

    def encode(self, value: Any, context: Context) -> list[Any]:
        return [
            {
                "text": note.text,
                "range": self._times.encode(note.time_range, context),
                "nodes": self._nodes.encode(note.nodes, context),
            }
            for note in value
        ]

    def decode(self, sent: Any, context: Context) -> list[Annotation]:
        # The notes that were already there keep their exact times.
        current = context.value_of(self.name)
        encoded = self.encode(current, context)
        return [
            current[encoded.index(note)] if note in encoded else self._decode_one(note, context)
            for note in sent
        ]

    def _decode_one(self, note: AnnotationValue, context: Context) -> Annotation:
        time_range: Any = self._times.decode(note["range"], context)
        return Annotation(note["text"], time_range, self._nodes.decode(note["nodes"], context))

    def for_file(self, value: Any, net: Network) -> list[Any]:
        return [dict(vars(note)) for note in value]

    def for_code(self, value: Any, net: Network) -> list[Any]:
        return [
            Annotation(note.text, self._times.for_code(note.time_range, net), note.nodes)
            for note in value
        ]
