"""How to read: the options that every format shares."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ..errors import InputError
from ..model import Model, param

TimeUnit: TypeAlias = Literal["D", "h", "min", "s", "ms", "us", "ns"]


@dataclass(frozen=True)
class Limits(Model):
    """What the reader refuses, so that a small damaged or hostile file cannot fill the memory."""

    decompressed_bytes: int = param(4 * 2**30, "The size that a compressed file may reach.", min=1)
    field_length: int = param(2**20, "The characters in one cell, or one line of text.", min=1)
    group_size: int = param(2000, "The members of one group, whose pairs all become events.", min=2)
    derived_events: int = param(50_000_000, "The events made from groups or correlations.", min=1)
    xml_entities: int = param(100, "The entities that an XML file may declare.", min=0)
    declared_nodes: int = param(20_000_000, "The nodes that a matrix may claim to have.", min=1)

    def _check_derived(self, events: int) -> None:
        if events > self.derived_events:
            raise InputError(
                f"This would make more than {self.derived_events:,} events. Use less data, or "
                "raise the limit with limits=dw.Limits(derived_events=...)."
            )


@dataclass(frozen=True)
class Options(Model):
    missing: Literal["raise", "drop"] = "raise"
    time_unit: TimeUnit | None = None
    time_format: str | None = None
    sep: str | None = None
    header: bool | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    sheet: str | int | None = None
    limits: Limits = field(default_factory=Limits)
    # Column names that the caller used, which help to tell a header from data.
    names: tuple[str, ...] = ()
    of_nodes: bool = False
    # Whether a large text may give a column of dates in place of their text.
    parse_dates: bool = False

    @property
    def _title(self) -> str:
        return "Reading"
