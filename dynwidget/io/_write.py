"""`Network.write`: choosing the format by the file's name, and checking what will come back."""

import gzip
import json
import os
from pathlib import Path

from .._core import atomic_streams, warn_user
from ..errors import InputError
from ..network import Network
from ._differences import _differences_between
from ._options import Limits, Options
from ._raw import RawTable
from ._reading import read_network
from ._request import Request
from .formats.csv_own import checksum_of, description_path, node_table_path, read_own_csv
from .formats.csv_writer import to_csv_files
from .formats.description import describe
from .formats.gexf_writer import to_gexf
from .formats.parquet import to_parquet
from .formats.recognise import reader_for

_FORMAT_NAMES = {".csv": "CSV", ".gexf": "GEXF", ".parquet": "Parquet"}
# What we have just made needs no guarding against.
_OPTIONS = Options(limits=Limits(decompressed_bytes=2**60, field_length=2**60), parse_dates=True)


def _write_network(net: Network, path: str | os.PathLike[str]) -> None:
    """Write all of a network's files, or none. Warn of whatever reading them would not give back."""
    file = Path(path)
    suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    if suffix not in _FORMAT_NAMES:
        raise InputError(
            f"Cannot write {file.name!r}. End the name in .csv, .parquet or .gexf, "
            "and .gz if you like."
        )
    if suffix == ".csv":
        contents, losses = _csv_contents(net, file)
    else:
        contents = {file: to_gexf(net) if suffix == ".gexf" else to_parquet(net)}
        losses = _losses(net, contents[file], None, file.name)
    with atomic_streams(*contents) as streams:
        for stream, (each, data) in zip(streams, contents.items(), strict=True):
            stream.write(gzip.compress(data, mtime=0) if each.suffix.lower() == ".gz" else data)
    if losses:
        warn_user(
            f"{_FORMAT_NAMES[suffix]} cannot hold all of this network. Reading {file.name} will not "
            f"give back {'; '.join(losses)}. Explorer.save keeps more."
        )


def _csv_contents(net: Network, file: Path) -> tuple[dict[Path, bytes], list[str]]:
    """Return the files and what they lose. A description is added only if inference needs one."""
    contents = to_csv_files(net, file)
    events = contents[file]
    nodes = contents.get(node_table_path(file))
    # A description left from an earlier export is replaced.
    if not description_path(file).exists() and not _losses(net, events, nodes, file.name):
        return contents, []
    about = json.dumps(describe(net) | {"checksum": checksum_of(events, nodes)}, indent=1).encode()
    contents[description_path(file)] = about
    return contents, _losses(
        net, read_own_csv(events, nodes, about, file.name) or events, nodes, file.name
    )


def _losses(net: Network, events: bytes | RawTable, nodes: bytes | None, name: str) -> list[str]:
    """Read back what is about to be written, and return how that differs from the network."""
    try:
        table = _table_in(events, name) if isinstance(events, bytes) else events
        node_table = _table_in(nodes, name) if nodes is not None and table.nodes is None else None
        back, doubts = read_network(table, Request(options=_OPTIONS, nodes=node_table))
    except InputError as error:
        return [f"a network ({str(error).splitlines()[0]})"]
    return _differences_between(net, back) or [
        f"the network without a warning ({doubt})" for doubt in doubts
    ]


def _table_in(data: bytes, name: str) -> RawTable:
    return reader_for(data, name)(data, name, _OPTIONS)
