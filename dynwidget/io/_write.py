"""`Network.write`: choosing the format by the file's name."""

import gzip
import os
from pathlib import Path

from .._core import atomic_streams
from ..errors import InputError
from ..network import Network
from .formats.csv_writer import to_csv_files
from .formats.gexf_writer import to_gexf
from .formats.parquet import to_parquet


def _write_network(net: Network, path: str | os.PathLike[str]) -> None:
    """Write all of a network's files, or none."""
    file = Path(path)
    suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    if suffix == ".csv":
        contents = to_csv_files(net, file)
    elif suffix == ".gexf":
        contents = {file: to_gexf(net)}
    elif suffix == ".parquet":
        contents = {file: to_parquet(net)}
    else:
        raise InputError(
            f"Cannot write {file.name!r}. End the name in .csv, .parquet or .gexf, "
            "and .gz if you like."
        )
    is_compressed = file.suffix.lower() == ".gz"
    with atomic_streams(*contents) as streams:
        for stream, data in zip(streams, contents.values(), strict=True):
            stream.write(gzip.compress(data, mtime=0) if is_compressed else data)
