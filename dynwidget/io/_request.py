"""The arguments of one call of `read`."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from .._core import check_choice, is_path, short_repr, source_of
from ..errors import InputError
from ._options import Limits, Options
from ._raw import ROLES

_DEFAULTS: dict[str, Any] = {"static": False, "missing": "raise"}
_OPTIONS = ("missing", "time_unit", "time_format", "sep", "header", "encoding", "decimal", "sheet")
_CHOICES = (
    *("nodes", "node_id", "node_columns"),
    *("directed", "split", "two_mode", "matrix", "merge_twins"),
)


@dataclass(frozen=True)
class Request:
    """What the caller asked for. The attributes not listed here are as in `read`.

    Attributes:
        columns: For each role and the duration: a name or position, a list of those for a time,
            None to infer it, or False if there is none.
        options: What the loaders need.
        as_written: The caller's keywords as code, for the calls that messages suggest.
        function: What those calls call.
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
    function: str = "dw.read"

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

    def with_options(self, **changes: Any) -> "Request":
        """Return this request with other options."""
        return replace(self, options=replace(self.options, **changes))


def listed_keys(key: Any) -> list[Any]:
    """Return the names or positions that were given for a role, whether one or several."""
    return list(key) if isinstance(key, list | tuple) else [key]


def request_from(arguments: dict[str, Any], function: str = "dw.read") -> Request:
    """Check the arguments of `read`, by name, and return them as a request."""
    arguments = _DEFAULTS | arguments
    columns = _columns_asked_for(arguments)
    keys = [each for key in columns.values() for each in listed_keys(key)]
    options = Options(
        **{name: arguments.get(name) for name in _OPTIONS},  # type: ignore[arg-type]
        limits=arguments.get("limits") or Limits(),
        column_names=tuple(key.casefold() for key in keys if isinstance(key, str)),
    )
    choices: dict[str, Any] = {name: arguments.get(name) for name in _CHOICES}
    return Request(columns, options, _as_code(arguments), function=function, **choices)


def _columns_asked_for(arguments: dict[str, Any]) -> dict[str, Any]:
    columns = {role: arguments.get(role) for role in ROLES}
    duration = arguments.get("duration")
    static = arguments["static"]
    check_choice("value of static", static, (False, True))
    has_times = any(key is not None for key in (columns["time"], columns["end"], duration))
    if columns["source"] is False or columns["target"] is False or (static and has_times):
        raise InputError("An event needs both ends, and a static network has no time or end.")
    if duration is not None and duration is not False:
        if columns["end"] is not None and columns["end"] is not False:
            raise InputError("Give end= or duration=, not both.")
        columns |= {"end": False, "duration": duration}
    if static or columns["time"] is False:
        columns |= {"time": False, "end": False}
    return columns


def _as_code(arguments: dict[str, Any]) -> dict[str, str]:
    """Return the keywords that the caller gave. A node table goes by the name `nodes`."""
    code = {}
    for name, value in arguments.items():
        is_default = value is None or (name in _DEFAULTS and value == _DEFAULTS[name])
        if name == "data" or is_default:
            continue
        is_table = name == "nodes" and not is_path(value)
        code[name] = name if is_table else source_of(value, short_repr)
    return code
