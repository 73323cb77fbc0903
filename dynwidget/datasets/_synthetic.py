"""A synthetic school with planted events, for trying things out and for teaching."""

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._core import Array, check_count, positions_in_runs, records_call
from ..io import read
from ..network import Network

_CLASSES = ("1A", "1B", "2A", "2B", "3A", "3B")
_CLASS_SIZE = 20
_TABLE_SIZE = 4
_MONDAY = pd.Timestamp("2024-09-16")
_TICK_SECONDS = 20
_MEAN_TICKS = 2.5
_TIMETABLE = (
    ("lesson", "08:30", "10:00"),
    ("break", "10:00", "10:30"),
    ("lesson", "10:30", "12:00"),
    ("lunch", "12:00", "13:30"),
    ("lesson", "13:30", "16:00"),
)
# Conversations that a pupil starts in an hour, and the share that are at their own table, in their
# class, in their year and anywhere.
_HABITS = {
    "lesson": (2.5, (0.7, 0.3, 0, 0)),
    "break": (12, (0.15, 0.45, 0.3, 0.1)),
    "lunch": (7, (0.1, 0.4, 0.3, 0.2)),
}


class _Planted(NamedTuple):
    name: str
    day: int
    start: str
    stop: str
    nodes: tuple[str, ...]
    description: str


def _pupils(*classes: str) -> tuple[str, ...]:
    return tuple(f"{name}-{number:02}" for name in classes for number in range(1, _CLASS_SIZE + 1))


_CLUB = tuple(f"{name}-07" for name in _CLASSES)
_LATE = _Planted("late arrival", 0, "08:30", "10:30", _pupils("2B"), "Class 2B has no contacts.")
_JOINT = _Planted(
    "joint lesson", 0, "14:00", "15:00", _pupils("1A", "3B"), "1A and 3B work in mixed pairs."
)
_MEETING = _Planted(
    "club", 1, "16:00", "16:45", _CLUB, "One pupil from each class stays on; all six talk."
)
_MESSENGER = _Planted(
    "messenger", 1, "09:00", "09:30", ("3A-01",), "One pupil visits every other class."
)
_TRIP = _Planted(
    "trip", 1, "13:30", "16:00", _pupils("1B"), "Class 1B is away and has no contacts."
)


def synthetic_school_truth() -> pd.DataFrame:
    """List what is planted in `synthetic_school()`.

    Returns:
        A row for each planted event, with its name, start, stop, nodes and description.

    Example:
        >>> dw.datasets.synthetic_school_truth()["name"].tolist()
        ['late arrival', 'joint lesson', 'messenger', 'trip', 'club']
    """
    return pd.DataFrame(
        {
            "name": planted.name,
            "start": _MONDAY + pd.Timedelta(seconds=_seconds(planted.day, planted.start)),
            "stop": _MONDAY + pd.Timedelta(seconds=_seconds(planted.day, planted.stop)),
            "nodes": planted.nodes,
            "description": planted.description,
        }
        for planted in (_LATE, _JOINT, _MESSENGER, _TRIP, _MEETING)
    )


