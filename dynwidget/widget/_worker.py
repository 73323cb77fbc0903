"""One background thread for the slow work that a control starts."""

import threading
from collections.abc import Callable


class Worker:
    """Runs `job` after each request. Requests made while it runs are served by one more run."""

    def __init__(self, job: Callable[[], None]) -> None:
        self._job = job
        self._lock = threading.Lock()
        self._requested = False
        self._idle = threading.Event()
        self._idle.set()

    def request(self) -> None:
        with self._lock:
            self._requested = True
            if self._idle.is_set():
                self._idle.clear()
                _thread(self._serve).start()

    def wait(self, timeout: float | None = None) -> bool:
        return self._idle.wait(timeout)

    def _serve(self) -> None:
        try:
            while self._take_request():
                self._job()
        except BaseException:
            self._idle.set()
            raise

    def _take_request(self) -> bool:
        with self._lock:
            requested, self._requested = self._requested, False
            if not requested:
                self._idle.set()
            return requested


def _thread(target: Callable[[], None]) -> threading.Thread:
    return threading.Thread(target=target, name="dynwidget", daemon=True)
