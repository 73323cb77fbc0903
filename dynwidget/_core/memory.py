"""Refusing work that cannot fit in memory, before any of it is allocated."""

import contextlib
import math
import os
from pathlib import Path

from ..errors import InputError

# Less than this is never worth a look at the limits.
_TRIFLING_BYTES = 2**27
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
# Where the system does not say.
_ASSUMED_BYTES = 2**35


def check_memory(size: float, what: str, remedy: str) -> None:
    """Raise unless `size` bytes could fit. `what` is the subject of the message's first sentence."""
    if size > _TRIFLING_BYTES and size > (room := memory_limit()):
        raise InputError(
            f"{what} would take about {size / 1e9:,.1f} GB, and this process may use "
            f"{room / 1e9:,.1f} GB. {remedy}"
        )


def memory_limit() -> float:
    """Return the least of the machine's memory, its container's, and this process's own limits."""
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    with contextlib.suppress(ImportError):
        import resource

        own = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_DATA, resource.RLIMIT_AS)]
        limits += [limit for limit in own if limit != resource.RLIM_INFINITY]
    return min(limits) if min(limits) < math.inf else _ASSUMED_BYTES
