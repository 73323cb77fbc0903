"""Sending the traits so that every host passes them on: within answers, and in small messages."""

from dataclasses import dataclass
from typing import Any

from ._kernel import running_kernel
from ._outbox import Outbox
from ._pieces import Cutter, too_large
from ._traits import WidgetWithTraits


@dataclass(frozen=True)
class _Ready:
    """A message for ipywidgets to send as it is, in place of the names of traits."""

    state: dict[str, Any]


class DeliveringWidget(WidgetWithTraits):
    """A widget whose messages go through an outbox and a cutter."""

    def _prepare_delivery(self) -> None:
        self._kernel = running_kernel()
        self._cutter = Cutter()
        self._outbox = Outbox(self._send_in_pieces)

    @property
    def _is_answering(self) -> bool:
        """Whether what this thread sends now is sure to arrive."""
        return self._kernel is None or self._kernel.is_answering

    def open(self) -> None:
        """Connect to the browser. The opening message leaves out large payloads, which follow it."""
        large = {name: self._trait_values[name] for name in too_large(self._trait_values)}
        self._trait_values.update(dict.fromkeys(large))
        try:
            super().open()
        finally:
            self._trait_values.update(large)
        self.send_state(list(large))

    def send_state(self, key: Any = None) -> None:
        """Send some traits, or all, to the browser."""
        state = self.get_state(key)
        if not state:
            return
        if self._is_answering:
            self._outbox.answer_with(state)
        else:
            self._outbox.post(state)

    def get_state(self, key: Any = None, drop_defaults: bool = False) -> dict[str, Any]:
        """Return some traits, or all, as they travel to the browser."""
        if isinstance(key, _Ready):
            return key.state
        names = self.keys if key is None else [key] if isinstance(key, str) else list(key)
        state = super().get_state([name for name in names if name != "color"], drop_defaults)
        if "color" in names:
            # Reading the trait would wait for the colouring to be chosen.
            encode = self.trait_metadata("color", "to_json")
            state["color"] = encode(self._trait_values["color"], self)
        return state

    def _send_in_pieces(self, state: dict[str, Any]) -> None:
        for message in self._cutter.messages_for(state):
            super().send_state(_Ready(message))
