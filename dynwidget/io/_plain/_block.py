"""Some whole lines of text, and where their cells are."""

import numpy as np

from ..._core import Array

NEWLINE = ord("\n")
# The loops load many bytes at a time, which may reach past the last one.
PADDING = 64


class Irregular(Exception):
    """The text needs the general reader."""


class Block:
    """Cell k, counted along the rows, is `text[starts[k] : starts[k + 1] - 1]`."""

    def __init__(self, columns: int, sep: str, *, returns: bool = False) -> None:
        # A carriage return ends the last cell, and leaves an empty one before the line feed.
        self.width, self._sep, self._returns = columns + returns, ord(sep), returns
        self.text, self.starts = np.zeros(0, np.uint8), np.zeros(0, np.uint32)

    def take(self, lines: Array, rows: int) -> None:
        from ._text_loops import split as _split

        size = len(lines)
        if size + PADDING > len(self.text):
            self.text = np.zeros(size * 9 // 8 + PADDING, np.uint8)
            self.starts = np.zeros(len(self.text), np.uint32)
        self.text[:size] = lines
        regular = np.zeros(1, bool)
        _split(self.text[:size], self._sep, self._returns, rows, self.width, self.starts, regular)
        if not regular[0]:
            raise Irregular
