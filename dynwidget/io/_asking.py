"""Trying out the calls that a question suggests, so that it offers only those that work."""

from dataclasses import replace

from ..errors import InputError
from ._columns import ColumnReader
from ._raw import RawTable, Roles
from ._request import Request
from ._settle import settle_roles
from .infer.cells import is_worth_dropping
from .infer.search import UnclearRoles
from .infer.time_parts import parts_with

_TRIED_ROWS = 100_000
_MOST_TRIED = 12
_ENOUGH_CALLS = 4


def question_with_working_calls(
    unclear: UnclearRoles, table: RawTable, untouched: RawTable, request: Request
) -> InputError:
    """Return the error to raise. If no call works, it also says what stops the first.

    Args:
        unclear: The question, with its readings of `table`.
        table: The table, as it was when the question arose.
        untouched: The table as it was loaded.
        request: The caller's arguments.
    """
    offered = [table.keys_of(_with_whole_time(table, reading)) for reading in unclear.readings]
    waiting = list(offered)
    working: list[Roles] = []
    faults = []
    for _ in range(_MOST_TRIED):
        if not waiting or len(working) == _ENOUGH_CALLS:
            break
        arguments = waiting.pop(0)
        trial = untouched.head(_TRIED_ROWS)
        try:
            working.append(_tried(trial, arguments, request))
        except UnclearRoles as next_question:
            waiting[:0] = [arguments | trial.keys_of(each) for each in next_question.readings[:2]]
        except InputError as fault:
            faults.append(f"Also, {fault}")

    calls = [
        untouched.call_with_keys(arguments) for arguments in working or offered[:_ENOUGH_CALLS]
    ]
    if table.could_be_matrix:
        calls.append(table.call(matrix=True))
    lines = [
        f"Cannot tell {unclear.question} in {table.origin}. The columns are {untouched.preview()}.",
        "Say which, for example:",
        *(f"    {call}" for call in dict.fromkeys(calls)),
        *([] if working else faults[:1]),
        *(f"Also, {doubt}" for doubt in untouched.doubts),
    ]
    return InputError("\n".join(lines))


def _with_whole_time(table: RawTable, reading: Roles) -> Roles:
    """Return a reading whose time, if that is a clock or a month, has its date or its year too."""
    if "time" not in reading or "end" in reading:
        return reading
    free = [column for column in table.frame.columns if column not in reading.values()]
    return reading | {"time": parts_with(table, reading["time"], free) or reading["time"]}


def _tried(table: RawTable, arguments: Roles, request: Request) -> Roles:
    """Read with these arguments, and return them with any that a few incomplete rows call for."""
    columns = request.columns | {role: key for role, key in arguments.items() if role != "static"}
    if "static" in arguments:
        columns |= {"time": False, "end": False}
    roles = settle_roles(table, replace(request, columns=columns))
    reader = ColumnReader(table, roles, request.options)
    reader.ids("source")
    reader.ids("target")
    reader.times()
    reader.weights()
    incomplete = int(reader.is_incomplete().sum())
    if incomplete and is_worth_dropping(incomplete, len(table.frame)) and not table.is_in_doubt:
        return arguments | {"missing": "drop"}
    reader.complete_rows()
    return arguments
