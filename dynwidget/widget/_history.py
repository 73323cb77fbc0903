"""Undo and redo."""

from typing import Any

from .._explorer import LASTING, Settings, are_equal
from ._traits import HistoryInfo

_MOST_STATES = 100


class History:
    """The states that the user has been through, and a place among them."""

    def __init__(self, first: Settings) -> None:
        self._states = [_state_of(first)]
        self._position = 0
        self._n_changes = 0

    def describe(self) -> HistoryInfo:
        """Return what the undo and redo buttons need to know."""
        return {
            "undo": self._position > 0,
            "redo": self._position < len(self._states) - 1,
            "changes": self._n_changes,
        }

    def record(self, settings: Settings) -> None:
        """Add a state after the current one, unless it is the same. Undone states are forgotten."""
        state = _state_of(settings)
        current = self._states[self._position]
        if all(are_equal(value, current[name]) for name, value in state.items()):
            return
        self._states = [*self._states[: self._position + 1], state][-_MOST_STATES:]
        self._position = len(self._states) - 1
        self._n_changes += 1

    def move(self, steps: int) -> dict[str, Any]:
        """Go forward, or back for negative steps, as far as possible. Return the state there."""
        self._position = min(max(self._position + steps, 0), len(self._states) - 1)
        self._n_changes += 1
        return self._states[self._position]


def _state_of(settings: Settings) -> dict[str, Any]:
    return {name: getattr(settings, name) for name in LASTING}
