"""Finding which column holds what: as the caller says, then by name, then by the values."""

import functools
from itertools import combinations
from typing import Any, NoReturn

from ...errors import InputError
from .._raw import RawTable, Roles
from . import names
from .names import columns_named, words_of
from .profile import Profile, profile_of

ROLES = ("source", "target", "time", "end", "weight")
_ENDS = ("source", "target")
_MOST_PROFILED = 40
# A pair of columns with at least this share of the best pair's score is a rival to it.
_RIVAL_SHARE = 0.6


class UnclearRoles(InputError):
    """More than one reading is plausible, or none. `roles` holds what was settled by then."""

    roles: Roles


def find_roles(table: RawTable, given: dict[str, Any]) -> Roles:
    """Return the column of each role that the table has, and note what was inferred.

    Args:
        table: The table.
        given: For each role, a name or position, None to infer it, or False if there is none.
    """
    return _RoleFinder(table, given).find()


class _RoleFinder:
    """Settles one role after another. A reading is one possible way to fill some roles."""

    def __init__(self, table: RawTable, given: dict[str, Any]) -> None:
        self.table = table
        self.profile = functools.cache(functools.partial(profile_of, table))
        self.excluded = {role for role, key in given.items() if key is False}
        self.given = {
            role: table.find_column(key, role)
            for role, key in given.items()
            if key is not None and key is not False
        }
        if len(set(self.given.values())) < len(self.given):
            raise InputError("Each of source, target, time, end and weight needs its own column.")
        declared = {
            role: column
            for role, column in table.roles.items()
            if role not in self.excluded and column not in self.given.values()
        }
        self.roles = declared | self.given

    def find(self) -> Roles:
        if self.table.named:
            self._find_time_by_name()
            self._find_ends_by_name()
            self._find_end_time_by_name()
            self._find_weight_by_name()
        if self._lacks("source") or self._lacks("target"):
            self._find_ends_by_values()
        if self._lacks("time"):
            self._find_time_by_values()
        if not self.table.named:
            self._find_weight_by_position()
        if "end" in self.roles and "time" not in self.roles:
            raise InputError("end= needs a time column too. Give it with time=.")
        self._note_what_was_inferred()
        return self.roles

    def _lacks(self, role: str) -> bool:
        return role not in self.roles and role not in self.excluded

    def _free_columns(self) -> list[Any]:
        return [column for column in self.table.frame.columns if column not in self.roles.values()]

    def _free_profiles(self) -> list[Profile]:
        return [self.profile(column) for column in self._free_columns()[:_MOST_PROFILED]]

    def _choose(self, question: str, readings: list[Roles]) -> None:
        """Adopt the reading if there is one, and ask if there are several."""
        if len(readings) > 1:
            self._ask(question, readings)
        if readings:
            self.roles |= readings[0]

    def _choose_column(self, role: str, columns: list[Any]) -> None:
        self._choose(f"which column is the {role}", [{role: column} for column in columns])

    def _ask(self, question: str, readings: list[Roles]) -> NoReturn:
        calls = "\n".join(f"    {self._call_for(reading)}" for reading in readings[:4])
        error = UnclearRoles(
            f"Cannot tell {question} in {self.table.origin}. "
            f"The columns are {self.table.preview()}.\nSay which, for example:\n{calls}"
        )
        error.roles = self.roles
        raise error

    def _call_for(self, reading: Roles) -> str:
        roles = self.roles | reading
        arguments = [self.table.argument]
        arguments += [f"{role}={self.table.key(roles[role])!r}" for role in ROLES if role in roles]
        if "static" in roles:
            arguments.append("static=True")
        return f"dw.read({', '.join(arguments)})"

    def _find_time_by_name(self) -> None:
        if not self._lacks("time"):
            return
        free = self._free_columns()
        # A column called time is the time, and its faults are reported. Vaguer names must fit.
        if called_time := columns_named(free, names.TIME):
            self._choose_column("time", called_time)
            return
        with_a_time_word = [
            column
            for column in free
            if names.TIME_WORDS & set(words_of(column))
            and not names.END_WORDS & set(words_of(column))
        ]
        for candidates in (
            columns_named(free, names.START),
            columns_named(free, names.SHORT_TIME),
            with_a_time_word,
            columns_named(free, names.COARSE_TIME),
        ):
            if fitting := [column for column in candidates if self._could_hold_times(column)]:
                self._choose_column("time", fitting)
                return

    def _could_hold_times(self, column: Any) -> bool:
        profile = self.profile(column)
        if profile.dated or profile.numbers is not None:
            return True
        return names.simplified(column) in names.SHORT_TIME or len(self.table.frame) == 0

    def _find_ends_by_name(self) -> None:
        lacking = [role for role in _ENDS if self._lacks(role)]
        if not lacking:
            return
        taken = [column for role, column in self.roles.items() if role not in _ENDS]
        pairs = names.end_pairs([name for name in self.table.frame.columns if name not in taken])
        if len(lacking) == 2:
            readings = [{"source": source, "target": target} for source, target in pairs]
            self._choose("which columns are the two ends", readings)
            return
        known = self.roles.get("source", self.roles.get("target"))
        partners = [
            second if first == known else first
            for first, second in pairs
            if known in (first, second)
        ]
        self._choose_column(lacking[0], partners)

    def _find_end_time_by_name(self) -> None:
        if not self._lacks("end") or "time" not in self.roles:
            return
        free = self._free_columns()
        # call_start goes with call_end.
        stem = set(words_of(self.roles["time"])) - {"start", "begin"}
        with_the_same_stem = [
            column
            for column in free
            if names.END_WORDS & set(words_of(column))
            and set(words_of(column)) - names.END_WORDS == stem
        ]
        candidates = columns_named(free, names.END) or with_the_same_stem
        self._choose_column("end", list(filter(self._could_hold_times, candidates)))

    def _find_weight_by_name(self) -> None:
        if not self._lacks("weight"):
            return
        free = self._free_columns()
        weights = columns_named(free, ["weight"]) or columns_named(free, names.WEIGHT)
        amounts = list(filter(self._is_all_numbers, columns_named(free, names.AMOUNT)))
        if not weights and len(amounts) == 1:
            weights = amounts
        self._choose_column("weight", weights)

    def _is_all_numbers(self, column: Any) -> bool:
        return self.profile(column).numbers is not None and self.table.frame[column].notna().all()

    def _find_ends_by_values(self) -> None:
        known = [self.profile(self.roles[role]) for role in _ENDS if role in self.roles]
        free = self._free_profiles()
        column_count = len(known) + len(free)
        if column_count < 2:
            raise InputError(
                f"{self.table.origin} needs a column for each end of an event, but has "
                f"{self.table.preview() or 'none'}. If its cells are not split, give the "
                "separator with sep=."
            )
        candidates = [profile for profile in free if profile.could_be_ids or column_count == 2]
        if known:
            pairs = [(known[0], candidate) for candidate in candidates]
        else:
            pairs = list(combinations(candidates, 2))
        scores = [self._score_as_ends(first, second, free) for first, second in pairs]
        threshold = _RIVAL_SHARE * max(scores, default=0)
        best = [pair for pair, score in zip(pairs, scores, strict=True) if score > threshold]

        first_role, second_role = reversed(_ENDS) if "target" in self.roles else _ENDS
        readings = [
            {first_role: first.name, second_role: second.name}
            for first, second in best or pairs or combinations([*known, *free], 2)
        ]
        # With a time among the rest and only one way to pair the others, nothing is in doubt.
        timed = [reading for reading in readings if "time" in self._with_likely_time(reading)]
        if not best and len(timed) == 1 and column_count == 3:
            readings = timed
        if len(readings) > 1:
            self._ask("which columns are the two ends", list(map(self._with_likely_time, readings)))
        self.roles |= readings[0]

    def _with_likely_time(self, reading: Roles) -> Roles:
        if self._lacks("time"):
            for profile in self._free_profiles():
                if profile.name not in reading.values() and profile.is_like_time:
                    return reading | {"time": profile.name}
        return reading

    def _score_as_ends(self, first: Profile, second: Profile, free: list[Profile]) -> float:
        """Score two columns: ends share many ids, stand side by side, and leave a time."""
        shared_ids = len(first.distinct & second.distinct)
        overlap = first.overlap(second)
        score = shared_ids * overlap
        are_adjacent = abs(first.position - second.position) == 1
        text_columns = {each for each in free if each.numbers is None and each.could_be_ids}
        shares_little = shared_ids < 0.25 * min(len(first.distinct), len(second.distinct))

        if are_adjacent and text_columns == {first, second}:
            # The only two columns of text need no id in common, as with users and products.
            score += 0.5
        elif shares_little or (self.table.named and overlap < 0.1):
            return 0.0
        if first.is_constant and second.is_constant and len(self.table.frame) > 1:
            return 0.0
        if are_adjacent:
            score *= 2
        others = [profile for profile in free if profile not in (first, second)]
        if self._lacks("time") and any(profile.is_like_time for profile in others):
            score *= 3
        return score

    def _find_time_by_values(self) -> None:
        free = self._free_profiles()
        if self.table.named:
            free = [profile for profile in free if profile.dated or not _is_numbering(profile)]
        likely = [profile for profile in free if profile.dated]
        likely = likely or [profile for profile in free if profile.is_like_time]
        if not likely and not self.table.named:
            likely = self._unnamed_numbers(free)
            if len(likely) == 1 and not likely[0].is_constant:
                column = likely[0].name
                alternatives = [{"time": column}, {"weight": column, "static": True}]
                self._ask("whether there is a time or a weight", alternatives)
        readings = [{"time": profile.name} for profile in likely]
        if len(likely) == 2 and self._lacks("end"):
            readings.append({"time": likely[0].name, "end": likely[1].name})
        self._choose("which column is the time", readings)

    def _unnamed_numbers(self, free: list[Profile]) -> list[Profile]:
        """Return the columns that might be times for want of a better one."""
        numeric = [profile for profile in free if profile.numbers is not None]
        # A column of ones is a weight.
        if len(self.table.frame) > 2:
            numeric = [profile for profile in numeric if profile.distinct != {"1"}]
        if len(free) == 1 and not free[0].distinct:
            return free
        return numeric

    def _find_weight_by_position(self) -> None:
        """KONECT, SNAP and Network Repository put it third: source, target, weight, time."""
        columns = list(self.table.frame.columns)
        if not self._lacks("weight") or self.given or len(columns) not in (3, 4):
            return
        fourth = columns[3] if len(columns) == 4 else None
        expected = {"source": columns[0], "target": columns[1], "time": fourth}
        has_usual_order = all(self.roles.get(role) == column for role, column in expected.items())
        if has_usual_order and self._is_all_numbers(columns[2]):
            self.roles["weight"] = columns[2]

    def _note_what_was_inferred(self) -> None:
        inferred = [
            f"{role}={self.table.key(self.roles[role])!r}"
            for role in ROLES
            if role in self.roles and role not in self.given and self.roles[role] != role
        ]
        if inferred:
            self.table.notes.append(f"Columns inferred: {', '.join(inferred)}.")
        if self._lacks("time") and not self.table.timeless:
            self.table.notes.append(
                "No time column was found, so the network is static. If there is one, give time=."
            )


def _is_numbering(profile: Profile) -> bool:
    """Return whether a named column numbers rows or things, and so rises without being a time."""
    if profile.counts_rows or words_of(profile.name)[-1:] == ["id"]:
        return True
    return names.simplified(profile.name) in (*names.NODE_ID, "idx", "index", "row", "edge")
