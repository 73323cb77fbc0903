"""Which column holds what."""

from typing import Any

from ..errors import InputError
from ._names import ENDS, TIME, simplified
from ._raw import RawTable


def find_roles(table: RawTable, given: dict[str, Any]) -> dict[str, Any]:
    """The column for each of source, target and time, and for end and weight if they were given."""
    roles = {role: table.column(key, role) for role, key in given.items() if key is not None}
    if len(set(roles.values())) < len(roles):
        raise InputError("Each of source, target, time, end and weight needs its own column.")
    free = {simplified(name): name for name in table.frame.columns if name not in roles.values()}
    usual = {"source": [s for s, _ in ENDS], "target": [t for _, t in ENDS], "time": list(TIME)}
    for role, names in usual.items():
        found = [free[name] for name in names if name in free]
        if role not in roles and not found:
            raise InputError(
                f"Cannot tell which column of {table.origin} is the {role}. "
                f"Give it with {role}=. The columns are {table.preview()}."
            )
        if role not in roles:
            roles[role] = found[0]
    return roles
