"""Reading a .dynw file, which may be damaged or made by someone else."""

import json
import os
import zipfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ... import embedding, ordering
from ..._core import (
    PER_SECOND,
    Array,
    Clock,
    EventTable,
    NetworkData,
    check_memory,
    read_only,
    zone_of_key,
)
from ..._explorer import SAVED_RESULTS, SETTINGS, VALUES_BEFORE_SETTINGS, Cache, Settings, Source
from ...embedding import Embedding
from ...errors import InputError, MissingFileError
from ...io import Limits
from ...network import Network
from ...slicing import Slices
from .dynw import EVENT_COLUMNS, FORMAT, MANIFEST, VERSION
from .values import Reader, UnknownModelError

# In a file of version 1, "auto" stands for UMAP above this many points.
_VERSION_1_TSNE_UP_TO = 2500


@dataclass
class SavedFile:
    """What a file holds. `results` are named as in `SAVED_RESULTS`."""

    network: Network
    traits: dict[str, Any]
    viewports: dict[str, Any]
    results: dict[str, Any]
    # The slices that a stream had made.
    slices: Slices | None = None
    # What the user is to be warned of.
    doubts: list[str] = field(default_factory=list)

    def settings(self, network: Network, overrides: dict[str, Any]) -> Settings:
        """Return the saved settings, still to be checked, on the saved network or a copy of it."""
        known = {name: value for name, value in self.traits.items() if name in SETTINGS}
        return Settings(
            Source(network, self.slices), **(VALUES_BEFORE_SETTINGS | known | overrides)
        )

    def cache_for(self, settings: Settings, overridden: set[str]) -> Cache:
        """Return a cache with the saved results that rest on no overridden setting."""
        cache = Cache()
        for name, result in self.results.items():
            step = SAVED_RESULTS[name].step
            setting_names = SAVED_RESULTS[name].rests_on(settings)
            if overridden.isdisjoint(setting_names):
                inputs = {key: getattr(settings, key) for key in ("source", *setting_names)}
                cache.preload(step, result, inputs)
        return cache


def load_file(path: str | os.PathLike[str], overridden: set[str], limits: Limits) -> SavedFile:
    """Read a file, without the saved values of the settings that the caller overrides."""
    file = Path(path).expanduser()
    try:
        return read_archive(file, file.name, overridden, limits)
    except FileNotFoundError:
        raise MissingFileError(f"There is no file {str(file)!r}.") from None
    except InputError:
        raise
    except Exception as error:  # damage can surface as nearly any exception
        raise InputError(
            f"{file.name} is damaged, or is not a .dynw file ({type(error).__name__}: {error})."
        ) from None


def read_archive(file: Any, name: str, overridden: set[str], limits: Limits) -> SavedFile:
    """Read a path or a stream. Damage can raise anything."""
    with zipfile.ZipFile(file) as archive:
        manifest = _read_manifest(archive, name, limits)
        return _decode_file(Reader(archive), manifest, overridden)


def _read_manifest(archive: zipfile.ZipFile, file_name: str, limits: Limits) -> dict[str, Any]:
    size = sum(member.file_size for member in archive.infolist())
    if size > limits.decompressed_bytes:
        raise InputError(
            f"{file_name} unpacks to over {limits.decompressed_bytes:,} bytes. Raise "
            "limits=dw.Limits(decompressed_bytes=...)."
        )
    check_memory(size, f"Unpacking {file_name}", "Open it on a larger machine.")
    manifest = json.loads(archive.read(MANIFEST))
    if manifest["format"] != FORMAT:
        raise ValueError("another format")
    if manifest["version"] > VERSION:
        raise InputError(
            f"{file_name} has format version {manifest['version']}, and this "
            f"dynwidget reads up to {VERSION}. Upgrade to open the newer file."
        )
    return manifest


