"""Which column holds what: as told, then by name, then by the values."""

import functools
from itertools import combinations
from typing import Any, NoReturn

from ...errors import InputError
from .._raw import RawTable
from . import names as _names
from .names import named, words
from .profile import Profile, profile

ROLES = ("source", "target", "time", "end", "weight")
_MOST_PROFILED = 40


class Unclear(InputError):
    """More than one reading is plausible, or none. `roles` holds what was settled by then."""

    roles: dict[str, Any]


def find_roles(table: RawTable, given: dict[str, Any]) -> dict[str, Any]:
    """`given` has a key, None to have it found, or False for a column that there must not be."""
    return _Finder(table, given).find()


class _Finder:
    def __init__(self, table: RawTable, given: dict[str, Any]) -> None:
        self.table, self.profile = table, functools.cache(functools.partial(profile, table))
        told = {
            role: table.column(key, role)
            for role, key in given.items()
            if key is not None and key is not False
        }
        if len(set(told.values())) < len(told):
            raise InputError("Each of source, target, time, end and weight needs its own column.")
        self.barred = {role for role, key in given.items() if key is False}
        declared = {
            r: c for r, c in table.roles.items() if r not in self.barred and c not in told.values()
        }
        self.roles, self.told = {**declared, **told}, told

    def find(self) -> dict[str, Any]:
        if self.table.named:
            self._time_by_name()
            self._ends_by_name()
            self._end_and_weight_by_name()
        if self._lacks("source") or self._lacks("target"):
            self._ends_by_values()
        if self._lacks("time"):
            self._time_by_values()
        if not self.table.named:
            self._weight_by_place()
        if "end" in self.roles and "time" not in self.roles:
            raise InputError("end= needs a time column too. Give it with time=.")
        self._report()
        return self.roles

    def _lacks(self, role: str) -> bool:
        return role not in self.roles and role not in self.barred

    @property
    def free(self) -> list[Any]:
        return [column for column in self.table.frame.columns if column not in self.roles.values()]

    def _choose(self, what: str, readings: list[dict[str, Any]]) -> None:
        if len(readings) > 1:
            self._ask(what, readings)
        self.roles |= readings[0] if readings else {}

    def _ask(self, what: str, readings: list[dict[str, Any]]) -> NoReturn:
        calls = "\n".join(f"    {self._call(reading)}" for reading in readings[:4])
        error = Unclear(
            f"Cannot tell {what} in {self.table.origin}. The columns are {self.table.preview()}.\n"
            f"Say which, for example:\n{calls}"
        )
        error.roles = self.roles
        raise error

    def _call(self, reading: dict[str, Any]) -> str:
        roles = {**self.roles, **reading}
        arguments = [f"{role}={self.table.key(roles[role])!r}" for role in ROLES if role in roles]
        arguments += ["static=True"] if "static" in roles else []
        return f"dw.read({', '.join([self.table.argument, *arguments])})"

    def _time_by_name(self) -> None:
        if not self._lacks("time"):
            return
        free = self.free
        worded = [
            c
            for c in free
            if _names.TIME_WORDS & set(words(c)) and not _names.END_WORDS & set(words(c))
        ]
        tiers = [
            *(named(free, tier) for tier in _names.TIME_TIERS),
            worded,
            named(free, _names.COARSE_TIME),
        ]
        for tier, columns in enumerate(tiers):
            # A column called time is the time, and its faults are reported. Vaguer names must fit.
            fitting = [c for c in columns if tier == 0 or self._holds_times(c)]
            if fitting:
                return self._choose("which column is the time", [{"time": c} for c in fitting])

    def _holds_times(self, column: Any) -> bool:
        found = self.profile(column)
        strict = _names.simplified(column) in _names.TIME_TIERS[2] or len(self.table.frame) == 0
        return found.dated or found.numbers is not None or strict

    def _ends_by_name(self) -> None:
        lacking = [role for role in ("source", "target") if self._lacks(role)]
        if not lacking:
            return
        others = [column for role, column in self.roles.items() if role not in ("source", "target")]
        pairs = _names.end_pairs([c for c in self.table.frame.columns if c not in others])
        if len(lacking) == 2:
            return self._choose(
                "which columns are the two ends", [{"source": a, "target": b} for a, b in pairs]
            )
        known = self.roles.get("source", self.roles.get("target"))
        partners = [b if a == known else a for a, b in pairs if known in (a, b)]
        self._choose(f"which column is the {lacking[0]}", [{lacking[0]: c} for c in partners])

    def _end_and_weight_by_name(self) -> None:
        if self._lacks("end") and "time" in self.roles:
            worded = [c for c in self.free if _names.END_WORDS & set(words(c))]
            stem = set(words(self.roles["time"])) - {"start", "begin"}
            ends = named(self.free, _names.END) or [
                c for c in worded if set(words(c)) - _names.END_WORDS == stem
            ]
            self._choose(
                "which column is the end", [{"end": c} for c in ends if self._holds_times(c)]
            )
        if self._lacks("weight"):
            weights = named(self.free, _names.WEIGHT[:1]) or named(self.free, _names.WEIGHT)
            amounts = [c for c in named(self.free, _names.AMOUNT) if self._is_all_numbers(c)]
            chosen = weights or (amounts if len(amounts) == 1 else [])
            self._choose("which column is the weight", [{"weight": c} for c in chosen])

    def _is_all_numbers(self, column: Any) -> bool:
        return self.profile(column).numbers is not None and self.table.frame[column].notna().all()

    def _ends_by_values(self) -> None:
        known = [
            self.profile(self.roles[role]) for role in ("source", "target") if role in self.roles
        ]
        free = [self.profile(column) for column in self.free[:_MOST_PROFILED]]
        if len(known) + len(free) < 2:
            raise InputError(
                f"{self.table.origin} needs a column for each end of an event, but has "
                f"{self.table.preview() or 'none'}. If its cells are not split, give the separator with sep=."
            )
        candidates = free if len(known) + len(free) == 2 else [p for p in free if p.could_be_ids]
        pairs = (
            [(known[0], other) for other in candidates]
            if known
            else list(combinations(candidates, 2))
        )
        merit = [self._merit(*pair, free) for pair in pairs]
        best = [pair for pair, own in zip(pairs, merit, strict=True) if own > 0.6 * max(merit)]
        order = ("target", "source") if "target" in self.roles else ("source", "target")
        readings = [
            dict(zip(order, (a.name, b.name), strict=True))
            for a, b in best or pairs or combinations([*known, *free], 2)
        ]
        # With a time among the rest and only one way to pair the others, nothing is in doubt.
        timed = [reading for reading in readings if "time" in self._with_time(reading)]
        if not best and len(timed) == 1 and len(known) + len(free) == 3:
            readings = timed
        if len(best) != 1 and len(readings) > 1:
            self._ask(
                "which columns are the two ends", [self._with_time(reading) for reading in readings]
            )
        self.roles |= readings[0]

    def _with_time(self, reading: dict[str, Any]) -> dict[str, Any]:
        rest = [
            c
            for c in self.free[:_MOST_PROFILED]
            if c not in reading.values() and self.profile(c).is_like_time
        ]
        return {**reading, "time": rest[0]} if rest and self._lacks("time") else reading

    def _merit(self, first: Profile, second: Profile, free: list[Profile]) -> float:
        """How much two columns look like the ends: many shared ids, side by side, leaving a time."""
        shared = len(first.distinct & second.distinct) * first.overlap(second)
        adjacent = abs(first.place - second.place) == 1
        smaller = min(len(first.distinct), len(second.distinct))
        textual = [column for column in free if column.numbers is None and column.could_be_ids]
        if len(textual) == 2 and first in textual and second in textual and adjacent:
            shared += 0.5
        elif len(first.distinct & second.distinct) < 0.25 * smaller or (
            self.table.named and first.overlap(second) < 0.1
        ):
            return 0.0
        if first.is_constant and second.is_constant and len(self.table.frame) > 1:
            return 0.0
        rest = [column for column in free if column is not first and column is not second]
        leaves_time = self._lacks("time") and any(column.is_like_time for column in rest)
        return shared * (2 if adjacent else 1) * (3 if leaves_time else 1)

    def _time_by_values(self) -> None:
        free = [self.profile(column) for column in self.free[:_MOST_PROFILED]]
        if self.table.named:
            numbering = named(self.free, (*_names.NODE_ID, "idx", "index", "row", "edge"))
            free = [
                p
                for p in free
                if p.dated
                or not (p.counts_rows or p.name in numbering or words(p.name)[-1:] == ["id"])
            ]
        likely = [p for p in free if p.dated] or [p for p in free if p.is_like_time]
        numeric = [p for p in free if p.numbers is not None]
        if not likely and not self.table.named:
            ones = [p for p in numeric if p.distinct == {"1"} and len(self.table.frame) > 2]
            likely = [p for p in numeric if p not in ones] or [
                p for p in free if len(free) == 1 and not ones and not p.distinct
            ]
            if len(likely) == 1 and not likely[0].is_constant:
                doubt = likely[0].name
                self._ask(
                    "whether there is a time or a weight",
                    [{"time": doubt}, {"weight": doubt, "static": True}],
                )
        readings = [{"time": p.name} for p in likely]
        if len(likely) == 2 and self._lacks("end"):
            readings.append({"time": likely[0].name, "end": likely[1].name})
        self._choose("which column is the time", readings)

    def _weight_by_place(self) -> None:
        """KONECT, SNAP and Network Repository put it third: source, target, weight, time."""
        columns = list(self.table.frame.columns)
        usual = [self.roles.get(role) for role in ("source", "target", "weight", "time")]
        if self._lacks("weight") and not self.told and len(columns) in (3, 4):
            usual[2] = columns[2]
            if usual == [*columns, None][:4] and self._is_all_numbers(columns[2]):
                self.roles["weight"] = columns[2]

    def _report(self) -> None:
        found = [
            f"{role}={self.table.key(self.roles[role])!r}"
            for role in ROLES
            if role in self.roles and role not in self.told and self.roles[role] != role
        ]
        if found:
            self.table.notes.append(f"Columns inferred: {', '.join(found)}.")
        if self._lacks("time") and not self.table.timeless:
            self.table.notes.append(
                "No time column was found, so the network is static. If there is one, give time=."
            )
