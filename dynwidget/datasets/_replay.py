"""A recorded network played back as a stream, for classes."""

import threading
import time
from dataclasses import replace

from .._core import is_number, short_repr
from ..errors import InputError
from ..network import Network, _check_network
from ..slicing import Slicing
from ..streams import Stream

_BATCHES_PER_SECOND = 10


class Replay(Stream):
    """A stream that feeds itself from a thread. Made by `replay`.

    Example:
        >>> stream = dw.datasets.replay(dw.datasets.synthetic_school(), seconds=60)
        >>> stream.wait(timeout=0.01)
        False
        >>> stream.stop()
    """

    def __init__(self, net: Network, seconds: float, slicing: Slicing | None, keep: int) -> None:
        # Without attributes to show, nodes appear only with their first event.
        nodes = net.nodes if len(net.nodes.columns) else None
        super().__init__(slicing, keep, nodes=nodes, directed=net.directed)
        self._state.slicer.check(net)
        self._empty = replace(self._empty, credit=net.credit)
        self._stopped = threading.Event()
        self._thread = threading.Thread(
            target=self._play, args=(net, seconds), name="dynwidget", daemon=True
        )
        self._thread.start()

    def wait(self, timeout: float | None = None) -> bool:
        """Wait for the last event, and return whether the replay has ended."""
        self._thread.join(timeout)
        return not self._thread.is_alive()

    def stop(self) -> None:
        """Stop feeding the stream. It keeps what it has."""
        self._stopped.set()
        self._thread.join()

    def _play(self, net: Network, seconds: float) -> None:
        count = max(1, round(seconds * _BATCHES_PER_SECOND))
        started = time.monotonic()
        for batch in range(count):
            rows = slice(batch * net.n_events // count, (batch + 1) * net.n_events // count)
            self.push(net._with_events(rows))
            next_due = started + (batch + 1) * seconds / count
            if self._stopped.wait(next_due - time.monotonic()):
                return


def replay(
    net: Network, seconds: float = 30, *, slicing: Slicing | None = None, keep: int = 1_000_000
) -> Replay:
    """Start playing a network's events into a new stream, at an even rate, over `seconds`.

    `slicing` and `keep` are the stream's.

    Returns:
        The stream, at once. Show it with `dw.Explorer`.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> stream = dw.datasets.replay(net, seconds=0.2)
        >>> stream.wait(), stream.n_events == net.n_events
        (True, True)
    """
    if not is_number(seconds) or not 0 <= seconds < 1e7:
        raise InputError(f"seconds must be a number, 0 or more, not {short_repr(seconds)}.")
    if _check_network(net).static:
        raise InputError("A static network has no times to replay.")
    return Replay(net, seconds, slicing, keep)
