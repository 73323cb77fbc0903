"""The usual names of columns."""

import re
from collections.abc import Iterable
from itertools import permutations
from typing import Any

# Each pair names the two ends of an event. Earlier pairs win.
ENDS = (
    *(("source", target) for target in ("target", "destination", "dest", "sink")),
    *(("src", target) for target in ("dst", "dest", "tgt", "trg", "target")),
    ("from", "to"),
    *(("sender", target) for target in ("recipient", "receiver")),
    *((source, target) for source in ("origin", "orig") for target in ("destination", "dest")),
    *(("caller", "callee"), ("payer", "payee"), ("citing", "cited"), ("ego", "alter")),
    *(("tail", "head"), ("u", "v"), ("i", "j"), ("u", "i")),
)
# Within a tier, two columns are equally plausible.
TIME_TIERS = (
    ("time", "timestamp", "datetime", "timeset", "timeinterval"),
    ("start", "onset", "begin", "starttime", "startdate", "tstart"),
    ("t", "ts", "date", "when", "createdat", "created", "unixtime", "epoch"),
)
TIME_WORDS = {"time", "timestamp", "date", "datetime", "start", "begin", "onset"}
COARSE_TIME = ("year", "month", "week", "day", "step", "timestep", "snapshot", "period", "wave")
END = ("end", "terminus", "endtime", "enddate", "stop", "stoptime", "until", "finish", "tend")
END_WORDS = {"end", "stop", "finish"}
WEIGHT = ("weight", "weights", "w")
AMOUNT = ("amount", "value", "rating", "strength", "count")
NODE_ID = ("id", "node", "nodeid", "vertex", "vertexid", "name", "key", "label")

_NUMBERED = (("1", "2"), ("a", "b"), ("0", "1"))
_NODE_WORDS = {"id", "node", "vertex", "name", "person", "user", "actor", "account", "agent"}
_KNOWN = {
    name
    for names in (*ENDS, *TIME_TIERS, COARSE_TIME, END, WEIGHT, AMOUNT, NODE_ID)
    for name in names
}


def words(name: Any) -> list[str]:
    """'FromNodeId (hex)' is from, node, id."""
    text = re.sub(r"\s*[(\[].*[)\]]$", "", str(name)[:200])
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def simplified(name: Any) -> str:
    """'Source Node ID' and 'source_id' are both 'source'."""
    letters = "".join(words(name))
    return (
        letters
        if letters in _KNOWN
        else re.sub(r"(?<=.)(node|vertex)?(id)?$", "", letters, count=1)
    )


def is_usual(name: Any) -> bool:
    return simplified(name) in _KNOWN


def named(columns: Iterable[Any], names: Iterable[str]) -> list[Any]:
    wanted = set(names)
    return [column for column in columns if simplified(column) in wanted]


def end_pairs(columns: list[Any]) -> list[tuple[Any, Any]]:
    """The most plausible pairs of columns for source and target, going by their names."""
    for source, target in ENDS:
        if pairs := [(a, b) for a in named(columns, [source]) for b in named(columns, [target])]:
            return pairs
    # Names that differ in one word, such as Name1 and Name2, or from_user and to_user.
    plain: list[tuple[Any, Any]] = []
    of_nodes: list[tuple[Any, Any]] = []
    split = [(column, words(column)) for column in columns[:200] if isinstance(column, str)]
    for (first, one), (second, other) in permutations(split, 2):
        differing = [two for two in zip(one, other, strict=False) if two[0] != two[1]]
        stem = set(one) & set(other)
        if len(one) != len(other) or len(differing) != 1 or stem & {*TIME_WORDS, "column"}:
            continue
        if differing[0] in ENDS or (stem and differing[0] in _NUMBERED):
            (of_nodes if stem & _NODE_WORDS else plain).append((first, second))
    return of_nodes or plain
