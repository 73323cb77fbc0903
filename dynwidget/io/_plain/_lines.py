"""The lines of a large text, read a block at a time by several threads."""

import io
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from ..._core import Array, parallel_map, run_starts, worker_count
from ._block import NEWLINE, Irregular

# A block and the places of its cells fit in a core's cache.
_BLOCK_BYTES = 2**19
_LONGEST_LINE = 2**18

Opener = Callable[[], Any]


class Lines:
    """From byte `start` of a stream. Each of `parts` is the blocks that one thread reads."""

    def __init__(self, opener: Opener, start: int) -> None:
        self._opener, self._cuts = opener, [start]
        with opener() as stream:
            self._stop = stop = _end_of_text(stream)
            if stop <= start:
                raise Irregular
            stream.seek(start)
            self.line_end = b"\r\n" if stream.readline(_LONGEST_LINE)[-2:] == b"\r\n" else b"\n"
            while self._cuts[-1] < stop:
                stream.seek(self._cuts[-1] + _BLOCK_BYTES)
                if len(stream.readline(_LONGEST_LINE)) == _LONGEST_LINE:
                    raise Irregular
                self._cuts.append(min(stream.tell(), stop))
        blocks = len(self._cuts) - 1
        marks = np.linspace(0, blocks, min(worker_count(), blocks) + 1).astype(int).tolist()
        self.parts = [range(*pair) for pair in pairwise(marks)]
        self._first_row = run_starts(np.concatenate(list(parallel_map(self._count, self.parts))))
        self.row_bounds: Array = self._first_row[marks]

    def blocks(self, part: range) -> Iterator[tuple[Array, slice]]:
        """Each block with its rows. The next one overwrites it."""
        for at, text in zip(part, self._texts(part), strict=True):
            yield text, slice(*self._first_row[at : at + 2].tolist())

    def _count(self, part: range) -> list[int]:
        return [int(np.count_nonzero(text == NEWLINE)) for text in self._texts(part)]

    def _texts(self, part: range) -> Iterator[Array]:
        buffer = np.zeros(_BLOCK_BYTES + _LONGEST_LINE + len(self.line_end), np.uint8)
        with self._opener() as stream:
            stream.seek(self._cuts[part.start])
            for at in part:
                size = self._cuts[at + 1] - self._cuts[at]
                if stream.readinto(buffer[:size]) != size:
                    raise Irregular
                if self._cuts[at + 1] == self._stop:
                    size += len(self.line_end)
                    buffer[size - len(self.line_end) : size] = list(self.line_end)
                yield buffer[:size]


def _end_of_text(stream: Any) -> int:
    """Where the last line stops, before its line end and any blank lines."""
    tail = stream.seek(max(stream.seek(0, io.SEEK_END) - _LONGEST_LINE, 0))
    return tail + len(stream.read(_LONGEST_LINE).rstrip(b"\r\n"))
