"""Finding the source and the target: by their names, or else by the ids that they share."""

from itertools import combinations

import numpy as np

from ...errors import InputError
from .._raw import Roles
from . import names
from .paired_names import Pair, are_parts_of_one_kind, in_direction, named_pairs
from .profile import Profile
from .search import Search

_END_ROLES = ("source", "target")
_QUESTION = "which columns are the two ends"
# A pair of columns with at least this share of the best pair's score makes the reader ask.
_ASKING_SHARE = 0.6
# One whose values overlap this much, as a share of the chosen pair's overlap, makes it warn.
_WARNING_SHARE = 0.4

_Profiles = tuple[Profile, Profile]


def find_ends_by_name(search: Search) -> None:
    """Take the surest pair of names whose values could be nodes."""
    lacking = [role for role in _END_ROLES if search.lacks(role)]
    if not lacking:
        return
    taken = [column for role, column in search.roles.items() if role not in _END_ROLES]
    found = named_pairs([name for name in search.table.frame.columns if name not in taken])
    tiers = found.tiers()
    if len(lacking) == 1:
        known = search.roles.get("source", search.roles.get("target"))
        pairs = [pair for pair in (tiers[0] if tiers else []) if known in pair]
        search.choose_column(lacking[0], [pair[pair[0] == known] for pair in pairs])
        return

    of_nodes = [[pair for pair in tier if _could_be_nodes(search, pair)] for tier in tiers]
    if found.usual and of_nodes[0]:
        # Under the usual names, 1.10 is an id.
        pairs = of_nodes[0]
    else:
        whole = [[pair for pair in tier if _have_no_fractions(search, pair)] for tier in of_nodes]
        pairs = next(filter(None, [*whole, *of_nodes]), [])
    search.choose(_QUESTION, list(map(_reading_of, pairs)))
    if not pairs:
        return
    usual_pairs = [pair for tier in found.usual for pair in tier]
    search.ends_are_guessed = pairs[0] not in (*usual_pairs, *found.of_nodes)
    rivals = [pair for pair in usual_pairs if _is_rival_by_name(search, pair, pairs[0])]
    if rivals:
        search.doubt("Other columns are named like ends too", list(map(_reading_of, rivals)))


def find_ends_by_values(search: Search) -> None:
    """Take the two columns that share most ids. Ask if another two come close."""
    known = [search.profile(search.roles[role]) for role in _END_ROLES if role in search.roles]
    free = search.free_profiles()
    column_count = len(known) + len(free)
    if column_count < 2:
        raise InputError(
            f"{search.table.origin} needs a column for each end of an event, but has "
            f"{search.table.preview() or 'none'}. If its cells are not split, give the "
            "separator with sep=."
        )
    search.ends_are_guessed = True
    candidates = [profile for profile in free if profile.could_be_ids or column_count == 2]
    pairs = [(known[0], other) for other in candidates] if known else [*combinations(candidates, 2)]
    scores = {pair: _score(search, pair, free) for pair in pairs}
    threshold = _ASKING_SHARE * max(scores.values(), default=0)
    best = [pair for pair in pairs if scores[pair] > threshold]
    if search.table.in_role_order and not known and _fits_documented_order(free, best):
        best = [(free[0], free[1])]
    if len(best) == 1 and not known and _take_as_interval(search, best[0], scores):
        return

    plausible = best or pairs or list(combinations([*known, *free], 2))
    # With a time among the rest and only one way to pair the others, nothing is in doubt.
    timed = [pair for pair in plausible if _leaves_a_time(search, pair, free)]
    if not best and len(timed) == 1 and column_count == 3:
        plausible = timed
    if len(plausible) > 1:
        ranked = sorted(plausible, key=lambda pair: _rank(pair, scores), reverse=True)
        offered = [pair for pair in ranked if all(map(_is_worth_offering, pair))] or ranked
        search.ask(_QUESTION, [_reading_by_values(search, pair) for pair in offered])
    search.roles |= _reading_by_values(search, plausible[0])


