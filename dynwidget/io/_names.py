"""The usual names of columns."""

import re
from typing import Any

# Each pair names the two ends of an event. Earlier pairs win.
ENDS = (
    ("source", "target"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("from", "to"),
    ("sender", "recipient"),
    ("sender", "receiver"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("orig", "dest"),
    ("caller", "callee"),
    ("payer", "payee"),
    ("citing", "cited"),
    ("ego", "alter"),
    ("tail", "head"),
    ("u", "v"),
    ("i", "j"),
    ("u", "i"),
)
TIME = (
    *("time", "timestamp", "datetime", "date", "t", "ts", "start", "onset", "starttime"),
    *("startdate", "begin", "timeset", "when", "createdat", "created", "unixtime", "epoch"),
    *("year", "month", "week", "day", "step", "timestep", "snapshot", "period", "wave"),
)
END = ("end", "terminus", "endtime", "enddate", "stop", "stoptime", "until", "finish", "tend")
WEIGHT = ("weight", "weights", "w", "amount", "value", "rating", "strength")
NODE_ID = ("id", "node", "nodeid", "vertex", "vertexid", "name", "key", "label")

_KNOWN = {*TIME, *END, *WEIGHT, *NODE_ID, *(name for pair in ENDS for name in pair)}


def simplified(name: Any) -> str:
    """'Source Node ID' and 'source_id' are both 'source'."""
    letters = re.sub(r"[\W_]+", "", re.sub(r"\s*[(\[].*[)\]]$", "", str(name)).casefold())
    return letters if letters in _KNOWN else re.sub(r"(?<=.)(node)?(id)?$", "", letters, count=1)


def is_usual(name: Any) -> bool:
    return simplified(name) in _KNOWN
