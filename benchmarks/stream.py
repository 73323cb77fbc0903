"""Twenty million synthetic events through a stream that keeps one million."""

from .tools import in_new_process, megabytes

PUSH = """
import time, dynwidget as dw
from benchmarks.tools import peak_memory, synthetic_log

stream, spent, peaks = dw.Stream(), 0, []
w = dw.Explorer(stream) if {shown} else None
for part in range(200):
    batch = synthetic_log(100_000, 10_000, span=1000, seed=part)
    batch["time"] += 1000 * part
    started = time.perf_counter()
    stream.push(batch)
    spent += time.perf_counter() - started
    peaks.append(peak_memory())
result = stream.n_events / spent, peaks[49]
"""


def run():
    for shown in (True, False):
        _, memory, (rate, early) = in_new_process(PUSH.format(shown=shown))
        yield (
            "Batches of 100,000" + (", with a widget following" if shown else ""),
            f"{rate / 1e6:.1f} million events a second, {megabytes(memory)}",
            f"after five million: {megabytes(early)}",
            f"{memory / early:.2f}× the memory",
        )
