"""How to read: the limits and options that every format shares."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from .._core import Model, check_memory, param
from ..errors import InputError

TimeUnit: TypeAlias = Literal["D", "h", "min", "s", "ms", "us", "ns"]

# At the peak of reading.
_BYTES_PER_EVENT = 100
_BYTES_PER_NODE = 200


@dataclass(frozen=True)
class Limits(Model):
    """What the reader refuses, so that a small damaged or hostile file cannot fill the memory.

    Example:
        >>> papers = pd.DataFrame({"authors": ["Ada;Bo;Cy"]})
        >>> dw.from_groups(papers, "authors", sep=";", limits=dw.Limits(group_size=2))
        Traceback (most recent call last):
        dynwidget.errors.InputError: ... a group of 3 would make 3 events. ...
    """

    decompressed_bytes: int = param(4 * 2**30, "The size that a compressed file may reach.", min=1)
    field_length: int = param(2**20, "The characters in one cell, or one line of text.", min=1)
    group_size: int = param(2000, "The members of one group, whose pairs all become events.", min=2)
    derived_events: int = param(
        50_000_000, "The events made from groups, lists or correlations.", min=1
    )
    xml_entities: int = param(100, "The entities that an XML file may declare.", min=0)
    declared_nodes: int = param(20_000_000, "The nodes that a file may claim to have.", min=1)

    def _check_derived_events(self, events: int) -> None:
        if events > self.derived_events:
            raise InputError(
                f"This would make more than {self.derived_events:,} events. Use less data, or "
                "raise the limit with limits=dw.Limits(derived_events=...)."
            )
        check_memory(events * _BYTES_PER_EVENT, f"Making {events:,} events", "Use less data.")

    def _check_declared_nodes(self, nodes: int, file_name: str) -> None:
        if nodes > self.declared_nodes:
            raise InputError(
                f"{file_name} declares {nodes:,} nodes. If that is right, raise the limit with "
                "limits=dw.Limits(declared_nodes=...)."
            )
        check_memory(
            nodes * _BYTES_PER_NODE, f"The {nodes:,} nodes of {file_name}", "Is that right?"
        )

    def _check_decompressed_bytes(self, size: int, file_name: str) -> None:
        if size > self.decompressed_bytes:
            raise InputError(
                f"{file_name} unpacks to more than {self.decompressed_bytes:,} bytes. If you trust "
                "it, raise the limit with limits=dw.Limits(decompressed_bytes=...)."
            )


@dataclass(frozen=True)
class Options(Model):
    """The arguments of `read` that loaders need. It is a model so that they are checked."""

    missing: Literal["raise", "drop"] = "raise"
    time_unit: TimeUnit | None = None
    time_format: str | None = None
    sep: str | None = None
    header: bool | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    sheet: str | int | None = None
    limits: Limits = field(default_factory=Limits)
    # The names that the caller used, in lower case. They help to tell a header from data.
    column_names: tuple[str, ...] = ()
    is_node_table: bool = False
    # What another part of the log has shown, for dates that could be either way round.
    day_first: bool | None = None
    # The other columns that hold words in another part of the log, and so are text in all.
    text_columns: tuple[str, ...] = ()
    # Whether a large text may give a column of dates in place of their text.
    parse_dates: bool = False

    @property
    def _title(self) -> str:
        return "Reading"
