"""Waiting for what another thread or process will do."""

import time


def until(condition, seconds=30, pause=lambda: time.sleep(0.01)):
    """Return the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        pause()
    return value
