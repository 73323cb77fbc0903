"""The usual names of columns, and finding columns by them."""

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
# Names of the time, from the surest to the vaguest. Within a tuple they are equally plausible.
TIME = ("time", "timestamp", "datetime", "timeset", "timeinterval")
START = ("start", "onset", "begin", "starttime", "startdate", "tstart")
SHORT_TIME = ("t", "ts", "date", "when", "createdat", "created", "unixtime", "epoch")
COARSE_TIME = ("year", "month", "week", "day", "step", "timestep", "snapshot", "period", "wave")
ANY_TIME = (*TIME, *START, *SHORT_TIME, *COARSE_TIME)
TIME_WORDS = {"time", "timestamp", "date", "datetime", "start", "begin", "onset"}
END = ("end", "terminus", "endtime", "enddate", "stop", "stoptime", "until", "finish", "tend")
END_WORDS = {"end", "stop", "finish"}
WEIGHT = ("weight", "weights", "w")
AMOUNT = ("amount", "value", "rating", "strength", "count")
NODE_ID = ("id", "node", "nodeid", "vertex", "vertexid", "name", "key", "label")

_NUMBERINGS = (("1", "2"), ("a", "b"), ("0", "1"))
_NODE_WORDS = {"id", "node", "vertex", "name", "person", "user", "actor", "account", "agent"}
_USUAL = {name for names in (*ENDS, ANY_TIME, END, WEIGHT, AMOUNT, NODE_ID) for name in names}
_MOST_COLUMNS_PAIRED = 200


def words_of(name: Any) -> list[str]:
    """Split a name into lower-case words: 'FromNodeId (hex)' is from, node, id."""
    without_unit = re.sub(r"\s*[(\[].*[)\]]$", "", str(name)[:200])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", without_unit)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def simplified(name: Any) -> str:
    """Return the core of a name: 'Source Node ID' and 'source_id' are both 'source'."""
    letters = "".join(words_of(name))
    if letters in _USUAL:
        return letters
    return re.sub(r"(?<=.)(node|vertex)?(id)?$", "", letters, count=1)


def is_usual_name(name: Any) -> bool:
    """Return whether this is what a column of a network is often called."""
    return simplified(name) in _USUAL


def columns_named(columns: Iterable[Any], names: Iterable[str]) -> list[Any]:
    """Return the columns whose simplified name is one of these."""
    wanted = set(names)
    return [column for column in columns if simplified(column) in wanted]


def end_pairs(columns: list[Any]) -> list[tuple[Any, Any]]:
    """Return the most plausible pairs of columns for source and target, going by their names."""
    for source_name, target_name in ENDS:
        sources = columns_named(columns, [source_name])
        targets = columns_named(columns, [target_name])
        if sources and targets:
            return [(source, target) for source in sources for target in targets]
    return _pairs_differing_in_one_word(columns[:_MOST_COLUMNS_PAIRED])


def _pairs_differing_in_one_word(columns: list[Any]) -> list[tuple[Any, Any]]:
    """Find names such as Name1 and Name2, or from_user and to_user. Names of nodes win."""
    pairs_of_nodes = []
    other_pairs = []
    words = {column: words_of(column) for column in columns if isinstance(column, str)}
    for first, second in permutations(words, 2):
        if len(words[first]) != len(words[second]):
            continue
        word_pairs = zip(words[first], words[second], strict=True)
        differing = [(left, right) for left, right in word_pairs if left != right]
        common = set(words[first]) & set(words[second])
        if len(differing) != 1 or common & {*TIME_WORDS, "column"}:
            continue
        if differing[0] in ENDS or (common and differing[0] in _NUMBERINGS):
            if common & _NODE_WORDS:
                pairs_of_nodes.append((first, second))
            else:
                other_pairs.append((first, second))
    return pairs_of_nodes or other_pairs
