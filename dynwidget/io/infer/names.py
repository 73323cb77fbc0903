"""The usual names of columns, and finding columns by them."""

import re
from collections.abc import Iterable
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
    # Zeek's id.orig_h and id.resp_h.
    ("idorigh", "idresph"),
)
# Names of the time, from the surest to the vaguest. Within a tuple they are equally plausible.
TIME = ("time", "timestamp", "datetime", "timeset", "timeinterval", "updatehistory")
START = ("start", "onset", "begin", "starttime", "startdate", "tstart")
SHORT_TIME = ("t", "ts", "date", "when", "createdat", "created", "unixtime", "epoch")
COARSE_TIME = ("year", "month", "week", "day", "step", "timestep", "snapshot", "period", "wave")
ANY_TIME = (*TIME, *START, *SHORT_TIME, *COARSE_TIME)
START_WORDS = {"start", "begin", "onset"}
TIME_WORDS = {"time", "timestamp", "date", "datetime", *START_WORDS}
END = ("end", "terminus", "endtime", "enddate", "stop", "stoptime", "until", "finish", "tend")
END_WORDS = {"end", "stop", "finish"}
WEIGHT = ("weight", "weights", "w")
AMOUNT = ("amount", "value", "rating", "strength", "count")
NODE_ID = ("id", "node", "nodeid", "vertex", "vertexid", "name", "key", "label")
NODE_WORDS = {"id", "node", "vertex", "name", "person", "user", "actor", "account", "agent"}

# Such a column may count time, which is reason to ask but not to assume.
PERIOD_WORDS = {
    *("year", "quarter", "month", "week", "day", "hour", "minute", "second", "step", "tick"),
    *("frame", "round", "turn", "iteration", "generation", "cycle", "phase", "wave", "period"),
    *("session", "season", "term", "semester", "congress", "legislature", "edition"),
    *("book", "chapter", "episode", "scene"),
}
# With one of these, "time" is a length, as in air_time.
LENGTH_WORDS = {
    *("duration", "length", "elapsed", "spent", "total", "mean", "delay", "air", "flight", "trip"),
    *("travel", "transit", "wait", "waiting", "run", "response", "talk", "dwell", "lead"),
}
# Numbers under these names measure a node, or a place, and are not the node.
MEASURE_WORDS = {
    *("lat", "latitude", "lon", "lng", "long", "longitude", "x", "y", "z", "altitude", "port"),
    *("pkts", "packets", "bytes", "size", "count", "degree", "age", "score", "goals", "points"),
    *("rank", "rating", "balance", "amount", "population", "weight"),
}

_USUAL = {name for names in (*ENDS, ANY_TIME, END, WEIGHT, AMOUNT, NODE_ID) for name in names}
_NAMELESS = re.compile(r"[a-z]?|(col|column|field|var|unnamed|[a-z]|)\d+")


def words_of(name: Any) -> list[str]:
    """Split a name into lower-case words: 'FromNodeId (hex)' is from, node, id."""
    without_unit = re.sub(r"\s*[(\[].*[)\]]$", "", str(name)[:200])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", without_unit)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def has_word(name: Any, words: Iterable[str]) -> bool:
    """Return whether one of these words is in a name."""
    return not set(words_of(name)).isdisjoint(words)


def simplified(name: Any) -> str:
    """Return the core of a name: 'Source Node ID' and 'source_id' are both 'source'."""
    letters = "".join(words_of(name))
    if letters in _USUAL:
        return letters
    return re.sub(r"(?<=.)(node|vertex)?(id)?$", "", letters, count=1)


def is_usual_name(name: Any) -> bool:
    """Return whether this is what a column of a network is often called."""
    return simplified(name) in _USUAL


def is_nameless(name: Any) -> bool:
    """Return whether a name says nothing, as V2 and column_3 do."""
    return _NAMELESS.fullmatch("".join(words_of(name))) is not None


def columns_named(columns: Iterable[Any], names: Iterable[str]) -> list[Any]:
    """Return the columns whose simplified name is one of these."""
    wanted = set(names)
    return [column for column in columns if simplified(column) in wanted]