def doubt_guessed_ends(search: Search) -> None:
    """Have the user warned if other columns could be the ends as well as the guessed ones."""
    source, target = (search.profile(search.roles[role]) for role in _END_ROLES)
    is_as_documented = search.table.in_role_order and (source.position, target.position) == (0, 1)
    if is_as_documented or (source.is_text and are_parts_of_one_kind(source.name, target.name)):
        return
    others = search.free_profiles()
    if "time" in search.roles and "time" not in search.given and not search.table.roles:
        time = search.profile(search.roles["time"])
        if names.is_nameless(time.name) and not names.is_usual_name(time.name):
            others.append(time)
    if "weight" in search.roles and not search.table.named and _is_an_index(source):
        others.append(search.profile(search.roles["weight"]))
    fixed = {search.given.get(role) for role in _END_ROLES} - {None}
    candidates = [source, target, *(other for other in others if _is_worth_offering(other))]
    rivals = [
        pair
        for pair in combinations(sorted(candidates, key=lambda each: each.position), 2)
        if set(pair) != {source, target}
        and fixed <= {pair[0].name, pair[1].name}
        and _is_rival(search, pair, (source, target))
    ]
    rivals.sort(key=lambda pair: pair[0].overlap(pair[1]), reverse=True)
    if rivals:
        readings = [_reading_of(in_direction(first.name, second.name)) for first, second in rivals]
        search.doubt("Other columns could be the ends too", readings)


def _reading_of(pair: Pair) -> Roles:
    return dict(zip(_END_ROLES, pair, strict=True))


def _reading_by_values(search: Search, pair: _Profiles) -> Roles:
    if "target" in search.roles:
        return {"source": pair[1].name}
    if "source" in search.roles:
        return {"target": pair[1].name}
    return _reading_of(in_direction(pair[0].name, pair[1].name))


def _could_be_nodes(search: Search, pair: Pair) -> bool:
    """Return False for two measures, and for from and to that are the ends of a period."""
    if len(search.table.frame.columns) < 4:
        return True
    if names.has_word(pair[0], names.MEASURE_WORDS):
        return search.profile(pair[0]).numbers is None
    if names.simplified(pair[0]) != "from":
        return True
    first, second = map(search.profile, pair)
    are_years = first.holds_years and first.lengths_until(second) is not None
    has_text = sum(profile.is_text for profile in search.free_profiles()) >= 2
    return not (first.dated and second.dated) and not (are_years and has_text)


def _have_no_fractions(search: Search, pair: Pair) -> bool:
    return all(each.numbers is None or each.is_whole for each in map(search.profile, pair))


def _is_rival_by_name(search: Search, pair: Pair, chosen: Pair) -> bool:
    if not set(pair).isdisjoint(chosen) or not _could_be_nodes(search, pair):
        return False
    sides = zip(map(search.profile, pair), map(search.profile, chosen), strict=True)
    is_explained = all(own.follows_from(end) for own, end in sides)
    return _have_no_fractions(search, pair) and not is_explained


def _fits_documented_order(free: list[Profile], best: list[_Profiles]) -> bool:
    """Return whether nothing clearly speaks against rows being source, target and time."""
    source, target = free[:2]
    if not (source.could_be_ids and target.could_be_ids) or source.position != 0:
        return False
    if len(best) != 1:
        return not source.is_surely_time or source.shared(target) > 0
    is_time_plain = free[-1].is_constant or free[-1].is_like_time
    return is_time_plain and source.shared(target) > 0 and not source.is_surely_time


def _leaves_a_time(search: Search, pair: _Profiles, free: list[Profile]) -> bool:
    return search.lacks("time") and any(each.is_like_time for each in free if each not in pair)


