"""Timing, memory and synthetic data for the benchmarks."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).parent.parent


class Skipped(Exception):
    pass


def data(name):
    path = Path(os.environ.get("DYNWIDGET_DATA", "")) / name
    if not path.is_file():
        raise Skipped(f"put {name} in the DYNWIDGET_DATA folder")
    return path


class Median(float):
    """The median of some runs, which remembers their range."""

    def __new__(cls, runs):
        median = super().__new__(cls, np.median(runs))
        median.least = min(runs)
        median.most = max(runs)
        return median


def medians(rounds):
    """The `Median` of each measure, from rounds that each took all the measures."""
    return [Median(runs) for runs in np.transpose(rounds)]


def seconds(work, repeats=3):
    """The median of some runs. Compiled code should be warm already."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return Median(times)


def in_new_process(code, **environment):
    """The wall time of a script, its peak resident memory in bytes, and its variable `result`."""
    report = "\nfrom benchmarks.tools import finish; finish(globals().get('result'))"
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", code + report],
        cwd=ROOT,
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        check=True,
    )
    return time.perf_counter() - started, *json.loads(done.stdout.splitlines()[-1])


def finish(result):
    print(json.dumps([peak_memory(), result]))


def peak_memory():
    # getrusage would include the peak of the process that started this one.
    status = Path("/proc/self/status")
    if status.exists():
        return 1024 * int(status.read_text().split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def duration(value):
    """A time or, where runs differ by a third, their range."""
    if isinstance(value, Median) and value.most > 4 / 3 * value.least:
        return f"{duration(value.least)} to {duration(value.most)}"
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def megabytes(count):
    return f"{count / 1e6:,.0f} MB"


def versus(measure, ours, peer_name, peer):
    ratio = f"{peer / ours:.1f}× faster" if ours <= peer else f"{ours / peer:.1f}× the time"
    return measure, duration(ours), f"{peer_name}: {duration(peer)}", ratio


def alone(measure, value):
    return measure, value, "", ""


def synthetic_log(events, nodes, groups=10, span=10**8, seed=0):
    """Events in time order, four in five within a group. A node's group is its id modulo `groups`."""
    rng = np.random.default_rng(seed)
    source = (rng.random(events) ** 1.5 * nodes).astype(np.int64)
    target = rng.integers(nodes // groups, size=events) * groups
    target += np.where(rng.random(events) < 0.8, source % groups, rng.integers(groups, size=events))
    times = 1_600_000_000 + np.sort(rng.integers(span, size=events))
    return pd.DataFrame({"source": source, "target": target, "time": times})
