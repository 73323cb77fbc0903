"""How to read: the options that every format shares."""

from dataclasses import dataclass, field
from typing import Literal

from ..model import Model, param


@dataclass(frozen=True)
class Limits(Model):
    """What the reader refuses, so that a small damaged or hostile file cannot fill the memory."""

    decompressed_bytes: int = param(4 * 2**30, "The size that a compressed file may reach.", min=1)
    field_length: int = param(2**20, "The characters in one cell, or one line of text.", min=1)


@dataclass(frozen=True)
class Options(Model):
    missing: Literal["raise", "drop"] = "raise"
    time_unit: Literal["D", "h", "min", "s", "ms", "us", "ns"] | None = None
    time_format: str | None = None
    sep: str | None = None
    header: bool | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    limits: Limits = field(default_factory=Limits)
    # Column names that the caller used, which help to tell a header from data.
    names: tuple[str, ...] = ()