def _score(search: Search, pair: _Profiles, free: list[Profile]) -> float:
    """Score two columns: ends share many ids, stand side by side, and leave a time."""
    first, second = pair
    overlap = first.overlap(second)
    score = first.shared(second) * overlap
    are_adjacent = abs(first.position - second.position) == 1
    text_columns = {each for each in free if each.numbers is None and each.could_be_ids}
    shares_little = first.shared(second) < 0.25 * min(len(first.distinct), len(second.distinct))

    if are_adjacent and text_columns == {first, second}:
        # The only two columns of text need no id in common, as with users and products.
        score += 0.5
    elif shares_little or (search.table.named and overlap < 0.1):
        return 0.0
    if first.is_constant and second.is_constant and len(search.table.frame) > 1:
        return 0.0
    if are_adjacent:
        score *= 2
    return 3 * score if _leaves_a_time(search, pair, free) else score


def _take_as_interval(search: Search, pair: _Profiles, scores: dict[_Profiles, float]) -> bool:
    """Take two columns for start and end, which share values too, if the ends stand before them."""
    start, end = pair
    lengths = start.lengths_until(end)
    if lengths is None or start.numbers is None or not start.is_like_time:
        return False
    are_short = np.median(lengths) <= 0.25 * (np.ptp(start.numbers) + np.median(lengths))
    earlier = [each for each in scores if scores[each] > 0 and each[1].position < start.position]
    if not are_short or not earlier or not (search.lacks("time") and search.lacks("end")):
        return False
    first, second = max(earlier, key=scores.__getitem__)
    search.roles |= _reading_of((first.name, second.name)) | {"time": start.name, "end": end.name}
    search.doubt("Its start and end share values, as ids do", [_reading_of((start.name, end.name))])
    search.ends_are_guessed = False
    return True


def _is_an_index(profile: Profile) -> bool:
    return profile.counts_rows and len(profile.sample) > 3


def _is_worth_offering(profile: Profile) -> bool:
    """Return False for a column that is empty, holds one value, or tells the rows apart."""
    rows = len(profile.sample)
    if not profile.distinct or not profile.could_be_ids or (profile.is_constant and rows > 3):
        return False
    return not (len(profile.distinct) == rows > 2 and profile.is_numbering)


def _rank(pair: _Profiles, scores: dict[_Profiles, float]) -> tuple[float, ...]:
    first, second = pair
    unlike_nodes = {*names.MEASURE_WORDS, *names.LENGTH_WORDS, *names.PERIOD_WORDS}
    return (
        are_parts_of_one_kind(first.name, second.name),
        not any(names.has_word(each.name, unlike_nodes) for each in pair),
        scores.get(pair, 0),
        first.is_text == second.is_text,
        first.is_text,
        -abs(first.position - second.position),
    )


def _is_rival(search: Search, pair: _Profiles, chosen: _Profiles) -> bool:
    first, second = pair
    source, target = chosen
    if first.is_text != second.is_text:
        return False
    overlap = first.overlap(second)
    comes_close = overlap > 0 and overlap >= _WARNING_SHARE * source.overlap(target)
    is_weak = not source.is_text and (source.shared(target) < 10 or source.overlap(target) < 0.3)
    is_weak = is_weak or _is_an_index(source) or _is_an_index(target)
    time = next((each for each in pair if each.name == search.roles.get("time")), None)
    if time is not None:
        is_usual_order = (source.position, target.position) == (0, 1)
        if time.is_surely_time:
            return comes_close and not is_usual_order
        has_some_support = overlap > 0 or source.shared(target) == 0 or not time.rises
        return comes_close or (is_weak and has_some_support and not is_usual_order)

    shares_as_many = first.shared(second) >= max(source.shared(target) / 2, 1)
    is_text_pair = first.is_text and not source.is_text and source.shared(target) < 200
    if not (comes_close or shares_as_many or is_weak or is_text_pair):
        return False
    # Columns such as each end's class share their values too.
    return not all(own in chosen or any(map(own.follows_from, chosen)) for own in pair)
