"""What CSV and GEXF cannot say of a network: its columns' types and roles, its zone and its credit."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from ..._core import as_text, dates_of_objects, dates_of_text, id_index, zone_key, zone_of_key
from ...errors import InputError
from ...network import Network
from .._raw import ROLES, RawTable
from ..infer.ids import is_integer_text
from .frames import events_to_write

VERSION = 1
# A description that does not fit its file raises one of these.
MISFITS = (ValueError, TypeError, LookupError, ArithmeticError, AttributeError, OSError)

Description = dict[str, Any]
# A column's "name" and "type", and for dates its "unit" and "zone".
ColumnType = dict[str, Any]

_TYPES = {
    "integer": "integer",
    "floating": "float",
    "mixed-integer-float": "float",
    "boolean": "boolean",
    "date": "day",
    "decimal": "decimal",
    "timedelta": "duration",
    "timedelta64": "duration",
    "mixed-integer": "integer or text",
}
_CONVERTERS: dict[str, Callable[[str], Any]] = {
    "integer": int,
    "boolean": lambda text: {"true": True, "false": False}[text.lower()],
    "decimal": Decimal,
    "day": dt.date.fromisoformat,
    "integer or text": lambda text: int(text) if is_integer_text(text) else text,
}


def describe(net: Network) -> Description:
    """Return a network's description, which can be written as JSON."""
    nodes = net.nodes
    id_type = _type_of("id", nodes.index.to_series())
    events = [_type_of(name, column) for name, column in events_to_write(net).items()]
    return {
        "version": VERSION,
        "directed": net.directed,
        "merged": net._data.events.merged,
        "credit": net.credit,
        "events": [id_type | {"name": "source"}, id_type | {"name": "target"}, *events[2:]],
        "nodes": [id_type, *(_type_of(name, column) for name, column in nodes.items())],
    }


def check_version(description: Description, file_name: str) -> None:
    """Refuse a description that a later release wrote."""
    if description["version"] > VERSION:
        raise InputError(f"{file_name} was written by a newer dynwidget. Upgrade to read it.")


def described_table(
    description: Description, events: list[pd.Series], nodes: list[pd.Series] | None, origin: str
) -> RawTable:
    """Return the table of the described columns, which are text or already of their types."""
    frame = _typed_frame(events, description["events"])
    table = RawTable(
        frame,
        origin,
        roles={role: role for role in ROLES if role in frame},
        complete=True,
        timeless=True,
        exact_ids=True,
        directed=bool(description["directed"]),
        merged=bool(description["merged"]),
        credit=str(description["credit"]),
    )
    if nodes is not None:
        ids = _typed(nodes[0], description["nodes"][0]).tolist()
        attributes = _typed_frame(nodes[1:], description["nodes"][1:])
        table.nodes = attributes.reindex(range(len(ids))).set_axis(id_index(ids))
    return table


def _type_of(name: Any, column: pd.Series) -> ColumnType:
    if isinstance(column.dtype, pd.CategoricalDtype | pd.ArrowDtype):
        column = column.astype(object)
    name = name if isinstance(name, str | int) else str(name)
    if column.dtype == object and pd.api.types.infer_dtype(column) == "datetime":
        column = _as_dates_if_possible(column)
    if column.dtype.kind == "M":
        return {
            "name": name,
            "type": "date",
            "unit": column.dt.unit,
            "zone": zone_key(column.dt.tz),
        }
    if column.dtype == np.float32:
        return {"name": name, "type": "float32"}
    return {"name": name, "type": _TYPES.get(pd.api.types.infer_dtype(column), "text")}


def _as_dates_if_possible(column: pd.Series) -> pd.Series:
    """Return datetime objects as a column of dates, unless their zones differ."""
    if len({zone_key(cell.tzinfo) for cell in column.dropna()}) > 1:
        return column
    return pd.Series(dates_of_objects(column))


def _typed_frame(columns: list[pd.Series], types: list[ColumnType]) -> pd.DataFrame:
    pairs = zip(columns, types, strict=True)
    return pd.DataFrame({each["name"]: _typed(column, each) for column, each in pairs})


def _typed(cells: pd.Series, column_type: ColumnType) -> pd.Series:
    kind = column_type["type"]
    if cells.dtype != object:
        return cells
    if kind in ("float", "float32"):
        return cells.astype(kind)
    if kind == "duration":
        return pd.to_timedelta(cells)
    if kind == "date":
        zone = zone_of_key(column_type["zone"])
        has_offsets = cells.dropna().head(1).str.contains(r"[-+]\d\d:\d\d$").any()
        # Before standard time, offsets had seconds, which pandas does not parse.
        is_old = cells.str.contains(r"[-+]\d\d:\d\d:\d\d$", na=False).astype(bool)
        cells = cells.mask(is_old, cells[is_old].map(_in_utc))
        dates = dates_of_text(cells, "ISO8601", utc=bool(zone or has_offsets))
        if (dates.isna() != cells.isna()).any():
            raise ValueError("A cell is not a date.")
        dates = dates.tz_convert(zone) if zone else dates
        return pd.Series(dates.as_unit(column_type["unit"]), cells.index)
    if kind == "text":
        return as_text(cells)

    convert = _CONVERTERS[kind]
    values = pd.Series([None if pd.isna(cell) else convert(cell) for cell in cells], dtype=object)
    if kind not in ("integer", "boolean"):
        return values
    if len(values) == 0:
        return values.astype(np.int64 if kind == "integer" else bool)
    if not values.hasnans:
        return values.infer_objects()
    return values.astype("Int64" if kind == "integer" else "boolean")


def _in_utc(text: str) -> str:
    return dt.datetime.fromisoformat(text).astimezone(dt.UTC).isoformat()
