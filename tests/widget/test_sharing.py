"""Code, saved files, pictures, undo and the command."""

import contextlib
import dataclasses
import json
import subprocess
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget.__main__ import main
from dynwidget._explorer.settings import SETTINGS
from dynwidget._explorer.views import VIEWS

from ..io.test_properties import rich_networks
from ..support.networks import AWKWARD, network

VERSION_1 = Path(__file__).parents[1] / "release" / "saved" / "version-1.dynw"
COUNTS = (120, 1659, 63)


def explored():
    """What version-1.dynw holds: synthetic data, with settings away from their defaults."""
    return dw.Explorer(
        dw.datasets.synthetic_school().between("2024-09-16 09:30", "2024-09-16 10:40"),
        views=["msv", "embedding", "snapshots", "graph"],
        color="class",
        palette={"1A": "black"},
        time_range=("2024-09-16 10:00", "2024-09-16 10:30"),
        time_zoom=("2024-09-16 09:50", "2024-09-16 10:35"),
        selected_nodes=[f"1A-{number:02}" for number in range(1, 21)],
        selected_slices=[7, 8],
        current_slice=3,
        sample_rate=0.4,
        node_sample_rate=0.9,
        ordering=dw.ordering.MinLength(by="class"),
        slicing=dw.slicing.Uniform(pd.Timedelta("5min")),
        sampling=dw.sampling.EOD(weights={1: 0.5}),
        embedding=dw.embedding.Node2Vec(dimensions=8, q=0.5),
        patterns=dw.patterns.Evolution(matcher=dw.patterns.Rules(loop=0.4)),
    )


def state_of(w):
    return {name: getattr(w, name) for name in SETTINGS}


def assert_same_network(first, second):
    pd.testing.assert_frame_equal(first.events, second.events)
    pd.testing.assert_frame_equal(
        first.nodes, second.nodes, check_column_type=False, check_index_type=len(first.nodes) > 0
    )
    assert (first.directed, first.static, first.notes, first.credit) == (
        second.directed,
        second.static,
        second.notes,
        second.credit,
    )


def test_code_rebuilds_the_state():
    w, names = explored(), {}
    code = w.to_code()
    exec(code, names)
    assert state_of(names["w"]) == state_of(w) and names["w"]._ranking == w._ranking
    assert repr(code) == code and len(code.splitlines()) < 30 and "height" not in code


def test_code_for_a_file_for_a_frame_and_for_ones_own_functions(file):
    path = file("u,v,t\nit's,b c,1\n")
    assert (
        f"net = dw.read({str(path)!r}, directed=True)"
        in dw.Explorer(dw.read(path, directed=True)).to_code()
    )

    def size(graph):
        return dict(graph.degree)

    net = network([("it's", "b c", 1)])
    w = dw.Explorer(
        net,
        color=len,
        selected_nodes=["it's"],
        flow=dw.flow.GraphFlow(size),
        embedding=dw.embedding.Given(np.eye(2)),
    )
    assert "# Define first, as when you explored: net, size" in w.to_code()
    exec(w.to_code(), names := {"net": net, "size": size})
    assert state_of(names["w"]) == {**state_of(w), "color": {"it's": 4, "b c": 3}}


def test_a_saved_file_opens_whole_and_computes_no_embedding(tmp_path, monkeypatch):
    w = explored()
    w._viewports = {"graph": {"zoom": 2, "x": 0.1, "y": 0}}
    w.save(tmp_path / "w.dynw")
    monkeypatch.setattr(dw.embedding.Node2Vec, "apply", None)
    back = dw.load(tmp_path / "w.dynw")
    assert_same_network(back.network, w.network)
    assert state_of(back) == state_of(w)
    assert (back._embedding, back._graph, back._viewports) == (w._embedding, w._graph, w._viewports)
    assert dw.load(tmp_path / "w.dynw", sample_rate=1).sample_rate == 1


def test_the_version_1_file_still_opens():
    w = dw.load(VERSION_1)
    assert (w.network.n_nodes, w.network.n_events, w.selection.n_events) == COUNTS
    assert (w.views, w.color, w.palette) == (
        ("msv", "embedding", "snapshots", "graph"),
        "class",
        {"1A": "#000000"},
    )
    assert w.time_range == (pd.Timestamp("2024-09-16 10:00"), pd.Timestamp("2024-09-16 10:30"))
    assert (w.slicing, w.sampling) == (
        dw.slicing.Uniform(pd.Timedelta("5min")),
        dw.sampling.EOD(weights={1: 0.5}),
    )
    assert w.patterns.matcher == dw.patterns.Rules(loop=0.4) and (
        w.sample_rate,
        w.current_slice,
    ) == (0.4, 3)
    with zipfile.ZipFile(VERSION_1) as archive:
        saved = dict(json.loads(archive.read("manifest.json"))["results"]["embedding"]["mapping"])
        assert w._embedding["xy"]["buffer"] == np.load(archive.open(saved["xy"]["array"])).tobytes()


@given(rich_networks() | st.sampled_from(list(AWKWARD.values())).map(lambda make: make()))
def test_any_network_survives(tmp_path, net):
    dw.Explorer(net, views=()).save(tmp_path / "w.dynw")
    assert_same_network(dw.load(tmp_path / "w.dynw").network, net)


