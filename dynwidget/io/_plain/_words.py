"""Columns of text, as codes for their distinct words."""

import re
from bisect import bisect_right
from functools import cached_property

import numpy as np
import pandas as pd

from ..._core import Array
from ._block import Block, Irregular
from ._columns import Column
from ._vocabulary import Vocabulary

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_CONTROL_BYTES = bytes(range(32)).replace(b"\n", b"")


class Lexicon:
    """The words of some columns. Each thread numbers them on its own, and they are joined at the end."""

    def __init__(self, threads: int, blanks: bool) -> None:
        self.vocabularies, self._blanks = [Vocabulary() for _ in range(threads)], blanks

    @cached_property
    def joined(self) -> tuple[pd.CategoricalDtype, list[Array | None]]:
        """The words without their quotes, and for each thread its codes' places there, if they differ."""
        joint, *others = self.vocabularies
        places = [joint.absorb(other) for other in others]
        lines = joint.lines().tobytes()
        words = lines.decode().split("\n")[:-1]
        blank = "" in words
        controls = len(lines.translate(None, _CONTROL_BYTES)) < len(lines)
        if controls or b"\n " in b"\n" + lines or (blank and not self._blanks):
            raise Irregular
        if b'"' not in lines and not blank:
            return pd.CategoricalDtype(pd.Index(words, object)), [None, *places]
        meant, distinct = pd.factorize(np.array([_unquoted(w) or None for w in words], object))
        meant = meant.astype(np.int32)
        return pd.CategoricalDtype(pd.Index(distinct, object)), [meant, *(meant[p] for p in places)]


class Words(Column):
    """`bounds` part the rows among the threads."""

    def __init__(self, bounds: Array, lexicon: Lexicon) -> None:
        self.values = np.empty(bounds[-1], np.int32)
        self._bounds, self._lexicon = bounds.tolist(), lexicon

    def read(self, block: Block, place: int, rows: slice) -> bool:
        vocabulary = self._lexicon.vocabularies[bisect_right(self._bounds, rows.start) - 1]
        vocabulary.encode(block, place, self.values[rows])
        return True

    def finished(self) -> pd.Categorical:
        words, places = self._lexicon.joined
        for codes, own in zip(np.split(self.values, self._bounds[1:-1]), places, strict=True):
            if own is not None:
                codes[:] = own[codes]
        return pd.Categorical.from_codes(self.values, dtype=words, validate=False)


def _unquoted(word: str) -> str:
    quotes = word.count('"')
    if quotes == 0:
        return word
    if quotes == 2 and word[0] == word[-1] == '"':
        return word[1:-1]
    if not (match := _QUOTED.fullmatch(word)):
        raise Irregular
    return match[1].replace('""', '"')
