"""The .dynw file. docs/sharing.md describes the format; a change to it needs a new VERSION."""

import json
import os
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..._core import (
    PER_SECOND,
    Array,
    Clock,
    EventTable,
    NetworkData,
    atomic_streams,
    read_only,
    short_repr,
)
from ..._explorer import LASTING, SAVED_RESULTS, SETTINGS, Analysis, Cache, Settings
from ...embedding import Embedding, Given
from ...errors import DataWarning, InputError, _MissingFileError
from ...io import Limits
from ...network import Network
from ...ordering import Given as GivenOrder
from .values import Reader, UnknownModelError, UnsavableError, Writer, zone_from, zone_text

FORMAT, VERSION = "dynwidget", 1
_MANIFEST = "manifest.json"
_COLUMNS = ("source", "target", "time", "end", "weight")


def save(analysis: Analysis, viewports: dict[str, Any], path: str | os.PathLike[str]) -> None:
    settings = analysis.unwatched
    with (
        atomic_streams(path) as (stream,),
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive,
    ):
        writer = Writer(archive)
        manifest = {
            "format": FORMAT,
            "version": VERSION,
            "network": _written_network(writer, settings.source.network),
            "settings": {name: _written_setting(writer, settings, name) for name in LASTING},
            "viewports": viewports,
            "results": {
                name: _written_result(writer, step(analysis))
                for name, (step, _) in SAVED_RESULTS.items()
                if analysis.has(step)
            },
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, allow_nan=False))


def _written_network(writer: Writer, net: Network) -> dict[str, Any]:
    table = net._data.events
    try:
        return {
            "nodes": writer.value(net._data.nodes),
            "events": {name: writer.value(getattr(table, name)) for name in _COLUMNS},
            "columns": [[name, writer.column(column)] for name, column in table.extra.items()],
            "merged": table.merged,
            "unit": net._data.clock.unit,
            "zone": zone_text(net._data.clock.zone),
            "directed": net.directed,
            "static": net.static,
            "notes": list(net.notes),
            "credit": net.credit,
        }
    except UnsavableError as error:
        (value,) = error.args
        raise InputError(
            f"The network holds {short_repr(value)}, a {type(value).__name__}, which cannot be "
            "saved. Turn its column into text."
        ) from None


def _written_setting(writer: Writer, settings: Settings, name: str) -> Any:
    value = getattr(settings, name)
    try:
        return writer.value(SETTINGS[name].kind.for_file(value, settings.source.network))
    except UnsavableError as error:
        message = (
            f"{name} holds {short_repr(error.args[0])}, which cannot be saved. Give it again with "
            f"dw.load(path, {name}=...)."
        )
        warnings.warn(message, DataWarning, stacklevel=5)
        return {"model": {"name": short_repr(value, 200), "fields": {}}}


def _written_result(writer: Writer, result: Any) -> Any:
    if not isinstance(result, Embedding):
        return writer.value(result)
    xy = vars(result).get("xy")
    return writer.value(
        {"vectors": result.vectors, "projection": result.projection, "seed": result.seed, "xy": xy}
    )


@dataclass
class Saved:
    network: Network
    traits: dict[str, Any]
    viewports: dict[str, Any]
    results: dict[str, Any]

    def cache_for(self, settings: Settings, changed: set[str]) -> Cache:
        cache = Cache()
        for name, result in self.results.items():
            step, reads = SAVED_RESULTS[name]
            if not changed & set(reads):
                cache.preload(
                    step,
                    result,
                    {read: getattr(settings, read) for read in ("source", *reads)},
                )
        return cache


def load(path: str | os.PathLike[str], given: set[str], limits: Limits) -> Saved:
    """`given` names the traits that the caller sets, whose saved values are not needed."""
    file = Path(path).expanduser()
    try:
        with zipfile.ZipFile(file) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.decompressed_bytes:
                raise InputError(
                    f"{file.name} unpacks to over {limits.decompressed_bytes:,} bytes. Raise "
                    "limits=dw.Limits(decompressed_bytes=...)."
                )
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != FORMAT:
                raise ValueError("another format")
            if manifest["version"] > VERSION:
                raise InputError(
                    f"{file.name} has format version {manifest['version']}, and this "
                    f"dynwidget reads up to {VERSION}. Upgrade to open the newer file."
                )
            return _read(Reader(archive), manifest, given)
    except FileNotFoundError:
        raise _MissingFileError(f"There is no file {str(file)!r}.") from None
    except InputError:
        raise
    except Exception as error:  # damage can surface as nearly any exception
        raise InputError(
            f"{file.name} is damaged, or is not a .dynw file ({type(error).__name__}: {error})."
        ) from None