@records_call
def synthetic_school(seed: int = 0) -> Network:
    """Make a synthetic contact log: two days, six classes of 20 pupils, readings every 20 seconds.

    Nodes have `class` and `year`. Pupils talk within their class in lessons, and mix at the break
    (10:00 to 10:30) and at lunch (12:00 to 13:30). Five events are planted, whatever the seed;
    `synthetic_school_truth()` lists them:

    - Monday until 10:30: class 2B arrives late.
    - Monday 14:00 to 15:00: classes 1A and 3B have a joint lesson.
    - Tuesday 09:00 to 09:30: pupil 3A-01 visits every other class.
    - Tuesday from 13:30: class 1B is on a trip.
    - Tuesday 16:00 to 16:45: a club of six, number 07 of each class, meets after school.

    Returns:
        The network. One seed gives one log.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> net.n_nodes, net.nodes.columns.tolist()
        (120, ['class', 'year'])
    """
    rng = np.random.default_rng(check_count(seed, "seed", 0))
    ids = np.array(_pupils(*_CLASSES))
    talks = [
        _ordinary_talks(rng, kind, _seconds(day, start), _seconds(day, stop))
        for day in (0, 1)
        for kind, start, stop in _TIMETABLE
    ]
    events = pd.concat([*talks, *_planted_talks(rng, ids.tolist())])
    for away in (_LATE, _TRIP):
        is_away = np.isin(ids, away.nodes)
        has_absent_end = is_away[events["source"]] | is_away[events["target"]]
        is_during = events["time"].between(*_span(away), inclusive="left")
        events = events[~(is_during & has_absent_end)]
    low, high = np.sort(events[["source", "target"]].to_numpy(), axis=1).T
    times = pd.to_datetime(events["time"].to_numpy(), unit="s", origin=_MONDAY)
    log = pd.DataFrame({"source": ids[low], "target": ids[high], "time": times})[low != high]
    classes = [pupil[:2] for pupil in ids]
    people = pd.DataFrame({"id": ids, "class": classes, "year": [int(name[0]) for name in classes]})
    net = read(log.drop_duplicates(), nodes=people)
    return replace(
        net, notes=(), credit=f"Synthetic data: dw.datasets.synthetic_school(seed={seed})."
    )


def _seconds(day: int, clock: str) -> int:
    """Return a day and a time such as "08:30" as seconds from the start of Monday."""
    hour, minute = map(int, clock.split(":"))
    return day * 86_400 + hour * 3_600 + minute * 60


def _span(planted: _Planted) -> tuple[int, int]:
    return _seconds(planted.day, planted.start), _seconds(planted.day, planted.stop)


def _ordinary_talks(rng: np.random.Generator, kind: str, start: int, stop: int) -> pd.DataFrame:
    per_hour, shares = _HABITS[kind]
    size = len(_CLASSES) * _CLASS_SIZE
    speakers = rng.integers(size, size=rng.poisson(per_hour * size * (stop - start) / 3_600))
    # Pupils are numbered so that a table, a class and a year are each a block of numbers.
    block = rng.choice([_TABLE_SIZE, _CLASS_SIZE, 2 * _CLASS_SIZE, size], len(speakers), p=shares)
    listeners = speakers // block * block + rng.integers(block)
    return _readings(rng, np.column_stack([speakers, listeners]), start, stop)


def _planted_talks(rng: np.random.Generator, ids: list[str]) -> list[pd.DataFrame]:
    joint = [ids.index(node) for node in _JOINT.nodes]
    club = [ids.index(node) for node in _MEETING.nodes]
    partners = np.column_stack([joint[:_CLASS_SIZE], joint[_CLASS_SIZE:]])
    talks = [
        _readings(rng, np.repeat(partners, 20, axis=0), *_span(_JOINT)),
        _readings(rng, np.repeat(list(combinations(club, 2)), 12, axis=0), *_span(_MEETING)),
    ]
    messenger = _MESSENGER.nodes[0]
    start, stop = _span(_MESSENGER)
    hosts = [name for name in _CLASSES if not messenger.startswith(name)]
    visit = (stop - start) // len(hosts)
    for turn, host in enumerate(hosts):
        pairs = np.array([(ids.index(messenger), ids.index(pupil)) for pupil in _pupils(host)])
        talks.append(_readings(rng, pairs, start + turn * visit, start + (turn + 1) * visit))
    return talks


def _readings(rng: np.random.Generator, pairs: Array, start: int, stop: int) -> pd.DataFrame:
    """Return one conversation for each pair, as the run of readings that a sensor would log."""
    ticks = rng.geometric(1 / _MEAN_TICKS, len(pairs))
    first = rng.integers((stop - start) // _TICK_SECONDS, size=len(pairs))
    time = start + (np.repeat(first, ticks) + positions_in_runs(ticks)) * _TICK_SECONDS
    source, target = np.repeat(pairs, ticks, axis=0).T
    return pd.DataFrame({"source": source, "target": target, "time": time})[time < stop]
