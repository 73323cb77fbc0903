"""Values, columns and models in a .dynw file: JSON, with arrays in members of their own. No pickle."""

import datetime as dt
import io
import math
import zipfile
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import Any
from uuid import UUID

import numpy as np
import pandas as pd

from ..._core import (
    Array,
    Model,
    as_text,
    fields_of,
    model_classes,
    public_name,
    python_scalar,
    zone_key,
    zone_of_key,
)

_WRITTEN_AS_TEXT: dict[str, Any] = {
    "date": dt.date,
    "time": dt.time,
    "decimal": Decimal,
    "uuid": UUID,
    "fraction": Fraction,
    "complex": complex,
    "address": IPv4Address | IPv6Address,
}


class UnsavableError(Exception):
    """Its argument is the value, such as a function, that no file can hold."""


class UnknownModelError(Exception):
    """Its argument is the name of a class of the user's own that is not defined now."""


class Writer:
    """Turns values into JSON, and puts their arrays into an archive."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive

    def array(self, values: Array) -> str:
        """Store an array, and return the name of its member."""
        name = f"arrays/{len(self._archive.namelist())}.npy"
        with self._archive.open(name, "w", force_zip64=True) as member:
            np.lib.format.write_array(member, np.asarray(values), allow_pickle=False)
        return name

    def value(self, value: Any) -> Any:
        """Return JSON's own types as they are, and another as an object whose key names it."""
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
            return {"timestamp": [int(moment.asm8.view("i8")), moment.unit, encode_zone(moment.tz)]}
        if isinstance(value, dt.timedelta | np.timedelta64):
            length = pd.Timedelta(value)
            return {"timedelta": [int(length.asm8.view("i8")), length.unit]}
        for tag, kind in _WRITTEN_AS_TEXT.items():
            if isinstance(value, kind):
                return {tag: str(value)}
        if isinstance(value, bytes):
            return {"bytes": value.hex()}
        if isinstance(value, pd.Period):
            return {"period": [value.ordinal, value.freqstr]}
        if isinstance(value, pd.Interval):
            return {"interval": self.value([value.left, value.right, value.closed])}
        if isinstance(value, np.ndarray):
            if value.dtype == object:
                return self.value(value.tolist())
            return {"array": self.array(value)}
        if isinstance(value, pd.DataFrame):
            columns = [[self.value(name), self.column(column)] for name, column in value.items()]
            return {"frame": {"index": self.column(value.index.to_series()), "columns": columns}}
        if isinstance(value, Model):
            names = [field.name for field in fields_of(type(value))]
            fields = {name: self.value(getattr(value, name)) for name in names}
            return {"model": {"name": _saved_name(type(value)), "fields": fields}}
        raise UnsavableError(value)

    def column(self, column: pd.Series) -> dict[str, Any]:
        """Return a column's values with what is needed to restore its type."""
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
                "zone": encode_zone(dtype.tz),
            }
        if isinstance(dtype, np.dtype) and dtype.kind != "O":
            return {"array": self.array(column.to_numpy())}
        if isinstance(dtype, pd.PeriodDtype):
            return {"dtype": str(dtype), "ordinals": self.array(column.array.asi8)}
        if isinstance(dtype, pd.IntervalDtype):
            sides = [
                self.column(pd.Series(side)) for side in (column.array.left, column.array.right)
            ]
            return {"sides": sides, "closed": dtype.closed}
        if isinstance(dtype, pd.ArrowDtype):
            return {"arrow": self._arrow(column)}
        if isinstance(dtype, pd.StringDtype):
            codes, texts = pd.factorize(column)
            return {
                "dtype": str(dtype),
                "storage": dtype.storage,
                "texts": texts.tolist(),
                "codes": self.array(codes.astype(np.int32)),
            }
        return {"dtype": str(dtype), "values": self.value(column.tolist())}

    def _arrow(self, column: pd.Series) -> str:
        """Store a column in Arrow's own stream format, and return the name of its member."""
        import pyarrow as pa

        table = pa.table({"values": pa.array(column.array)})
        stream = pa.BufferOutputStream()
        with pa.ipc.new_stream(stream, table.schema) as writer:
            writer.write_table(table)
        name = f"arrays/{len(self._archive.namelist())}.arrow"
        self._archive.writestr(name, stream.getvalue().to_pybytes())
        return name


