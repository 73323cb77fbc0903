"""The state of a search for the columns' roles, and its two ways of not being sure."""

from typing import Any, NoReturn

from ...errors import InputError
from .._raw import RawTable, Roles
from . import names
from .profile import Profile, profile_of

_MOST_PROFILED = 40
_MOST_CALLS = 4


class UnclearRoles(InputError):
    """More than one reading is plausible, or none.

    A reading is the arguments of a call: columns by their roles, and any such as `static`.
    """

    def __init__(self, table: RawTable, question: str, readings: list[Roles]) -> None:
        self.question = question
        self.readings = readings
        super().__init__(
            f"Cannot tell {question} in {table.origin}. The columns are {table.preview()}.\n"
            f"Say which, for example:{calls_for(table, readings)}"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, self.args


def calls_for(table: RawTable, readings: list[Roles]) -> str:
    """Return the first few calls, each on an indented line."""
    calls = list(dict.fromkeys(table.call(**reading) for reading in readings))
    calls = calls[:_MOST_CALLS] + [table.call(matrix=True)] * table.could_be_matrix
    return "".join(f"\n    {call}" for call in calls)


class Search:
    """The roles settled so far, and the doubts about them.

    Args:
        table: The table.
        given: For each role, a name or position, None to infer it, or False if there is none.
        lenient: Whether to judge a column as if its few stray cells were not there.
    """

    def __init__(self, table: RawTable, given: dict[str, Any], *, lenient: bool = False) -> None:
        self.table = table
        self.lenient = lenient
        self.excluded = {role for role, key in given.items() if key is False}
        self.given = {
            role: table.find_column(key, role)
            for role, key in given.items()
            if key is not None and key is not False
        }
        own_columns = [column for role, column in self.given.items() if role != "duration"]
        if len(set(own_columns)) < len(own_columns):
            raise InputError("Each of source, target, time, end and weight needs its own column.")
        declared = {
            role: column
            for role, column in table.roles.items()
            if role not in self.excluded and column not in self.given.values()
        }
        self.roles = declared | self.given
        # Whether the names of the ends leave room for others, so that their values must agree.
        self.ends_are_guessed = False
        self.doubts: list[tuple[str, list[Roles]]] = []

    def profile(self, column: Any) -> Profile:
        profile = profile_of(self.table, column)
        return profile.cleaned if self.lenient and profile.cleaned else profile

    def lacks(self, role: str) -> bool:
        return role not in self.roles and role not in self.excluded

    def free_columns(self) -> list[Any]:
        return [column for column in self.table.frame.columns if column not in self.roles.values()]

    def free_profiles(self) -> list[Profile]:
        return [self.profile(column) for column in self.free_columns()[:_MOST_PROFILED]]

    def choose(self, question: str, readings: list[Roles]) -> None:
        """Adopt the reading if there is one, and ask if there are several."""
        if len(readings) > 1:
            self.ask(question, readings)
        if readings:
            self.roles |= readings[0]

    def choose_column(self, role: str, columns: list[Any]) -> None:
        self.choose(f"which column is the {role}", [{role: column} for column in columns])

    def ask(self, question: str, readings: list[Roles]) -> NoReturn:
        """Refuse to guess among these readings."""
        completed = [self.completed(each) for each in readings]
        guess = None if "time" in readings[0] | self.roles else completed[0].get("time")
        if guess is not None and not self.profile(guess).is_surely_time and not self.table.named:
            completed.insert(1, self.completed(readings[0] | {"weight": guess, "static": True}))
        raise UnclearRoles(self.table, question, completed)

    def doubt(self, text: str, alternatives: list[Roles]) -> None:
        """Keep a guess that could be right, but have the user warned and shown the others."""
        self.doubts.append((text, alternatives))

    def completed(self, reading: Roles) -> Roles:
        """Return a reading with the settled roles that it leaves alone, and its likeliest time."""
        kept = {
            role: column for role, column in self.roles.items() if column not in reading.values()
        }
        roles = kept | reading
        if "static" in roles:
            roles.pop("time", None)
        if "time" not in roles:
            roles.pop("end", None)
        if "time" in roles or "static" in roles or "time" in self.excluded:
            return roles
        times = self.possible_times(roles)
        return roles | {"time": times[0].name} if times else roles

    def possible_times(self, roles: Roles) -> list[Profile]:
        """Return the columns without one of these roles that might be the time, likeliest first."""
        columns = [name for name in self.table.frame.columns if name not in roles.values()]
        possible = [
            profile
            for profile in map(self.profile, columns[:_MOST_PROFILED])
            if profile.dated or (profile.numbers is not None and not self._is_no_time(profile))
        ]
        return sorted(possible, key=_likeness_to_time, reverse=True)

    def _is_no_time(self, profile: Profile) -> bool:
        if profile.is_constant and len(self.table.frame) > 1:
            return True
        if not self.table.named or names.has_word(profile.name, names.PERIOD_WORDS):
            return False
        unlike_time = {*names.LENGTH_WORDS, *names.MEASURE_WORDS, *names.AMOUNT}
        if names.is_nameless(profile.name):
            return profile.counts_rows and profile.position == 0
        return profile.is_numbering or names.has_word(profile.name, unlike_time)


def _likeness_to_time(profile: Profile) -> tuple[bool, ...]:
    is_named_so = names.has_word(profile.name, {*names.PERIOD_WORDS, *names.TIME_WORDS})
    is_an_end = names.has_word(profile.name, names.END_WORDS)
    return not is_an_end, profile.dated, is_named_so, profile.is_surely_time, profile.is_like_time
