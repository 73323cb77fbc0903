"""Cutting large payloads into pieces, since some hosts drop a large message.

Each piece travels as a trait of its own, so that a display made later can still join them.
"""

import itertools
import json
from collections.abc import Iterator
from typing import Any

from .._explorer import PAYLOADS

MOST_BYTES = 500_000
_CUT_TRAITS = {*PAYLOADS, "_update"}
# A typed array must start at a multiple of its numbers' size.
_ALIGNMENT = 8


class Cutter:
    """Makes one widget's messages small, and remembers which pieces the browser holds."""

    def __init__(self) -> None:
        self._pieces_of_trait: dict[str, list[str]] = {}
        self._serials = itertools.count()

    def messages_for(self, state: dict[str, Any]) -> Iterator[dict[str, Any]]:
        """Yield any pieces, and last the traits, with a list of its pieces in place of a large one."""
        outdated = [piece for name in state for piece in self._pieces_of_trait.get(name, [])]
        unused_names = self._unused_names()
        last_message = state | dict.fromkeys(outdated)
        new_pieces: dict[str, list[str]] = {name: [] for name in state}
        for name, flat in too_large(state).items():
            data = memoryview(b"".join(flat.parts))
            for start in range(0, len(data), MOST_BYTES):
                new_pieces[name].append(next(unused_names))
                yield {new_pieces[name][-1]: data[start : start + MOST_BYTES]}
            last_message[name] = {
                "pieces": new_pieces[name],
                "textStart": flat.text_start,
                # Names of pieces come round again, and the browser must see a change all the same.
                "serial": next(self._serials),
            }
        yield last_message
        self._pieces_of_trait |= new_pieces

    def _unused_names(self) -> Iterator[str]:
        used = {piece for pieces in self._pieces_of_trait.values() for piece in pieces}
        names = (f"_piece_{number}" for number in itertools.count())
        return (name for name in names if name not in used)


class _Flat:
    """A payload as bytes: its buffers, and then JSON that gives the start and length of each."""

    def __init__(self, payload: Any) -> None:
        self.parts: list[bytes] = []
        self.text_start = 0
        text = json.dumps(payload, default=self._add_buffer).encode()
        self.parts.append(text)
        self.size = self.text_start + len(text)

    def _add_buffer(self, buffer: bytes) -> list[int]:
        start = self.text_start
        padding = bytes(-len(buffer) % _ALIGNMENT)
        self.parts += [buffer, padding]
        self.text_start += len(buffer) + len(padding)
        return [start, len(buffer)]


def too_large(state: dict[str, Any]) -> dict[str, _Flat]:
    """Return the largest payloads, as many as must go for the rest to fit in one message."""
    flat = {name: _Flat(value) for name, value in state.items() if name in _CUT_TRAITS and value}
    by_size = sorted(flat, key=lambda name: flat[name].size)
    totals = itertools.accumulate(flat[name].size for name in by_size)
    return {
        name: flat[name] for name, total in zip(by_size, totals, strict=True) if total > MOST_BYTES
    }
