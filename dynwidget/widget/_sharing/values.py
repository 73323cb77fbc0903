"""Values, columns and models in a .dynw file: JSON, with arrays in .npy members. No pickle."""

import datetime as dt
import io
import math
import zipfile
from collections.abc import Mapping
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from ..._core import Array, Model, fields_of, model_classes, public_name, python_scalar


class UnsavableError(Exception):
    """Its argument is the value, such as a function, that no file can hold."""


class UnknownModelError(Exception):
    """Its argument is the name of a class of the user's own that is not defined now."""


class Writer:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive

    def array(self, values: Array) -> str:
        name = f"arrays/{len(self._archive.namelist())}.npy"
        with self._archive.open(name, "w", force_zip64=True) as member:
            np.lib.format.write_array(member, np.asarray(values), allow_pickle=False)
        return name

    def value(self, value: Any) -> Any:
        """JSON's own types as they are, and any other as an object whose one key names its type."""
        value = python_scalar(value)
        if value is pd.NA or value is pd.NaT:
            return {"missing": "NA" if value is pd.NA else "NaT"}
        if isinstance(value, float) and not math.isfinite(value):
            return {"float": str(value)}
        if value is None or isinstance(value, bool | int | float | str):
            return value
        if isinstance(value, list):
            return [self.value(item) for item in value]
        if isinstance(value, tuple | set | frozenset):
            return {"tuple" if isinstance(value, tuple) else "set": self.value(list(value))}
        if isinstance(value, Mapping):
            return {"mapping": [self.value(list(item)) for item in value.items()]}
        if isinstance(value, dt.datetime | np.datetime64):
            moment = pd.Timestamp(value)
            return {"timestamp": [int(moment.asm8.view("i8")), moment.unit, zone_text(moment.tz)]}
        if isinstance(value, dt.timedelta | np.timedelta64):
            length = pd.Timedelta(value)
            return {"timedelta": [int(length.asm8.view("i8")), length.unit]}
        for tag, kind in (("date", dt.date), ("time", dt.time), ("decimal", Decimal)):
            if isinstance(value, kind):
                return {tag: str(value)}
        if isinstance(value, np.ndarray):
            return (
                self.value(value.tolist())
                if value.dtype == object
                else {"array": self.array(value)}
            )
        if isinstance(value, pd.DataFrame):
            columns = [[self.value(name), self.column(column)] for name, column in value.items()]
            return {"frame": {"index": self.column(value.index.to_series()), "columns": columns}}
        if isinstance(value, Model):
            fields = {
                field.name: self.value(getattr(value, field.name))
                for field in fields_of(type(value))
            }
            return {
                "model": {
                    "name": public_name(type(value)) or type(value).__name__,
                    "fields": fields,
                }
            }
        raise UnsavableError(value)

    def column(self, column: pd.Series) -> dict[str, Any]:
        dtype = column.dtype
        if isinstance(dtype, pd.CategoricalDtype):
            categories = self.column(dtype.categories.to_series())
            return {
                "categories": categories,
                "ordered": bool(dtype.ordered),
                "codes": self.array(column.cat.codes.to_numpy()),
            }
        if isinstance(dtype, pd.DatetimeTZDtype):
            return {
                "array": self.array(column.dt.tz_convert(None).to_numpy()),
                "zone": zone_text(dtype.tz),
            }
        if isinstance(dtype, np.dtype) and dtype.kind != "O":
            return {"array": self.array(column.to_numpy())}
        if isinstance(dtype, pd.StringDtype):
            codes, texts = pd.factorize(column)
            return {
                "dtype": str(dtype),
                "texts": texts.tolist(),
                "codes": self.array(codes.astype(np.int32)),
            }
        return {"dtype": str(dtype), "values": self.value(column.tolist())}


class Reader:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive

    def array(self, name: str) -> Array:
        # Reading the member whole checks its checksum.
        return np.lib.format.read_array(io.BytesIO(self._archive.read(name)), allow_pickle=False)

    def value(self, saved: Any) -> Any:
        if isinstance(saved, list):
            return [self.value(item) for item in saved]
        if not isinstance(saved, dict):
            return saved
        ((tag, body),) = saved.items()
        readers: dict[str, Any] = {
            "missing": {"NA": pd.NA, "NaT": pd.NaT}.__getitem__,
            "float": float,
            "tuple": lambda items: tuple(self.value(items)),
            "set": lambda items: frozenset(self.value(items)),
            "mapping": lambda items: dict(self.value(items)),
            "timestamp": lambda parts: _timestamp(*parts),
            "timedelta": lambda parts: pd.Timedelta(np.timedelta64(*parts)),
            "date": dt.date.fromisoformat,
            "time": dt.time.fromisoformat,
            "decimal": Decimal,
            "array": self.array,
            "frame": self._frame,
            "model": self._model,
        }
        return readers[tag](body)

    def column(self, saved: dict[str, Any]) -> pd.Series:
        if "categories" in saved:
            return pd.Series(
                pd.Categorical.from_codes(
                    self.array(saved["codes"]), self.column(saved["categories"]), saved["ordered"]
                )
            )
        if "texts" in saved:
            return pd.Series(
                pd.array([*saved["texts"], None], saved["dtype"]).take(self.array(saved["codes"]))
            )
        if "values" in saved:
            return pd.Series(self.value(saved["values"]), dtype=saved["dtype"])
        column = pd.Series(self.array(saved["array"]))
        return (
            column.dt.tz_localize("UTC").dt.tz_convert(zone_from(saved["zone"]))
            if "zone" in saved
            else column
        )

    def _frame(self, saved: dict[str, Any]) -> pd.DataFrame:
        ids = self.column(saved["index"])
        columns = {self.value(name): self.column(column) for name, column in saved["columns"]}
        frame = pd.DataFrame(columns or None, range(len(ids)))
        return frame.set_axis(pd.Index(ids.array, dtype=ids.dtype, name="id", tupleize_cols=False))

    def _model(self, saved: dict[str, Any]) -> Model:
        """Only classes that exist already are made: a file can import nothing."""
        known = {public_name(kind) or kind.__name__: kind for kind in model_classes(Model)}
        if saved["name"] not in known:
            raise UnknownModelError(saved["name"])
        return known[saved["name"]](
            **{name: self.value(value) for name, value in saved["fields"].items()}
        )


def zone_text(zone: Any) -> str | int | None:
    """A zone's name, or its fixed offset in seconds."""
    if zone is None:
        return None
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):
        return name
    if (offset := zone.utcoffset(None)) is None:
        raise UnsavableError(zone)
    return int(offset.total_seconds())


def zone_from(saved: str | int | None) -> dt.tzinfo | None:
    if saved is None:
        return None
    return ZoneInfo(saved) if isinstance(saved, str) else dt.timezone(dt.timedelta(seconds=saved))


def _timestamp(count: int, unit: Any, zone: str | int | None) -> pd.Timestamp:
    moment = pd.Timestamp(np.datetime64(count, unit))
    return moment if zone is None else moment.tz_localize("UTC").tz_convert(zone_from(zone))
