import importlib
import os
import platform
import sys

from .tools import Skipped

NAMES = [
    "waits",
    "first_picture",
    "main_job",
    "frame",
    "questions",
    "tracing",
    "ranking",
    "timeline",
    "reading",
    "projection",
    "large_graph",
    "flow",
    "patterns",
    "memory",
    "stream",
    "scan",
    "cluster",
    "growth",
]

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"Unknown benchmark {sorted(unknown)}. Choose from {NAMES}.")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
print("| To | dynwidget | Peer | Ratio |\n|---|--:|--:|--:|")
for name in sys.argv[1:] or ["waits"]:
    try:
        for cells in importlib.import_module(f"benchmarks.{name}").run():
            print("| " + " | ".join(cells) + " |", flush=True)
    except Skipped as reason:
        print(f"| {name} is skipped: {reason} | | | |")