class Reader:
    """Undoes what a `Writer` did."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive

    def array(self, name: str) -> Array:
        """Return the array in a member."""
        # Reading the member whole checks its checksum.
        return np.lib.format.read_array(io.BytesIO(self._archive.read(name)), allow_pickle=False)

    def value(self, encoded: Any) -> Any:
        """Return what `Writer.value` was given."""
        if isinstance(encoded, list):
            return [self.value(item) for item in encoded]
        if not isinstance(encoded, dict):
            return encoded
        ((tag, body),) = encoded.items()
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
            "uuid": UUID,
            "fraction": Fraction,
            "complex": complex,
            "address": ip_address,
            "bytes": bytes.fromhex,
            "period": lambda parts: pd.Period(ordinal=parts[0], freq=parts[1]),
            "interval": lambda parts: pd.Interval(*self.value(parts)),
            "array": self.array,
            "frame": self._frame,
            "model": self._model,
        }
        return readers[tag](body)

    def column(self, encoded: dict[str, Any]) -> pd.Series:
        """Return what `Writer.column` was given, without its index."""
        if "categories" in encoded:
            codes = self.array(encoded["codes"])
            categories = self.column(encoded["categories"])
            return pd.Series(pd.Categorical.from_codes(codes, categories, encoded["ordered"]))
        if "texts" in encoded:
            # The code of a missing text is -1, which takes the None at the end.
            texts = as_text([*encoded["texts"], None])
            if encoded["dtype"] != "str":
                texts = texts.astype(pd.StringDtype(encoded.get("storage")))
            elif "storage" in encoded and texts.dtype != object:
                texts = texts.astype(pd.StringDtype(encoded["storage"], np.nan))
            return texts.take(self.array(encoded["codes"])).reset_index(drop=True)
        if "ordinals" in encoded:
            dtype = pd.PeriodDtype(encoded["dtype"])
            return pd.Series(pd.arrays.PeriodArray(self.array(encoded["ordinals"]), dtype=dtype))
        if "sides" in encoded:
            left, right = map(self.column, encoded["sides"])
            return pd.Series(pd.arrays.IntervalArray.from_arrays(left, right, encoded["closed"]))
        if "arrow" in encoded:
            return self._arrow(encoded["arrow"])
        if "values" in encoded:
            return pd.Series(self.value(encoded["values"]), dtype=encoded["dtype"])
        column = pd.Series(self.array(encoded["array"]))
        if "zone" in encoded:
            return column.dt.tz_localize("UTC").dt.tz_convert(zone_of_key(encoded["zone"]))
        return column

    def _arrow(self, name: str) -> pd.Series:
        import pyarrow as pa

        (values,) = pa.ipc.open_stream(self._archive.read(name)).read_all().columns
        # Arrow would otherwise trust the offsets in a damaged file.
        values.validate(full=True)
        return pd.Series(pd.arrays.ArrowExtensionArray(values))

    def _frame(self, encoded: dict[str, Any]) -> pd.DataFrame:
        ids = self.column(encoded["index"])
        columns = {self.value(name): self.column(column) for name, column in encoded["columns"]}
        frame = pd.DataFrame(columns or None, range(len(ids)))
        return frame.set_axis(pd.Index(ids.array, dtype=ids.dtype, name="id", tupleize_cols=False))

    def _model(self, encoded: dict[str, Any]) -> Model:
        """Make a model of a class that exists already: a file can import nothing."""
        classes = {_saved_name(model_class): model_class for model_class in model_classes(Model)}
        if encoded["name"] not in classes:
            raise UnknownModelError(encoded["name"])
        fields = {name: self.value(value) for name, value in encoded["fields"].items()}
        return classes[encoded["name"]](**fields)


def encode_zone(zone: Any) -> str | int | None:
    """Return a zone's name, or its fixed offset in seconds."""
    key = zone_key(zone)
    if key is None and zone is not None:
        raise UnsavableError(zone)
    return key


def _saved_name(model_class: type[Model]) -> str:
    return public_name(model_class) or model_class.__name__


def _timestamp(count: int, unit: Any, zone: str | int | None) -> pd.Timestamp:
    moment = pd.Timestamp(np.datetime64(count, unit))
    return moment if zone is None else moment.tz_localize("UTC").tz_convert(zone_of_key(zone))
