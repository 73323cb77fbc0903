"""`Network.write`: CSV, Parquet and dynamic GEXF."""

import csv
import gzip
import io
import json
import os
import re
from pathlib import Path
from typing import Any

import pandas as pd

from .._core import atomic_streams
from ..errors import InputError
from ..network import Network
from ._raw import unique_names
from .formats.gexf_writer import gexf_of
from .formats.tables import PARQUET_KEY, PARQUET_NODES_KEY, PARQUET_VERSION, optional_module
from .infer.cells import sorted_ids

# A spreadsheet would run a cell that starts like this. An apostrophe in front keeps it text.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def _write_network(net: Network, path: str | os.PathLike[str]) -> None:
    file = Path(path)
    kind = Path(file.name.lower().removesuffix(".gz")).suffix
    if kind == ".csv":
        contents = _csv_files(net, file)
    elif kind == ".gexf":
        contents = {file: gexf_of(net)}
    elif kind == ".parquet":
        contents = {file: _parquet(net)}
    else:
        raise InputError(
            f"Cannot write {file.name!r}. End the name in .csv, .parquet or .gexf, and .gz if you like."
        )
    with atomic_streams(*contents) as streams:
        for stream, data in zip(streams, contents.values(), strict=True):
            stream.write(gzip.compress(data, mtime=0) if file.suffix.lower() == ".gz" else data)


def nodes_beside(events: Path) -> Path:
    """contacts.csv has its node table in contacts.nodes.csv."""
    name, changed = re.subn(r"(?i)(\.csv(\.gz)?)$", r".nodes\1", events.name)
    return Path(os.path.expanduser(events.parent / (name if changed else f"{name}.nodes.csv")))


def _event_frame(net: Network) -> pd.DataFrame:
    return net.events.drop(columns="time") if net.static else net.events


def _csv_files(net: Network, file: Path) -> dict[Path, bytes]:
    events, nodes = _event_frame(net), net.nodes
    if net.directed:
        events.insert(
            len(events.columns),
            "direction" if "type" in events or events.empty else "type",
            "Directed",
            allow_duplicates=True,
        )
    contents, ids = {file: _csv(events)}, nodes.index.tolist()
    implied = net._data.events_per_node.all() and ids == sorted_ids(ids) and len(nodes.columns) == 0
    # A table left from an earlier export must not be taken for this network's.
    if not implied or nodes_beside(file).exists():
        nodes.columns = unique_names(["id", *nodes.columns])[1:]
        contents[nodes_beside(file)] = _csv(nodes.reset_index(names="id"))
    return contents


def _csv(frame: pd.DataFrame) -> bytes:
    def guarded(cell: Any) -> Any:
        return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell

    safe = (
        frame.apply(lambda column: column.map(guarded) if column.dtype.kind == "O" else column)
        if len(frame)
        else frame
    )
    # Quotes keep a row whose first id starts with # from being taken for a comment.
    text = safe.rename(columns=guarded).to_csv(
        index=False, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC
    )
    # Without the mark, Excel reads accents as Windows-1252.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace")


def _parquet(net: Network) -> bytes:
    arrow, parquet = (optional_module(name, "parquet") for name in ("pyarrow", "pyarrow.parquet"))

    def packed(frame: pd.DataFrame, index: bool, metadata: dict[bytes, bytes]) -> bytes:
        try:
            table = arrow.Table.from_pandas(frame, preserve_index=index)
        except (arrow.ArrowException, OverflowError) as error:
            raise InputError(
                f"Parquet needs one type in each column: {error.args[-1]}. CSV does not."
            ) from None
        stream = io.BytesIO()
        parquet.write_table(table.replace_schema_metadata(table.schema.metadata | metadata), stream)
        return stream.getvalue()

    events = _event_frame(net)
    roles = [name for name in events.columns if name not in net._data.events.extra]
    about = {
        "version": PARQUET_VERSION,
        "roles": roles,
        "directed": net.directed,
        "credit": net.credit,
    }
    return packed(
        events,
        False,
        {PARQUET_KEY: json.dumps(about).encode(), PARQUET_NODES_KEY: packed(net.nodes, True, {})},
    )
