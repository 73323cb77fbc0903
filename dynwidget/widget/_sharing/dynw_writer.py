"""Writing a .dynw file."""

import json
import os
import zipfile
from typing import IO, Any

from ..._core import atomic_streams, short_repr, warn_user
from ..._explorer import LASTING, SAVED_RESULTS, SETTINGS, Analysis, Settings
from ...embedding import Embedding
from ...errors import InputError
from ...io import Limits, _differences_between
from ...network import Network
from .context import SettingsContext
from .dynw import EVENT_COLUMNS, FORMAT, MANIFEST, VERSION
from .dynw_reader import read_archive
from .parts import settings_for_sharing
from .values import UnsavableError, Writer, encode_zone

# No view draws more.
_MOST_SLICES = 1_000_000


def save_file(analysis: Analysis, viewports: dict[str, Any], path: str | os.PathLike[str]) -> None:
    """Write the network, the settings, and the slow results that have been computed."""
    settings = settings_for_sharing(analysis)
    net = settings.source.network._for_sharing()
    slices = settings.source.own_slices()
    has_slices = slices is not None and net.n_events > 0 and len(slices) <= _MOST_SLICES
    with atomic_streams(path) as (stream,):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
            writer = Writer(archive)
            manifest = {
                "format": FORMAT,
                "version": VERSION,
                "network": _encode_network(writer, net),
                "slices": writer.value(slices._edges) if slices and has_slices else None,
                "settings": {name: _encode_setting(writer, settings, name) for name in LASTING},
                "viewports": viewports,
                "results": {
                    name: _encode_result(writer, saved.step(analysis))
                    for name, saved in SAVED_RESULTS.items()
                    if analysis.has(saved.step)
                },
            }
            archive.writestr(MANIFEST, json.dumps(manifest, allow_nan=False))
        _check_reopens(stream, net)


def _check_reopens(stream: IO[bytes], net: Network) -> None:
    """Read what has been written, before it takes an older file's place."""
    try:
        saved = read_archive(stream, "The file", set(), Limits(decompressed_bytes=2**60))
        settings = saved.settings(saved.network, {})
        context = SettingsContext(settings)
        for name in LASTING:
            SETTINGS[name].kind.check(getattr(settings, name), context)
        losses = _differences_between(net, saved.network)
    except Exception as error:  # a type of the user's own can raise anything
        raise InputError(
            f"Nothing was saved, since the file would not open again ({type(error).__name__}: "
            f"{error}). Give columns of unusual types a plainer one, such as text."
        ) from None
    if losses:
        raise InputError(
            f"Nothing was saved, since the file would not give back {'; '.join(losses)}. "
            "Give that a plainer type, such as text."
        )


def _encode_network(writer: Writer, net: Network) -> dict[str, Any]:
    events = net._data.events
    try:
        return {
            "nodes": writer.value(net._data.nodes),
            "events": {name: writer.value(getattr(events, name)) for name in EVENT_COLUMNS},
            "columns": [[name, writer.column(column)] for name, column in events.extra.items()],
            "merged": events.merged,
            "unit": net._data.clock.unit,
            "zone": encode_zone(net._data.clock.zone),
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


def _encode_setting(writer: Writer, settings: Settings, name: str) -> Any:
    value = getattr(settings, name)
    try:
        return writer.value(SETTINGS[name].kind.for_file(value, settings.source.network))
    except UnsavableError as error:
        message = (
            f"{name} holds {short_repr(error.args[0])}, which cannot be saved. Give it again with "
            f"dw.load(path, {name}=...)."
        )
        warn_user(message)
        # No class has this name, so opening the file warns too.
        return {"model": {"name": short_repr(value, 200), "fields": {}}}


def _encode_result(writer: Writer, result: Any) -> Any:
    if not isinstance(result, Embedding):
        return writer.value(result)
    # Reading `result.xy` would compute the projection if it has not been needed yet.
    xy = vars(result).get("xy")
    return writer.value(
        {"vectors": result.vectors, "projection": result.projection, "seed": result.seed, "xy": xy}
    )
