"""Finding the files of a log among those of a folder or a pattern."""

import glob
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pandas as pd

from ..._core import format_count, format_list, is_path, natural_key
from ...errors import MissingFileError
from ..formats.csv_own import description_path, node_table_path
from ..infer.numbers import typed_column

_PACKED = r"(\.(gz|bz2|xz|zst|zip|gzip|snappy))?$"
# A folder's log is its files of the first of these kinds that it has.
_KINDS = [
    re.compile(f"(?i){name}{_PACKED}")
    for name in (r"\.(parquet|parq|pq)", r"\.csv", r"\.(tsv|tab)", r"\.(jsonl|ndjson)")
] + [re.compile(rf"(?i)^(?!readme|licen[cs]e)([^.]*|.*\.(txt|dat|log|part)){_PACKED}")]
_NO_VALUE = "__HIVE_DEFAULT_PARTITION__"


@dataclass(frozen=True, eq=False)
class LogFile:
    """One file of a log.

    Attributes:
        path: Where it is.
        name: What to call it: its path within the folder that was given.
        partition: The columns that its folders name, as `day=3/` does, in a frame of one row.
    """

    path: Path
    name: str
    partition: pd.DataFrame = field(default_factory=pd.DataFrame)


def list_files(patterns: Iterable[Any], node_table: Any) -> tuple[list[LogFile], list[str]]:
    """Return the files that some paths, folders and patterns stand for, and notes on the others."""
    files: list[LogFile] = []
    passed_over: list[LogFile] = []
    for pattern in map(os.path.expanduser, patterns):
        if Path(pattern).is_file():
            chosen = [LogFile(Path(os.path.abspath(pattern)), Path(pattern).name)]
        else:
            found, has_folders = _files_matching(pattern)
            chosen = _files_of_log(found, node_table, of_one_kind=has_folders)
            is_chosen = set(chosen)
            passed_over += [file for file in found if file not in is_chosen]
        if not chosen:
            raise MissingFileError(f"No file matches {pattern!r}. dw.scan reads local files.")
        files += chosen
    paths = {file.path for file in files}
    names = [file.name for file in passed_over if file.path not in paths and _is_worth_naming(file)]
    note = f"Passed over {format_count(len(names), 'other file')}: {format_list(names, 3)}."
    return _with_partitions(files), [note] if names else []


def _files_matching(pattern: str) -> tuple[list[LogFile], bool]:
    """Return all the files of a folder or a pattern in order, and whether a folder gave any."""
    if Path(pattern).is_dir():
        root = Path(pattern)
        matches = [root]
    else:
        root = Path(os.path.dirname(re.split(r"[*?\[]", pattern)[0]))
        matches = [Path(match) for match in glob.glob(pattern, recursive=True)]
    folders = [match for match in matches if match.is_dir()]
    paths = {*matches, *(path for folder in folders for path in folder.rglob("*"))}
    files = [
        LogFile(Path(os.path.abspath(path)), path.relative_to(root).as_posix())
        for path in paths
        if path.is_file()
    ]
    return sorted(files, key=lambda file: natural_key(file.name)), bool(folders)


def _files_of_log(found: list[LogFile], node_table: Any, *, of_one_kind: bool) -> list[LogFile]:
    beside = {side(file.path) for file in found for side in (node_table_path, description_path)}
    if is_path(node_table):
        beside.add(Path(os.path.abspath(os.path.expanduser(node_table))))
    filled = [file for file in found if file.path not in beside and file.path.stat().st_size]
    files = [file for file in filled if not _is_hidden(file)]
    if not of_one_kind:
        # A pattern that matches nothing else means those.
        return files or filled
    by_kind = ([file for file in files if kind.search(file.path.name)] for kind in _KINDS)
    return next(filter(None, by_kind), [])


def _is_hidden(file: LogFile) -> bool:
    """Return whether it is a program's own, as in .ipynb_checkpoints/ or Spark's _temporary/."""
    return any(
        part.startswith((".", "~$")) or (part.startswith("_") and "=" not in part)
        for part in file.name.split("/")
    )


def _is_worth_naming(file: LogFile) -> bool:
    is_marker = file.path.name.startswith((".", "_SUCCESS")) or not file.path.stat().st_size
    return not is_marker


def _with_partitions(files: list[LogFile]) -> list[LogFile]:
    """Give the files their folders' columns, which are numbers only if they are for all files."""
    records = [
        {
            unquote(name): None if value == _NO_VALUE else unquote(value)
            for name, _, value in (folder.partition("=") for folder in file.name.split("/")[:-1])
            if name and value
        }
        for file in files
    ]
    table = pd.DataFrame(records, dtype=object)
    if len(table.columns) == 0:
        return files
    table = pd.DataFrame({name: typed_column(table[name], None) for name in table.columns})
    return [replace(file, partition=table.iloc[[row]]) for row, file in enumerate(files)]
