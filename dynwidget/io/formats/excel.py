"""Reading one sheet of an Excel workbook."""

import io
from itertools import combinations, islice
from typing import Any

import pandas as pd

from ..._core import format_list, import_optional, unknown_name_message
from ...errors import InputError
from .._options import Options
from .._raw import RawTable, unique_names
from ..infer.header import count_title_rows, is_header
from ..infer.paired_names import name_two_ends
from ..infer.profile import profile_of
from .damage import reporting_damage

_HEAD_ROWS = 500
_MOST_PROFILED = 20

_Rows = dict[int, tuple[Any, ...]]


def read_excel(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table on the chosen sheet, or on the most likely one."""
    with reporting_damage(file_name, "Excel"):
        openpyxl = import_optional("openpyxl", extra="excel")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheet_names = [sheet.title for sheet in book.worksheets]
        sheet_name = _named_sheet(sheet_names, options) or _fittest_sheet(book, options)
        row_by_number = _filled_rows(book[sheet_name])
        first_rows = {name: list(_filled_rows(book[name], 1).values()) for name in sheet_names}
    if not row_by_number:
        raise InputError(
            f"Sheet {sheet_name!r} of {file_name} is empty. "
            f"Choose from {format_list(sheet_names)} with sheet=."
        )
    table = _table_of(row_by_number, file_name, options)
    alike = [name for name in sheet_names if first_rows[name] == first_rows[sheet_name] != []]
    if len(alike) > 1 and options.sheet is None and table.named:
        table.warn(
            f"Only sheet {sheet_name!r} of {file_name} was read, but {format_list(alike)} have the "
            "same columns. Choose one with sheet=, or give dw.read the result of "
            f"pd.concat(pd.read_excel(path, sheet_name={alike}).values())."
        )
    elif len(sheet_names) > 1 and options.sheet is None:
        table.notes.append(
            f"Read sheet {sheet_name!r} of {format_list(sheet_names)}; choose another with sheet=."
        )
    return table


def _table_of(row_by_number: _Rows, file_name: str, options: Options) -> RawTable:
    width = max(map(len, row_by_number.values()))
    padded_rows = [[*row, *[None] * (width - len(row))] for row in row_by_number.values()]
    frame = pd.DataFrame(padded_rows, dtype=object).dropna(axis=1, how="all")
    head = [list(map(_text_of, row)) for row in frame.head(_HEAD_ROWS).to_numpy()]
    top = count_title_rows(head, len(frame.columns), options)
    has_header = is_header(head[top], head[top + 1 :], options)
    frame.columns = unique_names(head[top] if has_header else [""] * len(frame.columns))

    row_numbers = list(row_by_number)
    table = RawTable(
        frame.iloc[top + 1 if has_header else top :],
        file_name,
        named=has_header,
        textual=True,
        locate=lambda row: f"row {row_numbers[row]:,}",
        header_is_guess=options.header is None,
    )
    if top:
        titles = [" ".join(row).strip() for row in head[:top]]
        table.notes.append(f"Skipped the rows above the table: {format_list(titles, 3)}.")
    return table


def _fittest_sheet(book: Any, options: Options) -> str:
    """Return the first sheet unless it is like a cover page, and another is like a log."""
    first, *others = book.worksheets
    if not others or options.is_node_table or _fitness(first, options) > 0:
        return first.title
    return max(book.worksheets, key=lambda sheet: _fitness(sheet, options)).title


def _fitness(sheet: Any, options: Options) -> int:
    """Return 2 for a sheet whose names are those of a log, 1 if only its values are, and else 0."""
    rows = _filled_rows(sheet, _HEAD_ROWS)
    if not rows:
        return 0
    table = _table_of(rows, sheet.title, options)
    columns = list(table.frame.columns)
    if options.column_names:
        return 2 * ({name.casefold() for name in columns} >= set(options.column_names))
    if table.named and name_two_ends(columns):
        return 2
    profiles = [profile_of(table, column) for column in columns[:_MOST_PROFILED]]
    ends = [profile for profile in profiles if profile.could_be_ids and not profile.is_constant]
    share_ids = any(first.overlap(second) > 0.1 for first, second in combinations(ends, 2))
    have_repeats = sum(len(end.distinct) < 0.8 * len(end.sample) for end in ends) >= 2
    return int(share_ids or have_repeats or len(rows) >= _HEAD_ROWS / 2)


def _named_sheet(names: list[str], options: Options) -> str | None:
    if options.sheet is None:
        usual = ("nodes", "vertices") if options.is_node_table else ("edges", "events", "links")
        return next((name for name in names if name.casefold() in usual), None)
    if isinstance(options.sheet, int) and 0 <= options.sheet < len(names):
        return names[options.sheet]
    if options.sheet not in names:
        raise InputError(unknown_name_message("sheet", options.sheet, names))
    return str(options.sheet)


def _filled_rows(sheet: Any, most: int | None = None) -> _Rows:
    """Return the rows that have a value, by the number that Excel shows beside them."""
    # The size that a file states for a sheet can be wrong.
    sheet.reset_dimensions()
    return {
        number: row
        for number, row in enumerate(islice(sheet.values, most), 1)
        if any(cell not in (None, "") for cell in row)
    }


def _text_of(cell: Any) -> str:
    return "" if pd.isna(cell) else str(cell).strip()
