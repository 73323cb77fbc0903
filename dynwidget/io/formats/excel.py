"""Reading one sheet of an Excel workbook."""

import io
from typing import Any

import pandas as pd

from ..._core import format_list, import_optional, unknown_name_message
from ...errors import InputError
from .._options import Options
from .._raw import RawTable, unique_names
from ..infer.header import count_title_rows, is_header
from .damage import reporting_damage

_HEAD_ROWS = 500


def read_excel(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table on the chosen sheet, or on the most likely one."""
    with reporting_damage(file_name, "Excel"):
        openpyxl = import_optional("openpyxl", extra="excel")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheet_names = [sheet.title for sheet in book.worksheets]
        sheet_name = _choose_sheet(sheet_names, options)
        row_by_number = _filled_rows(book[sheet_name])
    if not row_by_number:
        raise InputError(
            f"Sheet {sheet_name!r} of {file_name} is empty. "
            f"Choose from {format_list(sheet_names)} with sheet=."
        )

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
    )
    if top:
        titles = [" ".join(row).strip() for row in head[:top]]
        table.notes.append(f"Skipped the rows above the table: {format_list(titles, 3)}.")
    if len(sheet_names) > 1 and options.sheet is None:
        table.notes.append(
            f"Read sheet {sheet_name!r} of {format_list(sheet_names)}; choose another with sheet=."
        )
    return table


def _choose_sheet(names: list[str], options: Options) -> str:
    if options.sheet is None:
        usual = ("nodes", "vertices") if options.is_node_table else ("edges", "events", "links")
        return next((name for name in names if name.casefold() in usual), names[0])
    if isinstance(options.sheet, int) and 0 <= options.sheet < len(names):
        return names[options.sheet]
    if options.sheet not in names:
        raise InputError(unknown_name_message("sheet", options.sheet, names))
    return str(options.sheet)


def _filled_rows(sheet: Any) -> dict[int, tuple[Any, ...]]:
    """Return the rows that have a value, by the number that Excel shows beside them."""
    # The size that a file states for a sheet can be wrong.
    sheet.reset_dimensions()
    return {
        number: row
        for number, row in enumerate(sheet.values, 1)
        if any(cell not in (None, "") for cell in row)
    }


def _text_of(cell: Any) -> str:
    return "" if pd.isna(cell) else str(cell).strip()
