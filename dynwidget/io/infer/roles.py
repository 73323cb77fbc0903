"""Finding which column holds what: as the caller says, then by name, then by the values.

Where two readings come close, the reader asks by an error. Where one is ahead, but not clearly,
it is taken with a warning that shows the others.
"""

from typing import Any

from ..._core import short_repr
from ...errors import InputError
from .._raw import ROLES, RawTable, Roles
from . import names
from .end_roles import doubt_guessed_ends, find_ends_by_name, find_ends_by_values
from .names import columns_named
from .search import Search, UnclearRoles, calls_for
from .time_roles import find_end_by_name, find_time_by_name, find_time_by_values


def find_roles(table: RawTable, given: dict[str, Any]) -> Roles:
    """Return the column of each role that the table has, and note what was inferred.

    Args:
        table: The table.
        given: For each role, a name or position, None to infer it, or False if there is none.
    """
    try:
        search = _search(table, given, lenient=False)
    except UnclearRoles:
        if not _has_strays(table):
            raise
        search = _search(table, given, lenient=True)
    else:
        search = _despite_strays(search, given)

    if search.ends_are_guessed:
        doubt_guessed_ends(search)
    _note_what_was_inferred(search)
    if search.doubts:
        _warn_of_doubts(search)
    return search.roles


def _search(table: RawTable, given: dict[str, Any], *, lenient: bool) -> Search:
    search = Search(table, given, lenient=lenient)
    if table.named:
        find_time_by_name(search)
        find_ends_by_name(search)
        find_end_by_name(search)
        _find_weight_by_name(search)
    if search.lacks("source") or search.lacks("target"):
        find_ends_by_values(search)
    if search.lacks("time"):
        find_time_by_values(search)
    if not table.named:
        _find_weight_by_position(search)
    for role in ("end", "duration"):
        if role in search.roles and "time" not in search.roles:
            raise InputError(f"{role}= needs a time column too. Give it with time=.")
    return search


def _has_strays(table: RawTable) -> bool:
    return any(profile.cleaned for profile in table.profiles.values())


def _despite_strays(strict: Search, given: dict[str, Any]) -> Search:
    """Search again as if stray cells were not there, so that they change no role in silence."""
    table = strict.table
    has_gaps = any(table.frame[name].hasnans for name in _possible_weights(strict))
    if not has_gaps and not _has_strays(table):
        return strict
    try:
        lenient = _search(table, given, lenient=True)
        readings = [lenient.roles]
    except UnclearRoles as unclear:
        readings = unclear.readings
    else:
        if lenient.roles == strict.roles:
            return lenient
        time = lenient.roles.get("time")
        lost_its_time = time is not None and _stray_in(strict, time)
        if lost_its_time and not table.named:
            # Reading the times names the cell.
            return lenient
    for role, column in (each for reading in readings for each in reading.items()):
        if role in ROLES and strict.roles.get(role) != column and _stray_in(strict, column):
            table.warn(
                f"{_stray_in(strict, column)} keeps the column from being the {role}. Mend the "
                f"cell and give {role}={table.key(column)!r}"
                + (", or give weight=False." if role == "weight" else ".")
            )
            return strict
    strict.doubt("A cell that is unlike the rest of its column decided that", readings)
    return strict


def _stray_in(search: Search, column: Any) -> str | None:
    """Return the place and the text of a column's first stray or blank cell."""
    cells = search.table.frame[column]
    cleaned = search.profile(column).cleaned
    if cleaned and cleaned.stray_row is not None:
        place = search.table.place(cells.index[cleaned.stray_row], column)
        return f"{place}: {short_repr(cells.iloc[cleaned.stray_row])}"
    if cells.hasnans and column in _possible_weights(search):
        return f"{search.table.place(cells.index[cells.isna().argmax()], column)}: a blank"
    return None


def _possible_weights(search: Search) -> list[Any]:
    """Return the columns whose name or position would make them the weight if they were numbers."""
    columns = list(search.table.frame.columns)
    if search.table.named:
        return columns_named(columns, names.AMOUNT)
    return columns[2:3] if len(columns) in (3, 4) else []


def _find_weight_by_name(search: Search) -> None:
    if not search.lacks("weight"):
        return
    free = search.free_columns()
    weights = columns_named(free, ["weight"]) or columns_named(free, names.WEIGHT)
    amounts = [name for name in columns_named(free, names.AMOUNT) if _is_all_numbers(search, name)]
    if not weights and len(amounts) == 1:
        weights = amounts
    search.choose_column("weight", weights)


def _is_all_numbers(search: Search, column: Any) -> bool:
    filled_share = search.table.frame[column].notna().mean()
    is_filled = filled_share >= 0.5 if search.lenient else filled_share == 1
    return search.profile(column).numbers is not None and is_filled


def _find_weight_by_position(search: Search) -> None:
    """KONECT, SNAP and Network Repository put it third: source, target, weight, time."""
    columns = list(search.table.frame.columns)
    if not search.lacks("weight") or search.given or len(columns) not in (3, 4):
        return
    fourth = columns[3] if len(columns) == 4 else None
    expected = {"source": columns[0], "target": columns[1], "time": fourth}
    has_usual_order = all(search.roles.get(role) == column for role, column in expected.items())
    if has_usual_order and _is_all_numbers(search, columns[2]):
        search.roles["weight"] = columns[2]


def _note_what_was_inferred(search: Search) -> None:
    table = search.table
    inferred = [
        f"{role}={table.key(search.roles[role])!r}"
        for role in ROLES
        if role in search.roles and role not in search.given and search.roles[role] != role
    ]
    if inferred:
        table.notes.append(f"Columns inferred: {', '.join(inferred)}.")
    for column in (
        columns_named(search.free_columns(), names.AMOUNT) if search.lacks("weight") else ()
    ):
        if search.profile(column).is_text:
            table.notes.append(f"{column!r} holds text, so it is not the weight.")
    if search.lacks("time") and not table.timeless:
        possible = search.possible_times(search.roles)
        example = f"{table.key(possible[0].name)!r}" if possible else ""
        table.notes.append(
            "No time column was found, so the network is static. If there is one, give "
            f"time={example}."
        )


def _warn_of_doubts(search: Search) -> None:
    table = search.table
    taken = search.roles if "time" in search.roles else search.roles | {"static": True}
    reasons = ". ".join(text for text, _ in search.doubts)
    others = [search.completed(each) for _, readings in search.doubts for each in readings]
    table.warn(
        f"The columns of {table.origin} may have been misread. {reasons}.\nThey are "
        f"{table.preview()}. The first of these calls is what was assumed; say which is right:"
        f"{calls_for(table, [taken, *others])}",
        about_layout=True,
    )
