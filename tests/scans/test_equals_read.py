"""A scan understands a log exactly as `read` does, on every engine and in pieces of any size."""

import contextlib
import gc
import gzip
import tempfile
import warnings
from pathlib import Path
from unittest import mock

import dask.dataframe as dd
import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.io.parts import tables
from dynwidget.scans import _in_place, _spool

from ..support.frames import IDS, NOT_IN_PARQUET, TIMES, contents, frames, roles_of
from ..support.networks import rows_of

pytestmark = pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")


@contextlib.contextmanager
def small_pieces(rows=3, size=150):
    with (
        mock.patch.multiple(tables, BLOCK_ROWS=rows, BLOCK_BYTES=size),
        mock.patch.object(_spool, "PIECE_ROWS", rows),
        mock.patch.object(_in_place, "SAMPLE_ROWS", rows),
    ):
        yield


def assert_scan_equals_read(scanned, read=None, **arguments):
    try:
        net = dw.read(scanned if read is None else read, **arguments)
    except dw.InputError:
        with pytest.raises(dw.InputError):
            dw.scan(scanned, **arguments)
        return None
    log = dw.scan(scanned, **arguments)
    assert contents(log.collect()) == contents(net)
    assert (log.n_events, log.time_range) == (net.n_events, net.time_range)
    if net.n_events:
        times = net.events["time"]
        window = times.iloc[len(times) // 3], times.iloc[-1]
        ids = net.nodes.index.tolist()[::2]
        for narrowed in (lambda x: x.between(*window), lambda x: x.subnetwork(ids)):
            assert contents(narrowed(log).collect())["events"] == contents(narrowed(net))["events"]
        assert contents(log.overview(3, 4)) == contents(net.overview(3, 4))
    return log


def choices(frame):
    return st.fixed_dictionaries(
        {"missing": st.sampled_from(["drop", "drop", "raise"]), "directed": st.booleans()},
        optional={"merge_twins": st.booleans(), "two_mode": st.just(True)},
    ).map(lambda arguments: arguments | roles_of(frame))


@pytest.mark.parametrize("engine", ["files", "duckdb", "polars", "dask"])
@given(frame=frames(without=NOT_IN_PARQUET, gaps=True), data=st.data())
def test_typed_columns(engine, frame, data):
    with tempfile.TemporaryDirectory() as folder, small_pieces():
        path = Path(folder, "log.parquet")
        frame.to_parquet(path, row_group_size=4)
        opened = {
            "files": lambda: path,
            "duckdb": lambda: duckdb.read_parquet(str(path)),
            "polars": lambda: pl.scan_parquet(path),
            "dask": lambda: dd.from_pandas(frame, 3),
        }[engine]()
        assert_scan_equals_read(opened, **data.draw(choices(frame)))


@given(frame=frames(gaps=True), data=st.data())
def test_a_frame_in_memory(frame, data):
    assert_scan_equals_read(frame, **data.draw(choices(frame)))


@given(frame=frames(gaps=True), data=st.data())
def test_a_text_in_blocks(frame, data):
    sep = data.draw(st.sampled_from(",;\t"))
    encoding = data.draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
    text = frame.to_csv(
        sep=sep, index=False, lineterminator=data.draw(st.sampled_from(["\n", "\r\n"]))
    )
    packed = data.draw(st.sampled_from([bytes, gzip.compress]))(text.encode(encoding))
    with (
        tempfile.TemporaryDirectory() as folder,
        small_pieces(size=data.draw(st.integers(120, 300))),
    ):
        path = Path(folder, "log.csv")
        path.write_bytes(packed)
        assert_scan_equals_read(path, **data.draw(choices(frame)))


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
@given(data=st.data())
def test_parts_of_different_types_and_orders(suffix, data):
    numbers = st.lists(st.integers(0, 7), min_size=3, max_size=3)
    id_kinds = st.sampled_from(["integer", "small", "float", "digits", "text", "category"])
    family = data.draw(st.sampled_from([["integer", "float", "nullable"], ["date", "seconds"]]))
    with tempfile.TemporaryDirectory() as folder, small_pieces(size=10_000):
        paths = [Path(folder, f"{number}.{suffix}") for number in range(3)]
        for path in paths:
            columns = {
                end: IDS[data.draw(id_kinds)](data.draw(numbers)) for end in ("source", "target")
            }
            columns["time"] = TIMES[data.draw(st.sampled_from(family))](data.draw(numbers))
            if data.draw(st.booleans()):
                columns["x"] = data.draw(
                    st.sampled_from([[1, 2, 3], [1.5, None, 2], ["a", "1", None]])
                )
            part = pd.DataFrame(columns)[data.draw(st.permutations(list(columns)))]
            try:
                getattr(part, f"to_{suffix}")(path, index=False)
            except pa.ArrowException:
                reject()
        assert_scan_equals_read(folder, paths, source="source", target="target", time="time")


ROWS = "".join(f"{n % 5},{n % 7 + 1},{100 + 20 * n}\n" for n in range(60))
DAYS = [f"a,b,{day:02}/02/2021\n" for day in range(1, 15)]
TEXTS = {
    "no header": (ROWS, {}),
    "spaces": ("source target time\n" + ROWS.replace(",", " "), {}),
    "comments": ("# one\n# two\nsource,target,time\n" + ROWS + "# the end\n", {}),
    "pandas' index": (
        ",source,target,time\n" + "".join(f"{n},a,b{n % 3},{n}\n" for n in range(60)),
        {},
    ),
    "late quotes": ("source,target,time\n" + ROWS + '"x, y","z\nz",2000\n' * 30, {}),
    "late floats": ("source,target,time\n" + ROWS + "1,2,2000.5\n", {}),
    "late word": ("source,target,time,x\n" + "a,b,1,1.50\n" * 60 + "a,b,2,n\n", {}),
    "late zone": (
        "source,target,time\n" + "a,b,2024-03-31 01:00\n" * 30 + "b,c,2024-03-31 03:00+09:00\n",
        {},
    ),
    "two offsets": (
        "source,target,time\n"
        + "a,b,2024-03-31 01:00+01:00\n" * 30
        + "b,c,2024-03-31 03:00+02:00\n",
        {},
    ),
    "late day": ("source,target,time\n" + "".join(day * 9 for day in DAYS), {}),
    "late month": ("source,target,time\n" + "a,b,02/03/2021\n" * 50 + "a,b,02/13/2021\n", {}),
    "no day": ("source,target,time\n" + DAYS[0] * 50, {}),
    "both orders": ("source,target,time\n" + DAYS[-1] * 50 + "a,b,02/13/2021\n" * 50, {}),
    "date and clock": (
        "from,to,date,time\n" + "".join(f"a,b,2024-01-02,10:{n:02}\n" for n in range(60)),
        {},
    ),
    "lists": ("from,to,time\n" + "a,b;c,1\nb,c,2\n" * 30, {"split": ";"}),
    "lengths": ("from,to,time,secs\n" + "a,b,1,5\n" * 60, {"duration": "secs"}),
    "open ends": ("source,target,start,end\n" + "a,b,10,\n" * 30 + "b,c,30,50\nb,c,70,\n" * 20, {}),
    "KONECT": ("% asym\n" + "".join(f"{n % 5} {n % 7} 1 {n}\n" for n in range(60)), {}),
    "Gephi": ("Source,Target,time,Type\n" + "a,b,1,Directed\n" * 60, {}),
    "static": ("source,target\n" + "a,b\nb,c\n" * 60, {}),
    "nodes": ("source,target,time\n" + ROWS, {"nodes": {n: {"k": n % 2} for n in range(12)}}),
}


@pytest.mark.parametrize("name", TEXTS)
def test_layouts_in_blocks(name, file):
    text, arguments = TEXTS[name]
    with small_pieces(size=250):
        log = assert_scan_equals_read(file(text), **arguments)
    assert (log is None) == (name in ("late zone", "no day", "both orders"))
    assert log is None or "duckdb" in repr(log)


def test_a_fault_in_a_late_block_has_its_own_line(file):
    with small_pieces(), pytest.raises(dw.InputError, match=r"line 62, column 'time': 'soon'"):
        dw.scan(file("source,target,time\n" + ROWS + "1,2,soon\n"))


def test_dropped_rows_are_counted_over_all_pieces(file):
    path = file("source,target,time\n" + (ROWS + ",2,5\n") * 3)
    with small_pieces(), pytest.warns(dw.DataWarning, match="3 incomplete rows of 183.*line 62"):
        dw.scan(path, missing="drop")


@pytest.mark.slow
def test_real_files(data):
    compared = 0
    for path in sorted(data.iterdir()):
        if not path.is_file():
            continue
        try:
            net = dw.read(path)
        except dw.Error:
            continue
        with small_pieces(rows=20_000, size=200_000):
            assert contents(dw.scan(path).collect()) == contents(net), path.name
        compared += 1
    assert compared > 10


def test_a_folder_gives_its_log_and_nothing_else(tmp_path):
    log = pd.DataFrame({"source": ["a"], "target": ["b"], "time": [1]})
    for name in (
        "x.parquet/part-0.parquet",
        "x.parquet/_temporary/0/part-1.parquet",
        "y.parquet.gz",
    ):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        log.to_parquet(tmp_path / name)
    for name in ("_SUCCESS", "x.parquet/.part-0.parquet.crc", "notes.csv"):
        (tmp_path / name).write_text("junk")
    assert dw.scan(tmp_path).n_events == 2
    assert "Passed over 2 other files: 'notes.csv'" in repr(dw.scan(tmp_path))
    assert (
        dw.scan(tmp_path / "*.parquet").n_events == dw.scan(tmp_path / "**/*.parquet").n_events == 1
    )

    texts = tmp_path / "texts"
    (texts / ".ipynb_checkpoints").mkdir(parents=True)
    dw.read(log, nodes={"a": {"k": 1}}).write(texts / "1.csv")
    for name in ("2.csv", "2.csv.bak", ".ipynb_checkpoints/2-checkpoint.csv"):
        log.to_csv(texts / name, index=False)
    pd.DataFrame({"id": ["a", "b"], "k": [1, 2]}).to_csv(texts / "people.csv", index=False)
    for pattern in (texts, texts / "*.csv"):
        assert dw.scan(pattern, nodes=texts / "people.csv").n_events == 2


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
@pytest.mark.parametrize("by", [["site"], ["year", "month"], ["source"], ["time"]])
def test_folders_that_name_columns(tmp_path, suffix, by):
    log = pd.DataFrame({"source": list("aabb"), "target": list("bcca"), "time": [1, 2, 3, 4]})
    log = log.assign(site=["x y", "z", "z", "z"], year=2024, month=[1, 1, 2, 10])
    log = log[["source", "target", "time", *(name for name in by if name in log.columns[3:])]]
    for values, part in log.groupby(by):
        names = [
            f"{name}={value}".replace(" ", "%20") for name, value in zip(by, values, strict=True)
        ]
        tmp_path.joinpath(*names).mkdir(parents=True)
        getattr(part.drop(columns=by), f"to_{suffix}")(
            tmp_path.joinpath(*names, f"0.{suffix}"), index=False
        )
    assert contents(dw.scan(tmp_path).collect()) == contents(dw.read(log, time="time"))


def test_a_folders_date_completes_a_files_clock(tmp_path):
    for day in ("2024-01-02", "2024-01-03"):
        (tmp_path / f"date={day}").mkdir()
        (tmp_path / f"date={day}" / "0.csv").write_text("source,target,time\na,b,10:30\n")
    assert dw.scan(tmp_path).time_range == tuple(
        pd.to_datetime(["2024-01-02 10:30", "2024-01-03 10:30"])
    )


def test_parts_that_cannot_be_united_are_refused_by_name(tmp_path):
    (tmp_path / "1.csv").write_text("source,target,time\n" + "a,b,1\n" * 3)
    (tmp_path / "2.csv").write_text("source,target,time\n" + "a,b,2024-01-01\n" * 3)
    for pieces in (contextlib.nullcontext(), small_pieces()):
        with pieces, pytest.raises(dw.InputError, match=r"1\.csv"):
            dw.scan(tmp_path)


FIRST_PART = "recipient,sender,date,amount\nb,a,2024-01-01,500\n"


@pytest.mark.parametrize(
    "other",
    [
        "file,owner,date,amount\n1.csv,etl,2024-03-01,1\n2.csv,etl,2024-03-02,1\n",
        "b,a,2024-01-02,700\n",
        "recipient,sender,date,count\nb,a,2024-01-02,1\n",
    ],
    ids=["a stray table", "no header", "another measure"],
)
def test_no_part_gets_other_roles_in_silence(file, tmp_path, other):
    paths = [file(FIRST_PART, "1.csv"), file(other, "2.csv")]
    told = (dw.DataWarning, dw.InputError)
    with (
        warnings.catch_warnings(action="error"),
        pytest.raises(told, match=r"2\.csv does not fit 1\.csv"),
    ):
        dw.scan(tmp_path)
    stream = dw.Stream()
    stream.push(paths[0])
    for reading in (lambda: dw.read(paths), lambda: stream.push(paths[1])):
        with (
            warnings.catch_warnings(action="error"),
            pytest.raises(told),
        ):
            reading()


@pytest.mark.parametrize(
    "other",
    [
        "sender,recipient,date,weight,amount\na,b,2024-01-02,1,700\n",
        "sender,recipient,time,date,amount\na,b,9,2024-01-02,700\n",
        "from,to,date,amount\na,b,2024-01-02,700\n",
    ],
)
def test_the_first_parts_names_go_before_any_guess(file, tmp_path, other):
    paths = [file(FIRST_PART, "1.csv"), file(other, "2.csv")]
    net = assert_scan_equals_read(tmp_path, paths).collect()
    assert rows_of(net, "source", "weight") == [("a", 500), ("a", 700)]
    assert net.events["time"].dt.day.tolist() == [1, 2]


def test_a_time_that_is_nan_and_a_blank_id_are_missing(tmp_path):
    columns = {"source": ["a", "a", " ", "b"], "target": list("bbbc"), "time": [10, np.nan, 99, 30]}
    pq.write_table(pa.table(columns), tmp_path / "log.parquet")
    log = assert_scan_equals_read(tmp_path / "log.parquet", missing="drop")
    assert log.time_range == (10, 30) and "temporary" not in repr(log)


def test_our_own_files_keep_their_direction_nodes_and_credit(tmp_path, school):
    net = dw.read(school.events, nodes=school.nodes, directed=True)
    for name in ("log.parquet", "log.csv", "log.gexf"):
        net.between(None, "2024-09-16 09:00").write(tmp_path / name)
        assert assert_scan_equals_read(tmp_path / name).directed


def test_a_file_that_changes_is_noticed(tmp_path):
    log = pd.DataFrame({"source": ["a", "b"], "target": ["b", "a"], "time": [1, 2]})
    path = tmp_path / "log.parquet"
    log.to_parquet(path)
    scans = dw.scan(path), dw.scan(duckdb.read_parquet(str(path)))
    pd.concat([log, log]).to_parquet(path, index=False)
    for scan in scans:
        for question in (scan.overview, scan.collect):
            with pytest.raises(dw.EngineError, match="Scan it again"):
                question()


def test_faulty_weights_that_nobody_asked_for_stay_a_plain_column(file):
    path = file("source,target,time,weight\na,b,1,2\nb,c,2,\n")
    with warnings.catch_warnings(record=True, action="always") as said:
        net = dw.scan(path).collect()
    assert rows_of(net) == [("a", "b", 1), ("b", "c", 2)] and "weight_2" in net.events
    assert "has no weight" in str(said[0].message)
    with pytest.raises(dw.InputError, match="weight is missing"):
        dw.scan(path, weight="weight")


@pytest.mark.parametrize("kind", ["uuid", "mixed"])
def test_any_ids_can_be_explored(tmp_path, kind):
    log = pd.DataFrame(
        {"source": IDS[kind]([1, 2, 3]), "target": IDS[kind]([2, 3, 4]), "time": [1, 2, 3]}
    )
    scanned = log
    if kind not in NOT_IN_PARQUET:
        scanned = tmp_path / "log.parquet"
        log.to_parquet(scanned)
    with small_pieces(rows=2):
        w = dw.Explorer(dw.scan(scanned), views="msv")
    w.selected_nodes = [log["source"][0]]
    assert rows_of(w.selection) == rows_of(dw.read(log))[:1]


def test_the_temporary_copy_goes_with_its_scan(file, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with small_pieces():
        log = dw.scan(file(ROWS))
        with pytest.raises(dw.InputError):
            dw.scan(file(ROWS + "1,2,soon\n", "bad.csv"))
    assert len(list(tmp_path.glob("dynwidget-*"))) == 1
    del log
    gc.collect()
    assert not list(tmp_path.glob("dynwidget-*"))
