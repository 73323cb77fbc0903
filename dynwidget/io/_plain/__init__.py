"""A compiled reader for large texts whose rows are regular.

It gives up at the first irregularity, and the general reader, which can explain it, starts again.
"""

from dataclasses import dataclass
from typing import Any

from ..._core import parallel_map
from ._block import Block, Irregular
from ._columns import ISO_TIME, Column, Dates, Decimals, Integers
from ._lines import Lines, Opener
from ._words import Lexicon, Words

__all__ = ["ISO_TIME", "Opener", "plain_columns"]


@dataclass
class _Misfit(Exception):
    """A cell is not what the first rows of its column suggested."""

    place: int


def plain_columns(
    opener: Opener, start: int, sep: str, kinds: list[str], samples: list[tuple[str, ...]]
) -> dict[int, Any] | None:
    """The columns by position, with text as categoricals.

    `kinds` are numpy's letters for them, and `samples` their first cells.
    """
    kinds = list(kinds)
    try:
        lines = Lines(opener, start)
        while True:
            try:
                return _read(lines, sep, _columns(lines, sep, kinds, samples))
            except _Misfit as misfit:
                # The general reader knows more ways to write a decimal.
                if kinds[misfit.place] == "f":
                    return None
                kinds[misfit.place] = "O"
    except (Irregular, UnicodeDecodeError, OSError):
        return None


def _columns(
    lines: Lines, sep: str, kinds: list[str], samples: list[tuple[str, ...]]
) -> list[Column]:
    count, blanks = int(lines.row_bounds[-1]), sep != " "
    lexicons: list[tuple[set[str], Lexicon]] = []

    def column(kind: str, sample: tuple[str, ...]) -> Column:
        if kind == "i":
            return Integers(count)
        if kind == "f":
            return Decimals(count, blanks=blanks)
        if kind == "M":
            return Dates(count, sample[0])
        # Columns with words in common, such as an event's two ends, number them together.
        shared = [lexicon for words, lexicon in lexicons if not words.isdisjoint(sample)]
        lexicon = shared[0] if shared else Lexicon(len(lines.parts), blanks)
        lexicons.append((set(sample) - {""}, lexicon))
        return Words(lines.row_bounds, lexicon)

    return list(map(column, kinds, samples))


def _read(lines: Lines, sep: str, columns: list[Column]) -> dict[int, Any]:
    def read_part(part: range) -> None:
        block = Block(len(columns), sep, returns=lines.line_end == b"\r\n")
        for text, rows in lines.blocks(part):
            block.take(text, rows.stop - rows.start)
            for place, column in enumerate(columns):
                if not column.read(block, place, rows):
                    raise _Misfit(place)

    list(parallel_map(read_part, lines.parts))
    return {place: column.finished() for place, column in enumerate(columns)}