def test_columns_keep_their_types(tmp_path):
    columns = {
        "kind": pd.Categorical(["b", None], ["b", "a"], ordered=True),
        "age": pd.array([1, None], "Int64"),
        "seen": pd.to_datetime(["2024-01-01", None]).tz_localize("Asia/Kolkata"),
        "mixed": [Decimal("1.10"), ("a", [1.5, None])],
        7: [True, False],
    }
    nodes = pd.DataFrame(columns, pd.Index([(0, 1), "b"], name="id", tupleize_cols=False))
    net = dw.read([((0, 1), "b", 0)], nodes=nodes)
    dw.Explorer(net).save(tmp_path / "w.dynw")
    assert_same_network(dw.load(tmp_path / "w.dynw").network, net)
    with pytest.raises(dw.InputError, match="cannot be saved"):
        dw.Explorer(dw.read([("a", "b", 0)], nodes={"a": {"thing": object()}})).save(
            tmp_path / "w.dynw"
        )
    assert dw.load(tmp_path / "w.dynw").network.n_nodes == 2 and len(list(tmp_path.iterdir())) == 1


def test_a_model_that_is_not_defined_gives_way_to_its_result(tmp_path):
    @dataclasses.dataclass(frozen=True)
    class Backwards(dw.ordering.Ordering):
        def apply(self, net):
            return dw.ordering.Order(net.nodes.index[::-1])

    with pytest.warns(dw.DataWarning, match=r"dw.load\(path, flow="):
        dw.Explorer(
            network([("a", "b", 0)]), ordering=Backwards(), flow=dw.flow.GraphFlow(len)
        ).save(tmp_path / "w.dynw")
    assert dw.load(tmp_path / "w.dynw", flow=dw.flow.GraphFlow()).ordering == Backwards()
    Backwards.__name__ = "Gone"
    with pytest.warns(dw.DataWarning, match="not defined here"):
        assert dw.load(tmp_path / "w.dynw").ordering == dw.ordering.Given(["b", "a"])


@pytest.mark.parametrize(("version", "name"), [(1, "UMAP"), (2, "t-SNE")])
def test_saved_points_keep_the_name_of_what_projected_them(tmp_path, monkeypatch, version, name):
    monkeypatch.setattr("dynwidget.embedding._base.project", lambda vectors, *_: vectors[:, :2])
    monkeypatch.setattr("dynwidget.widget._sharing.dynw_writer.VERSION", version)
    ring = dw.read([(node, (node + 1) % 2501) for node in range(2501)])
    model = dw.embedding.Node2Vec(dimensions=4, walks=1, length=3)
    dw.Explorer(ring, views="embedding", embedding=model, color=None).save(tmp_path / "w.dynw")
    assert f"by {name}" in dw.load(tmp_path / "w.dynw")._embedding["caption"]


def rewritten(target, change):
    with zipfile.ZipFile(VERSION_1) as old, zipfile.ZipFile(target, "w") as new:
        manifest = json.loads(old.read("manifest.json"))
        change(manifest)
        for name in old.namelist():
            new.writestr(name, json.dumps(manifest) if name == "manifest.json" else old.read(name))
    return target


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda manifest: manifest.update(version=3), "version 3.*Upgrade"),
        (lambda manifest: manifest.pop("network"), "damaged"),
        (
            lambda manifest: manifest["network"]["events"].update(
                source=manifest["results"]["rows"]
            ),
            "do not fit",
        ),
    ],
)
def test_a_newer_or_inconsistent_file(tmp_path, change, message):
    with pytest.raises(dw.InputError, match=message):
        dw.load(rewritten(tmp_path / "w.dynw", change))


@given(st.floats(0, 0.999), st.booleans())
def test_a_damaged_file_opens_intact_or_is_refused(file, place, cut):
    data = VERSION_1.read_bytes()
    at = int(place * len(data))
    with contextlib.suppress(dw.InputError):
        w = dw.load(
            file(data[:at] if cut else data[:at] + b"?!" + data[at + 2 :], "w.dynw"), views=()
        )
        assert not cut and w.network.n_events == COUNTS[1]


@pytest.mark.slow
@pytest.mark.parametrize("view", VIEWS)
def test_every_view_exports(tmp_path, view):
    w = dw.load(VERSION_1, views=())
    for kind, start in (("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")):
        w.export(view, tmp_path / f"view.{kind}", dpi=50)
        assert (tmp_path / f"view.{kind}").read_bytes().startswith(start)


def test_undo_and_redo():
    w = dw.Explorer(network([("a", "b", 0), ("b", "c", 9)]), views="msv")
    w.ordering = dw.ordering.Given(["c"])
    w.set_state({"time_range": [0, 5], "selected_nodes": [0]})
    w.undo()
    assert (w.time_range, w.selected_nodes, w.ordering) == (None, (), dw.ordering.Given(["c"]))
    w.undo(), w.undo(), w.redo(), w.redo()
    assert w.selected_nodes == ("a",) and not w._history["redo"]
    w.undo()
    w.sample_rate = 0.5
    w.redo()
    assert (w.sample_rate, w.selected_nodes) == (0.5, ())


@pytest.mark.slow
def test_the_command(file, tmp_path, capsys):
    log, page = file("1,a,b\n2,b,c\n"), tmp_path / "page.html"
    command = [
        Path(sys.executable).with_name("dynwidget"),
        log,
        "-o",
        page,
        "--time",
        "0",
        "--views",
        "msv,graph",
    ]
    assert "3 nodes" in subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert page.read_text().startswith("<!doctype html>")
    assert main([str(VERSION_1), "-o", str(page)]) == 0
    assert (
        main([str(log), "-o", str(log)])
        == main([str(log), "--color", "team", "-o", str(page)])
        == 1
    )
    assert (
        "Unknown node attribute 'team'" in capsys.readouterr().err
        and log.read_text().startswith("1,a")
    )


def test_the_bundle_and_a_page_carry_the_licence_of_d3(school, tmp_path):
    dw.Explorer(school, views="table").to_html(tmp_path / "a.html")
    for text in (dw.Explorer._esm, (tmp_path / "a.html").read_text("utf-8")):
        assert "d3-array, d3-time:\nCopyright" in text
        assert "this permission notice appear in all copies" in text
