"""Two names that belong together, as the two ends of an event."""

from itertools import permutations
from typing import Any, NamedTuple

from .names import ENDS, NODE_WORDS, TIME_WORDS, columns_named, is_nameless, words_of

Pair = tuple[Any, Any]

# Parts that nodes of one kind play. They do not say which of the two is the source.
_PARTS = (
    *(("buyer", "seller"), ("lender", "borrower"), ("exporter", "importer"), ("giver", "taker")),
    *((first, "recipient") for first in ("actor", "initiator", "donor", "author", "giver")),
    *((first, "receiver") for first in ("actor", "initiator", "giver")),
    *(("follower", "followee"), ("follower", "followed"), ("rater", "ratee"), ("who", "whom")),
    *(("winner", "loser"), ("home", "away"), ("white", "black"), ("parent", "child")),
    *(("predator", "prey"), ("infector", "infectee"), ("speaker", "listener")),
    *(("reporter", "partner"), ("start", "end"), ("orig", "resp"), ("left", "right")),
)
# Whatever stands at the other end, these name another of its kind.
_PEER_WORDS = {"friend", "follower", "partner", "peer", "contact", "neighbor", "neighbour", "other"}
_SENDING_WORDS = {"from", "sender", "src", "origin", "orig", "caller", "payer", "citing"}
_NUMBERINGS = (("1", "2"), ("a", "b"), ("0", "1"))
_ID_WORDS = {"id", "no", "number", "code", "key", "name", "index", "idx"}
_MOST_COLUMNS_PAIRED = 200


class NamedPairs(NamedTuple):
    """The pairs of columns whose names suggest source and target, from the surest kind down.

    Attributes:
        usual: For each usual pair of names that occurs, such as from and to, its columns.
        of_nodes: Names that differ in one word and speak of nodes, as Name1 and Name2 do.
        of_anything: Other names that differ in one word, such as origin_lat and destination_lat.
        glued: Names without word breaks, such as originfarm and destinationfarm.
    """

    usual: list[list[Pair]]
    of_nodes: list[Pair]
    of_anything: list[Pair]
    glued: list[Pair]

    def tiers(self) -> list[list[Pair]]:
        """Return the lists that are not empty. Within one, the pairs are equally plausible."""
        return [tier for tier in (*self.usual, self.of_nodes, self.of_anything, self.glued) if tier]


def named_pairs(columns: list[Any]) -> NamedPairs:
    """Return the pairs that go by their names."""
    columns = columns[:_MOST_COLUMNS_PAIRED] + columns_named(
        columns[_MOST_COLUMNS_PAIRED:], [name for pair in ENDS for name in pair]
    )
    pairs = NamedPairs([], [], [], [])
    for source_name, target_name in ENDS:
        sources = columns_named(columns, [source_name])
        targets = columns_named(columns, [target_name]) if sources else []
        if targets:
            pairs.usual.append([(source, target) for source in sources for target in targets])

    words = {column: words_of(column) for column in columns if isinstance(column, str)}
    for first, second in permutations(words, 2):
        common = set(words[first]) & set(words[second])
        if common & {*TIME_WORDS, "column"}:
            continue
        difference = _one_difference(words[first], words[second])
        if difference in ENDS or (common and difference in _NUMBERINGS):
            (pairs.of_nodes if common & NODE_WORDS else pairs.of_anything).append((first, second))
        elif difference and _differ_by_a_glued_end(*difference):
            pairs.glued.append((first, second))
    return pairs


def are_parts_of_one_kind(first: Any, second: Any) -> bool:
    """Return whether two names are known parts of like nodes, as buyer_id and seller_id are."""
    word_pairs = {(one, other) for one in words_of(first) for other in words_of(second)}
    word_pairs |= {(other, one) for one, other in word_pairs}
    has_peer = any(one in _PEER_WORDS for one, _ in word_pairs)
    return has_peer or not word_pairs.isdisjoint([*_PARTS, *ENDS])


def name_two_ends(cells: list[str]) -> bool:
    """Return whether two of these cells are the names of ends, and not ids such as n1 and n2."""
    pairs = named_pairs(cells)
    if pairs.usual or pairs.glued:
        return True
    words = [words_of(cell) for cell in cells[:_MOST_COLUMNS_PAIRED]]
    differences = {_one_difference(first, second) for first, second in permutations(words, 2)}
    return any(pair in differences for pair in (*ENDS, *_PARTS) if len(pair[0]) > 1)


def in_direction(first: Any, second: Any) -> Pair:
    """Return two columns as they are, or swapped if they go from an end to a start."""
    is_backwards = "end" in words_of(first) and "start" in words_of(second)
    return (second, first) if is_backwards else (first, second)


def imply_direction(source: Any, target: Any) -> bool:
    """Return whether the names say that something goes from one to the other."""
    is_paired = bool(named_pairs([source, target]).tiers())
    letters = "".join(words_of(source)).removeprefix("id")
    return is_paired and any(word in letters for word in _SENDING_WORDS)


def noun_of(name: Any) -> str:
    """Return what a name calls its nodes, such as "user" for userId, or nothing."""
    return (
        ""
        if is_nameless(name)
        else " ".join(word for word in words_of(name) if word not in _ID_WORDS)
    )


def nouns_of(first: Any, second: Any) -> tuple[str, str] | None:
    """Return the nouns of two names, if they have different ones."""
    nouns = noun_of(first), noun_of(second)
    return nouns if all(nouns) and nouns[0] != nouns[1] else None


def suggest_two_kinds(first: Any, second: Any) -> bool:
    """Return whether two names speak of different things."""
    nouns = nouns_of(first, second)
    if nouns is None or named_pairs([first, second]).tiers():
        return False
    first_words, second_words = (set(noun.split()) for noun in nouns)
    return first_words.isdisjoint(second_words) and not are_parts_of_one_kind(first, second)


def _one_difference(first: list[str], second: list[str]) -> tuple[str, str] | None:
    if len(first) != len(second):
        return None
    differing = [(left, right) for left, right in zip(first, second, strict=True) if left != right]
    return differing[0] if len(differing) == 1 else None


def _differ_by_a_glued_end(first: str, second: str) -> bool:
    for source, target in ENDS:
        if len(source) == 1:
            continue
        for remove in (str.removeprefix, str.removesuffix):
            rest = remove(first, source)
            if rest not in (first, second, *TIME_WORDS) and rest == remove(second, target):
                return True
    return False