def _decode_file(reader: Reader, manifest: dict[str, Any], overridden: set[str]) -> SavedFile:
    net = _decode_network(reader, manifest["network"])
    results = {
        name: _decode_result(reader, manifest["results"][name], manifest["version"])
        for name in SAVED_RESULTS
        if name in manifest["results"]
    }
    for name, result in results.items():
        size = len(result.vectors if isinstance(result, Embedding) else result)
        # The snapshots have a point for each slice, and the others one for each node.
        if name != "snapshots" and size != net.n_nodes:
            raise ValueError(f"its {name} do not fit its nodes")
    saved_file = SavedFile(net, {}, dict(manifest["viewports"]), results)
    if manifest.get("slices") is not None:
        bounds = net._data.clock.column(reader.value(manifest["slices"]))
        saved_file.slices = Slices(net, bounds)
    for name, encoded in manifest["settings"].items():
        if name in overridden:
            continue
        try:
            saved_file.traits[name] = reader.value(encoded)
        except UnknownModelError as error:
            _replace_unknown_model(saved_file, name, model_name=error.args[0])
    return saved_file


def _replace_unknown_model(saved_file: SavedFile, setting: str, model_name: str) -> None:
    """Let a model that is not defined here give way to its saved result, or else to the default."""
    results = saved_file.results
    replacement = "its saved result"
    if setting == "ordering" and "rows" in results:
        ids = saved_file.network._data.ids_of(np.argsort(results["rows"]))
        saved_file.traits[setting] = ordering.Given(ids)
    elif setting == "embedding" and "embedding" in results:
        result = results["embedding"]
        saved_file.traits[setting] = embedding.Given(result.vectors, result.projection, result.seed)
    else:
        replacement = "the default"
        for name, saved_result in SAVED_RESULTS.items():
            if setting in saved_result.settings:
                results.pop(name, None)
    message = (
        f"{setting} was {model_name}, which is not defined here, so {replacement} is used. Define "
        f"it first, or give dw.load(path, {setting}=...)."
    )
    saved_file.doubts.append(message)


def _decode_network(reader: Reader, encoded: dict[str, Any]) -> Network:
    columns = {name: reader.value(encoded["events"][name]) for name in EVENT_COLUMNS}
    extra = {name: reader.column(column) for name, column in encoded["columns"]}
    nodes = reader.value(encoded["nodes"])
    if not _are_sound(columns, extra, nodes) or encoded["unit"] not in (None, *PER_SECOND):
        raise ValueError("its events do not fit together")
    events = EventTable(**columns, extra=extra, merged=bool(encoded["merged"]))
    clock = Clock(encoded["unit"], zone_of_key(encoded["zone"]))
    return Network(
        NetworkData(events, nodes, clock),
        bool(encoded["directed"]),
        bool(encoded["static"]),
        tuple(map(str, encoded["notes"])),
        str(encoded["credit"]),
    )


def _are_sound(columns: dict[str, Any], extra: dict[str, pd.Series], nodes: pd.DataFrame) -> bool:
    """Return whether the events keep the rules that compiled code trusts without a check."""
    time = columns["time"]
    codes = [columns["source"], columns["target"]]
    numbers = [columns[name] for name in ("time", "end", "weight") if columns[name] is not None]
    if any(np.shape(column) != (len(time),) for column in [*codes, *numbers, *extra.values()]):
        return False
    for column in codes:
        if column.dtype != np.int32 or not ((column >= 0) & (column < len(nodes))).all():
            return False
    for column in numbers:
        if column.dtype not in (np.int64, np.float64) or not np.isfinite(column).all():
            return False
    is_in_time_order = (time[1:] >= time[:-1]).all()
    return bool(is_in_time_order and nodes.index.is_unique)


def _decode_result(reader: Reader, encoded: Any, version: int) -> Embedding | Array:
    value = reader.value(encoded)
    if isinstance(value, dict):
        result = Embedding(value["vectors"], value["projection"], value["seed"])
        is_auto_tsne = result.projection == "auto" and result._method == "tsne"
        if version == 1 and is_auto_tsne and len(result.vectors) > _VERSION_1_TSNE_UP_TO:
            result = replace(result, projection="umap")
        if value["xy"] is not None:
            # This fills the cached property, so that the saved places are the ones drawn.
            vars(result)["xy"] = read_only(value["xy"].reshape(len(result.vectors), 2))
        return result
    is_layout = value.shape[1:] == (2,)
    is_order = value.dtype == np.int32 and np.array_equal(np.sort(value), np.arange(len(value)))
    if not is_layout and not is_order:
        raise ValueError("a saved order or layout is not one")
    return value