def _read(reader: Reader, manifest: dict[str, Any], given: set[str]) -> Saved:
    net = _read_network(reader, manifest["network"])
    results = {
        name: _read_result(reader, manifest["results"][name])
        for name in SAVED_RESULTS
        if name in manifest["results"]
    }
    for name, result in results.items():
        size = len(result.vectors if isinstance(result, Embedding) else result)
        if name != "snapshots" and size != net.n_nodes:
            raise ValueError(f"its {name} do not fit its nodes")
    traits = {}
    for name, saved in manifest["settings"].items():
        try:
            if name not in given:
                traits[name] = reader.value(saved)
        except UnknownModelError as error:
            traits |= _in_place_of(name, error.args[0], net, results)
    return Saved(net, traits, dict(manifest["viewports"]), results)


def _in_place_of(name: str, model: str, net: Network, results: dict[str, Any]) -> dict[str, Any]:
    """A model that is not defined here gives way to its saved result, or else to the default."""
    found: dict[str, Any] = {}
    if name == "ordering" and "rows" in results:
        found[name] = GivenOrder(net._data.ids_of(np.argsort(results["rows"])))
    elif name == "embedding" and name in results:
        found[name] = Given(results[name].vectors, results[name].projection, results[name].seed)
    else:
        for result in [key for key, (_, reads) in SAVED_RESULTS.items() if name in reads]:
            results.pop(result, None)
    instead = "its saved result" if found else "the default"
    message = (
        f"{name} was {model}, which is not defined here, so {instead} is used. Define it "
        f"first, or give dw.load(path, {name}=...)."
    )
    warnings.warn(message, DataWarning, stacklevel=5)
    return found


def _read_network(reader: Reader, saved: dict[str, Any]) -> Network:
    columns = [reader.value(saved["events"][name]) for name in _COLUMNS]
    extra = {name: reader.column(column) for name, column in saved["columns"]}
    nodes, (source, target, time, *_) = reader.value(saved["nodes"]), columns
    # Compiled code trusts these, so a file must not be able to break them.
    sound = (
        all(
            np.shape(column) == time.shape == (len(time),)
            for column in [*columns, *extra.values()]
            if column is not None
        )
        and source.dtype == target.dtype == np.int32
        and all(
            column.dtype in (np.int64, np.float64) and np.isfinite(column).all()
            for column in columns[2:]
            if column is not None
        )
        and all(((ends >= 0) & (ends < len(nodes))).all() for ends in (source, target))
        and (time[1:] >= time[:-1]).all()
        and nodes.index.is_unique
        and saved["unit"] in (None, *PER_SECOND)
    )
    if not sound:
        raise ValueError("its events do not fit together")
    table = EventTable(source, target, time, columns[3], columns[4], extra, bool(saved["merged"]))
    clock = Clock(saved["unit"], zone_from(saved["zone"]))
    return Network(
        NetworkData(table, nodes, clock),
        bool(saved["directed"]),
        bool(saved["static"]),
        tuple(map(str, saved["notes"])),
        str(saved["credit"]),
    )


def _read_result(reader: Reader, saved: Any) -> Embedding | Array:
    value = reader.value(saved)
    if not isinstance(value, dict):
        is_order = (
            value.ndim == 1
            and value.dtype == np.int32
            and (np.sort(value) == np.arange(len(value))).all()
        )
        if not is_order and value.shape[1:] != (2,):
            raise ValueError("a saved order or layout is not one")
        return value
    result = Embedding(value["vectors"], value["projection"], value["seed"])
    if value["xy"] is not None:
        vars(result)["xy"] = read_only(value["xy"].reshape(len(result.vectors), 2))
    return result
