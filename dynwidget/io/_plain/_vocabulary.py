"""Numbering the distinct words of a text without making a Python string of each cell."""

import numpy as np

from ..._core import Array
from ._block import PADDING, Block, Irregular


class Vocabulary:
    """A hash table of words, which get codes from 0 in the order that they are met."""

    def __init__(self) -> None:
        # The words, each with a line end. The first byte is unused, so that 0 marks a free slot.
        self._spellings = np.zeros(0, np.uint8)
        self._slots = np.zeros((0, 2), np.uint32)
        self._words_and_bytes = np.array([0, 1])

    def encode(self, block: Block, place: int, codes: Array) -> None:
        self._make_room(len(codes), len(block.text))
        self._encode(block, place, codes)

    def absorb(self, other: "Vocabulary") -> Array:
        """Adds the other's words, and returns their codes here."""
        block, codes = other._as_column()
        self.encode(block, 0, codes)
        return codes

    def lines(self) -> Array:
        """The words' bytes, each with a line end."""
        return self._spellings[1 : self._words_and_bytes[1]]

    def _as_column(self) -> tuple[Block, Array]:
        block, count = Block(1, "\n"), int(self._words_and_bytes[0])
        block.take(self.lines(), count)
        return block, np.zeros(count, np.int32)

    def _make_room(self, more_words: int, more_bytes: int) -> None:
        words, used = self._words_and_bytes.tolist()
        if (needed := used + more_bytes + PADDING) >= 2**31:
            raise Irregular
        if needed > len(self._spellings):
            self._spellings = np.append(self._spellings[:used], np.zeros(needed, np.uint8))
        if (slots := 2 * (words + more_words)) > len(self._slots):
            block, codes = self._as_column()
            self._slots = np.zeros((2 ** slots.bit_length(), 2), np.uint32)
            self._words_and_bytes[:] = 0, 1
            self._encode(block, 0, codes)

    def _encode(self, block: Block, place: int, codes: Array) -> None:
        from ._text_loops import encode as _encode

        table = self._slots, self._spellings, self._words_and_bytes
        _encode(block.text, block.starts, place, block.width, codes, *table)
