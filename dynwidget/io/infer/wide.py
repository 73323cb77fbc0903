"""Tables with a column for each year, such as flow_1990 and flow_1995."""

import re

from ...errors import InputError
from .._raw import unused_name
from .profile import Profile
from .search import Search

_WITH_A_YEAR = re.compile(r"(\D*)(?:1[5-9]|20)\d\d([-_./](?:0[1-9]|1[0-2]))?(\D*)")


def wide_columns(profiles: list[Profile]) -> list[Profile]:
    """Return the largest set of numeric columns whose names differ only in a year or a month."""
    by_format: dict[str | None, list[Profile]] = {}
    for profile in profiles:
        if profile.numbers is not None:
            by_format.setdefault(_format_of(profile.name), []).append(profile)
    by_format.pop(None, None)
    largest = max(by_format.values(), key=len, default=[])
    return largest if len(largest) > 1 else []


def ask_about_wide_columns(search: Search, wide: list[Profile], *, is_refusal: bool) -> None:
    """Show how to get a row for each pair and year. The static reading is the other choice."""
    table = search.table
    time_format = _format_of(wide[0].name)
    columns = [str(name) for name in search.free_columns() if _format_of(name) == time_format]
    static = table.call(**search.roles, static=True)
    flow = unused_name("flow", table.frame.columns)
    long = f"{static}.events.melt(['source', 'target'], {columns}, 'period', {flow!r})"
    message = (
        f"{table.origin} has a column for each period, from {columns[0]!r} to {columns[-1]!r}, "
        "and none for the time.\nMake it long, with a row for each pair and period, or read it as "
        f"static:\n    dw.read({long}.dropna().query('{flow} != 0'), time='period', "
        f"weight={flow!r}, time_format={time_format!r})\n    {static}"
    )
    if is_refusal:
        raise InputError(message)
    table.timeless = True
    table.warn(message)


def _format_of(name: object) -> str | None:
    match = _WITH_A_YEAR.fullmatch(str(name))
    if match is None:
        return None
    before, month, after = match.groups()
    month_format = f"{month[0]}%m" if month else ""
    return f"{before.replace('%', '%%')}%Y{month_format}{after.replace('%', '%%')}"
