"""One background thread for the slow work that a control starts."""

import threading
from collections.abc import Callable


class Worker:
    """Runs `job` after each request. Requests made while it runs are served by one more run."""

    def __init__(self, job: Callable[[], None]) -> None:
        self._job = job
        self._lock = threading.Lock()
        self._is_requested = False
        self._idle = threading.Event()
        self._idle.set()

    def request(self) -> None:
        """Have the job run soon. A thread exists only while there is work."""
        with self._lock:
            self._is_requested = True
            if self._idle.is_set():
                self._idle.clear()
                threading.Thread(target=self._serve, name="dynwidget", daemon=True).start()

    @property
    def is_idle(self) -> bool:
        """Whether every request has been served."""
        return self._idle.is_set()

    def wait(self, timeout: float | None = None) -> bool:
        """Wait until the worker is idle. Return False if the timeout came first."""
        return self._idle.wait(timeout)

    def _serve(self) -> None:
        try:
            while self._take_request():
                self._job()
        except BaseException:
            self._idle.set()
            raise

    def _take_request(self) -> bool:
        # Under the lock, so that no request arrives between finding none and going idle.
        with self._lock:
            was_requested = self._is_requested
            self._is_requested = False
            if not was_requested:
                self._idle.set()
            return was_requested
