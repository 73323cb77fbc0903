"""Keeping what a background thread has for the browser, until it can go in an answer.

Colab shows only what is sent while the kernel runs a cell or answers a message. So the browser asks
for news while work is pending. It gets no answer while a cell runs, and so news that nobody fetches
is also sent unasked, which serves every other host. The next answer then repeats it.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any

_SECONDS_TO_WAIT_FOR_FETCH = 0.3
# A browser that has missed more of a stream's updates than this asks for a full state.
_MOST_UPDATES = 20


class _News:
    """The latest value of each changed trait, and a stream's updates, of which none may be skipped."""

    def __init__(self) -> None:
        self.state: dict[str, Any] = {}
        self.updates: deque[Any] = deque(maxlen=_MOST_UPDATES)

    def add(self, state: dict[str, Any]) -> None:
        if "_network" in state:
            self.updates.clear()
        if "_update" in state:
            self.updates.append(state["_update"])
        self.state |= {name: value for name, value in state.items() if name != "_update"}

    def messages(self) -> list[dict[str, Any]]:
        # The traits go together, so that the browser never has one order's rows and another's ranks.
        traits = [self.state] if self.state else []
        return traits + [{"_update": update} for update in self.updates]


class Outbox:
    """Passes changes of traits to `send`, in their order."""

    def __init__(self, send: Callable[[dict[str, Any]], None]) -> None:
        self._send = send
        self._lock = threading.RLock()
        self._unfetched = _News()
        self._unsent = _News()
        self._last_fetch = -_SECONDS_TO_WAIT_FOR_FETCH
        self._is_timer_set = False

    def answer_with(self, state: dict[str, Any]) -> None:
        """Send a change at once, after all that came before it. Call this only within an answer."""
        with self._lock:
            self._flush()
            self._send(state)

    def fetch(self) -> bool:
        """Send all the news, and return whether there was any. Call this only within an answer."""
        with self._lock:
            self._last_fetch = time.monotonic()
            return self._flush()

    def post(self, state: dict[str, Any]) -> None:
        """Keep a change for the next answer, and send it unasked if none comes soon."""
        with self._lock:
            self._unfetched.add(state)
            self._unsent.add(state)
            delay = self._last_fetch + _SECONDS_TO_WAIT_FOR_FETCH - time.monotonic()
            if self._is_timer_set:
                return
            if delay <= 0:
                self._send_unasked()
                return
            self._is_timer_set = True
            threading.Timer(_SECONDS_TO_WAIT_FOR_FETCH, self._send_unasked).start()

    def discard(self, names: Iterable[str]) -> None:
        """Forget the news of traits that the browser has set since."""
        with self._lock:
            for name in names:
                self._unfetched.state.pop(name, None)
                self._unsent.state.pop(name, None)

    def _flush(self) -> bool:
        messages = self._unfetched.messages()
        for message in messages:
            self._send(message)
        self._unfetched = _News()
        self._unsent = _News()
        return bool(messages)

    def _send_unasked(self) -> None:
        with self._lock:
            self._is_timer_set = False
            for message in self._unsent.messages():
                self._send(message)
            self._unsent = _News()
