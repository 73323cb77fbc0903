"""Undo and redo."""

from collections.abc import Iterator
from contextlib import contextmanager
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

    def set_throughout(self, name: str, value: Any) -> None:
        """Give a setting this value in every state."""
        self._states = [state | {name: value} for state in self._states]

    @contextmanager
    def moving(self, steps: int) -> Iterator[dict[str, Any]]:
        """Go forward, or back for negative steps, as far as possible, and yield the state there.

        If the block fails, the move is taken back.
        """
        before = self._position
        self._position = min(max(self._position + steps, 0), len(self._states) - 1)
        self._n_changes += 1
        try:
            yield self._states[self._position]
        except BaseException:
            self._position = before
            raise


def _state_of(settings: Settings) -> dict[str, Any]:
    return {name: getattr(settings, name) for name in LASTING}
