"""The arguments of one call of `read`."""

from dataclasses import dataclass, field
from typing import Any, Literal

from .._core import check_choice, short_repr
from ..errors import InputError
from ._options import Options
from ._raw import ROLES


@dataclass(frozen=True)
class Request:
    """What the caller asked for. The attributes not listed here are as in `read`.

    Attributes:
        columns: For each role and the duration: a name or position, a list of those for a time,
            None to infer it, or False if there is none.
        options: What the loaders need.
        as_written: The caller's keywords as code, for the calls that messages suggest.
    """

    columns: dict[str, Any] = field(default_factory=lambda: dict.fromkeys(ROLES))
    options: Options = field(default_factory=Options)
    as_written: dict[str, str] = field(default_factory=dict)
    nodes: Any = None
    node_id: str | int | None = None
    node_columns: Any = None
    directed: bool | None = None
    split: str | Literal[False] | None = None
    two_mode: bool | None = None
    matrix: bool | None = None
    merge_twins: bool | None = None

    def __post_init__(self) -> None:
        for name in ("directed", "two_mode", "matrix", "merge_twins"):
            check_choice(f"value of {name}", getattr(self, name), (None, False, True))
        is_separator = isinstance(self.split, str) and self.split != ""
        if not is_separator and self.split is not None and self.split is not False:
            raise InputError(
                "split must be the text between two ids, such as ',' or ';', "
                f"not {short_repr(self.split)}."
            )
        for role, key in self.columns.items():
            is_list = isinstance(key, list | tuple)
            if is_list and (role not in ("time", "end") or not key):
                raise InputError(
                    f"{role}={short_repr(key)} is not a column. Only time and end can be several."
                )

    def is_given(self, role: str) -> bool:
        """Return whether the caller named a column for a role."""
        key = self.columns.get(role)
        return key is not None and key is not False


def listed_keys(key: Any) -> list[Any]:
    """Return the names or positions that were given for a role, whether one or several."""
    return list(key) if isinstance(key, list | tuple) else [key]
