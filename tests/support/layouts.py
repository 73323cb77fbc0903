"""Synthetic logs, written out in the many ways in which people keep them.

`python -m tests.support.layouts` prints how often the reader asks.
"""

import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

import dynwidget as dw

NAMES = [
    ("source", "target", "time"),
    ("From", "To", "Date"),
    ("srcAccount", "dstAccount", "created_at"),
    ("person1", "person2", "when"),
    ("giver", "taker", "tick"),
    ("Absender", "Empfänger", "Zeitpunkt"),
    ("V1", "V2", "V3"),
    None,
    None,
    None,
]
EXTRA_NAMES = ["size", "price", "score", "code", "air_time", "batch", "x"]
SPOILED = ["", "#VALUE!", "#N/A", "?", "ca. 12", "unknown"]
DATE_FORMS = [
    "%Y-%m-%d %H:%M:%S",
    "%d/%m/%Y %H:%M",
    "%m/%d/%y %H:%M",
    "%y-%m-%d",
    "%Y%m%d",
    "%d %b %Y",
]
WORDS = ["ann", "bob", "cy", "dee", "eli", "flo", "gus", "hal", "ida", "jo", "kit", "lou"]


@dataclass
class Layout:
    text: str
    events: list
    has_header: bool
    is_spoiled: bool


def random_layout(seed):
    """Return a log as text, and its true events as (source, target, time)."""
    rng = np.random.default_rng(seed)

    def pick(options):
        return options[rng.integers(len(options))]

    rows = pick([6, 15, 60, 300])
    ids = _ids(rng, pick([4, 12, 50]), pick(["small", "large", "words", "codes"]))
    sources = rng.integers(len(ids), size=rows)
    targets = (sources + rng.integers(1, len(ids), rows)) % len(ids)
    form = pick(["steps", "seconds", "unix", "years", "apart", *DATE_FORMS])
    times, time_cells = _times(rng, rows, form, is_sorted=rng.random() < 0.7)
    events = [(ids[a], ids[b], time) for a, b, time in zip(sources, targets, times, strict=True)]

    names = pick(NAMES)
    source_name, target_name, time_name = names or ("", "", "")
    ends = [
        (source_name, [ids[each] for each in sources]),
        (target_name, [ids[each] for each in targets]),
    ]
    blocks = [
        ends,
        list(zip(["day", "time"] if form == "apart" else [time_name], time_cells, strict=False)),
    ]
    for name in rng.choice(EXTRA_NAMES, rng.integers(3), replace=False):
        blocks.append([(name, _extra(rng, rows))])
    columns = [column for block in rng.permutation(len(blocks)) for column in blocks[block]]
    cells = [list(map(str, values)) for _, values in columns]

    is_spoiled = rng.random() < 0.3
    if is_spoiled:
        column = rng.integers(len(cells))
        row = pick([0, rng.integers(rows)])
        cells[column][row] = pick(SPOILED)
        if any(columns[column] is end for end in ends):
            # The file now says that this is the node, unless it is a blank.
            event = list(events[row])
            event[columns[column] is ends[1]] = cells[column][row]
            events[row] = tuple(event)
    table = [[name for name, _ in columns]] if names else []
    separator = pick([",", ";", "\t"])
    text = "".join(separator.join(row) + "\n" for row in [*table, *zip(*cells, strict=True)])
    return Layout(text, events, names is not None, is_spoiled)


def outcome_of(layout, path):
    """Return "right", "warned", "refused", or "wrong" for another network without a word."""
    path.write_text(layout.text, encoding="utf-8")
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            net = dw.read(path)
        except dw.InputError:
            return "refused"
    if any(issubclass(each.category, dw.DataWarning) for each in caught):
        return "warned"
    found = net.events[["source", "target", "time"]].itertuples(index=False)
    is_right = sorted(tuple(map(str, row)) for row in found) == sorted(
        tuple(map(str, row)) for row in layout.events
    )
    return "right" if is_right else "wrong"


def _ids(rng, count, kind):
    if kind == "words":
        return [WORDS[each % 12] + "x" * (each // 12) for each in range(count)]
    if kind == "codes":
        return [f"P{each:03}" for each in range(count)]
    return list(range(1, count + 1)) if kind == "small" else rng.choice(9000, count, False) + 3000


def _times(rng, rows, form, is_sorted):
    """Return the true times, and the columns of their cells."""
    shares = np.sort(rng.random(rows)) if is_sorted else rng.random(rows)
    spans = {"steps": (0, 30), "seconds": (0, 90_000), "unix": (1.6e9, 1e7), "years": (1990, 30)}
    if form in spans:
        numbers = (spans[form][0] + shares * spans[form][1]).astype(int)
        return numbers, [numbers]
    moments = pd.Timestamp("2021-03-01") + pd.to_timedelta((shares * 90_000).astype(int), "min")
    if form == "apart":
        return moments, [moments.strftime("%Y-%m-%d"), moments.strftime("%H:%M")]
    return moments if "%H" in form else moments.normalize(), [moments.strftime(form)]


def _extra(rng, rows):
    kinds = [
        rng.integers(1, 6, rows),
        rng.integers(0, 100, rows),
        rng.integers(0, 100_000, rows),
        rng.lognormal(3, 1, rows).round(2),
        np.arange(rows),
        np.ones(rows, int),
    ]
    return kinds[rng.integers(len(kinds))]


if __name__ == "__main__":
    layouts = [random_layout(seed) for seed in range(3000)]
    with tempfile.TemporaryDirectory() as folder:
        outcomes = [outcome_of(layout, Path(folder) / "log.csv") for layout in layouts]
    kinds = [
        "one spoiled cell" if each.is_spoiled else "a header" if each.has_header else "no header"
        for each in layouts
    ]
    print(pd.crosstab(np.array(kinds), np.array(outcomes), margins=True))
