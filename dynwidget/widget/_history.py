"""Undo and redo."""

from typing import Any

from .._explorer.cache import same

_MOST_STEPS = 100


class History:
    """The states that the user has been through, and a place among them."""

    def __init__(self, first: dict[str, Any]) -> None:
        self._states, self._place, self._changes = [first], 0, 0

    def describe(self) -> dict[str, Any]:
        return {
            "undo": self._place > 0,
            "redo": self._place < len(self._states) - 1,
            "changes": self._changes,
        }

    def record(self, state: dict[str, Any]) -> None:
        if not all(same(value, self._states[self._place][name]) for name, value in state.items()):
            self._states = [*self._states[: self._place + 1], state][-_MOST_STEPS:]
            self._place, self._changes = len(self._states) - 1, self._changes + 1

    def move(self, steps: int) -> dict[str, Any]:
        self._place = min(max(self._place + steps, 0), len(self._states) - 1)
        self._changes += 1
        return self._states[self._place]
