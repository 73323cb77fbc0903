"""What the widget needs to know of the Jupyter kernel that it runs in, if it runs in one."""

import functools
import signal
import socket
import threading
import weakref
from collections.abc import Callable
from typing import Any

from IPython import get_ipython

from .._core import is_main_thread


class Kernel:
    """A running ipykernel. It must be made on the main thread, while a cell runs."""

    def __init__(self, shell: Any) -> None:
        self._kernel = shell.kernel
        self._is_handling_request = True
        self._interrupt_listeners: list[weakref.WeakMethod[Callable[[], None]]] = []
        # These two events surround a widget's messages as well as cells.
        shell.events.register("pre_execute", self._note_request)
        shell.events.register("post_execute", self._note_reply)
        self._listen_for_interrupts()

    @property
    def is_answering(self) -> bool:
        """Whether this thread is running a cell or answering a message. Every host shows that."""
        return self._is_handling_request and is_main_thread()

    @property
    def has_user(self) -> bool:
        """Whether somebody is at the notebook. A program that runs one allows no input."""
        request = self._kernel.get_parent("shell").get("content", {})
        return bool(request.get("allow_stdin", "comm_id" in request))

    def call_later(self, seconds: float, callback: Callable[[], None]) -> None:
        """Call a function on the main thread, once that is free. Any thread may ask."""
        loop = self._kernel.io_loop
        loop.add_callback(loop.call_later, seconds, callback)

    def call_on_interrupt(self, method: Callable[[], None]) -> None:
        """Call a method, on another thread, at each interrupt for as long as its object lives."""
        living = [listener for listener in self._interrupt_listeners if listener()]
        self._interrupt_listeners = [*living, weakref.WeakMethod(method)]

    def _note_request(self) -> None:
        self._is_handling_request = True

    def _note_reply(self) -> None:
        self._is_handling_request = False

    def _listen_for_interrupts(self) -> None:
        """Have Python write each signal's number to a pair of sockets, whatever else it does then."""
        reader, self._writer = socket.socketpair()
        self._writer.setblocking(False)
        earlier = signal.set_wakeup_fd(self._writer.fileno(), warn_on_full_buffer=False)
        if earlier != -1:
            # An event loop depends on hearing of signals, and only one listener can.
            signal.set_wakeup_fd(earlier)
        # An idle kernel ignores interrupts altogether. A handler that does nothing still notes them.
        if getattr(self._kernel, "saved_sigint_handler", None) is signal.SIG_IGN:
            self._kernel.saved_sigint_handler = lambda _number, _frame: None
        threading.Thread(target=self._relay, args=[reader], name="dynwidget", daemon=True).start()

    def _relay(self, reader: socket.socket) -> None:
        while numbers := reader.recv(64):
            if signal.SIGINT in numbers:
                self._tell_listeners()

    def _tell_listeners(self) -> None:
        for listener in self._interrupt_listeners:
            if method := listener():
                method()


def running_kernel() -> Kernel | None:
    """Return the kernel, or None in a script, in marimo, or on another thread than the main one."""
    shell = get_ipython()
    is_ipykernel = hasattr(getattr(shell, "kernel", None), "io_loop")
    return _kernel_of(shell) if is_ipykernel and is_main_thread() else None


@functools.cache
def _kernel_of(shell: Any) -> Kernel:
    return Kernel(shell)
