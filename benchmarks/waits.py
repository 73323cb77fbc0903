"""The dozen waits that users feel, picked from the other benchmarks and put in plain words."""

import contextlib

from . import first_picture, frame, large_graph, questions, reading, scan, stream, tracing

# For each benchmark, the words for its first rows. None leaves a row out.
PICKS = {
    first_picture: [
        "See the first picture of a log, on a new machine",
        "Wait for its communities, rows and embedding too",
        None,
        "Wait for all that again, in a new kernel",
    ],
    reading: ["Read ten million rows of CSV, with text ids"],
    frame: ["Pan a million events, for one frame"],
    questions: ["Move the brush on a million events, with a matrix and a table open"],
    tracing: ["Find whom one node could have reached"],
    large_graph: [
        "Learn a vector for each of 16,062 nodes",
        None,
        "Find their betweenness",
        "Find their communities",
    ],
    stream: ["Follow a live stream"],
    scan: ["Open a hundred million events in Parquet"],
}


def run():
    for benchmark, wordings in PICKS.items():
        # A benchmark does no more than the rows that are asked of it.
        with contextlib.closing(benchmark.run()) as rows:
            for words, (_, *figures) in zip(wordings, rows, strict=False):
                if words:
                    yield words, *figures
