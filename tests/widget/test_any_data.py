"""Whatever `read` accepts can be drawn, saved and written, and a part tells nothing of the rest."""

import base64
import gzip
import io
import json
import re
import tempfile
import warnings
import zipfile
from pathlib import Path
from xml.dom import minidom

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._explorer.views import VIEWS

from ..support.frames import ALL_OTHERS, TIMES, WEIGHTS, arrow, contents, frames, roles_of

pytestmark = pytest.mark.filterwarnings("ignore::dynwidget.DataWarning", "ignore:Glyph")
QUICK = {"embedding": dw.embedding.Spectral(projection="pca")}
MARKER = "SECRET"


@st.composite
def typed_networks(draw):
    frame = draw(frames(ALL_OTHERS))
    ids = dw.read(frame, **roles_of(frame)).nodes.index
    kind = ALL_OTHERS[draw(st.sampled_from(list(ALL_OTHERS)))]
    nodes = pd.DataFrame({"id": ids, "k": kind(list(range(len(ids))))})
    return dw.read(
        frame, nodes=nodes, node_id="id", directed=draw(st.booleans()), **roles_of(frame)
    )


def draw_everything(net, **traits):
    w = dw.Explorer(net, views=list(VIEWS), **QUICK, **traits)
    json.dumps(w.get_state(), default=len, allow_nan=False)
    for name in VIEWS:
        w.figure(name).savefig(io.BytesIO(), dpi=20)
    return w


@pytest.mark.slow
@settings(max_examples=12)
@given(typed_networks())
def test_every_view_draws(net):
    assert "image/png" in draw_everything(net)._repr_mimebundle_()[0]


@pytest.mark.slow
@pytest.mark.parametrize("zone", ["New York", "Sao Paulo", "fine"])
def test_every_view_draws_across_a_change_of_clocks(zone):
    frame = pd.DataFrame({"source": "a", "target": "b", "time": TIMES[zone](list(range(-9, 20)))})
    draw_everything(
        dw.read(frame), slicing=dw.slicing.Uniform("1h"), current_slice=4, time_axis="continuous"
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["wei", "vast"])
def test_every_view_draws_large_weights(kind):
    numbers = list(range(40))
    frame = pd.DataFrame({"source": np.mod(numbers, 3), "target": 4, "time": numbers})
    net = dw.read(frame.assign(weight=WEIGHTS[kind](numbers)))
    snapshots = dw.embedding.Snapshots(scale="none")
    draw_everything(
        net,
        shade="weight",
        event_color="weight",
        snapshots=snapshots,
        slicing=dw.slicing.Uniform(2),
    )
    total = sum(net.events["weight"].tolist())
    merged = dw.slicing.Uniform(count=1).apply(net).network.events["weight"]
    edges = net.to_networkx().edges(data="weight")
    assert merged.sum() == pytest.approx(total) == sum(weight for *_, weight in edges)
    assert np.isfinite(dw.embedding.Node2Vec().apply(net).vectors).all()


@pytest.mark.parametrize("kind", ALL_OTHERS)
def test_any_column_can_colour_filter_sort_and_be_saved(kind, tmp_path):
    numbers = list(range(12))
    column = ALL_OTHERS[kind](numbers)
    frame = pd.DataFrame(
        {"source": numbers, "target": np.roll(numbers, 1), "time": numbers, "x": column}
    )
    net = dw.read(frame, nodes=pd.DataFrame({"id": numbers, "k": column}), **roles_of(frame))
    dw.Explorer(net, views="msv")
    w = dw.Explorer(net, views=["msv", "table"], color="k", event_color="x", table_sort="k")
    w.figure(["msv", "table"])
    w.event_filter = "between"
    w.filters = {"x": [None]}
    assert w.filtered.n_events <= column.isna().sum()
    for model in (dw.ordering.Blocks(by="k"), dw.ordering.MinLength(by="k")):
        model.apply(net)
    dw.patterns.Evolution(groups="k").apply(dw.slicing.Uniform().apply(net))
    assert dw.metrics.mixing(net, by="k").to_numpy().sum() >= 12
    w.to_html(tmp_path / "w.html")
    w.save(tmp_path / "w.dynw")
    back = dw.load(tmp_path / "w.dynw").network
    pd.testing.assert_frame_equal(back.events, net.events)
    pd.testing.assert_frame_equal(back.nodes, net.nodes)


@given(typed_networks(), st.booleans())
def test_what_is_saved_is_loaded_and_what_is_written_is_read(net, is_part):
    net = net.subnetwork(net.nodes.index[::2]) if is_part else net
    with tempfile.TemporaryDirectory() as folder:
        w = dw.Explorer(
            net, views="msv", selected_nodes=net.nodes.index[:1], time_range=net.time_range
        )
        w.save(Path(folder, "w.dynw"))
        back = dw.load(Path(folder, "w.dynw"))
        assert contents(back.network) == contents(net)
        assert contents(back.selection) == contents(w.selection)
        for name in ("log.csv", "log.gexf", "log.parquet"):
            try:
                net.write(Path(folder, name))
            except dw.InputError:
                assert name == "log.parquet"
            else:
                assert dw.read(Path(folder, name)).n_events == net.n_events


def test_what_could_not_be_loaded_is_not_saved(tmp_path, monkeypatch):
    path = tmp_path / "w.dynw"
    path.write_text("old")
    frame = pd.DataFrame({"source": ["a"], "target": ["b"], "time": [1], "x": [object()]})
    with pytest.raises(dw.InputError, match="cannot be saved"):
        dw.Explorer(dw.read(frame), views="msv").save(path)
    monkeypatch.setattr("dynwidget.widget._sharing.values.Writer.column", lambda *_: {"dtype": "?"})
    with pytest.raises(dw.InputError, match="would not open again"):
        dw.Explorer(dw.read(frame), views="msv").save(path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_a_saved_stream_keeps_its_slices(tmp_path, school):
    stream = dw.Stream()
    stream.push(school.events)
    w = dw.Explorer(stream, views="snapshots", selected_slices=[40, 41])
    for _ in range(2):
        selected = contents(w.selection)
        w.save(tmp_path / "w.dynw")
        w = dw.load(tmp_path / "w.dynw")
        assert contents(w.selection) == selected
    assert w.figure("snapshots").axes


@pytest.mark.parametrize("blocked", ["log.nodes.csv", "log.csv.about.json"])
def test_a_failed_write_leaves_all_the_old_files(tmp_path, blocked):
    (tmp_path / "log.csv").write_text("old")
    (tmp_path / blocked).mkdir()
    with pytest.raises(dw.InputError, match=blocked):
        dw.read([("a", "b", 1)], nodes={"a": {"k": 1}}).write(tmp_path / "log.csv")
    assert {path.name for path in tmp_path.iterdir()} == {"log.csv", blocked}
    assert (tmp_path / "log.csv").read_text() == "old"


@pytest.mark.parametrize(
    "kind", ["text", "category", "arrow text", "arrow dictionary", "python text"]
)
def test_no_type_of_text_escapes_the_formula_guard(kind, tmp_path):
    column = ALL_OTHERS[kind]([5])
    frame = pd.DataFrame({"source": column, "target": "b", "time": 1, "x": column})
    dw.read(frame, nodes=pd.DataFrame({"id": ["b"], "k": column})).write(tmp_path / "log.csv")
    for name in ("log.csv", "log.nodes.csv"):
        assert re.findall(r".=1\+1", (tmp_path / name).read_text()) == ["'=1+1"] * 2


def test_a_control_character_leaves_an_svg_well_formed(tmp_path):
    dw.Explorer(dw.read([("a\x01b", "c", 1)]), views="msv").export("msv", tmp_path / "w.svg")
    assert minidom.parse(str(tmp_path / "w.svg")).documentElement.tagName == "svg"


def state_in(path):
    packed = re.search(r'atob\("([^"]*)"', path.read_text())[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))["state"]


def all_text_in(path):
    """A file's contents, with every layer of packing undone."""
    if path.suffix == ".html":
        return path.read_text() + json.dumps(state_in(path))
    if path.suffix == ".dynw":
        with zipfile.ZipFile(path) as archive:
            return "".join(archive.read(name).decode("latin-1") for name in archive.namelist())
    if path.suffix == ".parquet":
        table = pq.read_table(path)
        nodes = pq.read_table(pa.BufferReader(table.schema.metadata[b"dynwidget.nodes"]))
        columns = [column.chunks for column in (*table.columns, *nodes.columns)]
        return path.read_text("latin-1") + str(columns)
    return path.read_text()


MARKED_TYPES = {
    "text": pd.Series,
    "category": lambda cells: pd.Series(cells, dtype="category"),
    "arrow": lambda cells: arrow(cells, pa.string()),
    "dictionary": lambda cells: arrow(cells, pa.dictionary(pa.int32(), pa.string())),
}


@given(st.data())
def test_no_export_of_a_part_holds_a_marker_from_the_rest(data):
    typed = MARKED_TYPES[data.draw(st.sampled_from(list(MARKED_TYPES)))]
    ids = ["ann", "bob", "cy", f"{MARKER}1", f"{MARKER.lower()}1"]
    events = pd.DataFrame(
        {"source": typed(ids), "target": typed([*ids[1:], "ann"]), "time": range(5)}
    )
    events["note"] = typed(["x", "y", *[f"{MARKER}2"] * 3])
    people = pd.DataFrame({"id": ids, "status": typed(["-", "-", "+", f"{MARKER}3", None])})
    nodes = data.draw(
        st.sampled_from([people, people.set_index("id").to_dict("index"), people[:3]])
    )
    with tempfile.TemporaryDirectory(MARKER) as name:
        folder = Path(name)
        (folder / "in.csv").write_text(f"Report on {MARKER}4\n\n" + events.to_csv(index=False))
        log = data.draw(st.sampled_from([events, folder / "in.csv", events.to_dict("records")]))
        net = dw.read(log, nodes=nodes)
        parts = [
            lambda: net.subnetwork(ids[:3]),
            lambda: net.subnetwork(ids[:4]).subnetwork(ids[:3]).between(0, 2),
            lambda: dw.Explorer(net, views="msv", selected_nodes=ids[:3]).selection,
            lambda: dw.scan(events, nodes=nodes).subnetwork(ids[:3]).collect(),
        ]
        part = data.draw(st.sampled_from(parts))()
        places = dw.embedding.Given({node: (at, at) for at, node in enumerate(ids)})
        palette = {"-": "red", f"{MARKER}3": "blue"}
        w = dw.Explorer(part, color="status", palette=palette, embedding=places)
        w.filters = {"note": ["x", f"{MARKER}2"]}
        (out := folder / "out").mkdir()
        w.save(out / "w.dynw")
        w.to_html(out / "w.html")
        for suffix in ("csv", "gexf", "parquet"):
            part.write(out / f"log.{suffix}")
        for path in out.iterdir():
            assert not re.findall(f"(?i).{{0,60}}{MARKER}.{{0,20}}", all_text_in(path)), path.name


def test_a_column_that_names_a_removed_node_is_warned_of(tmp_path):
    people = {"ann": {"boss": "cy"}, "bob": {"boss": "ann"}, "cy": {"boss": None}}
    part = dw.read([("ann", "bob", 1), ("bob", "cy", 2)], nodes=people).subnetwork(["ann", "bob"])
    w = dw.Explorer(part.subnetwork(["ann"]), views="msv")
    exports = [
        lambda: part.write(tmp_path / "log.csv"),
        lambda: w.save(tmp_path / "w.dynw"),
        lambda: w.to_html(tmp_path / "w.html"),
        lambda: w.to_html(tmp_path / "w.html", replace_ids=True),
    ]
    for export in exports:
        with pytest.warns(dw.DataWarning, match="'boss'.*'cy'"):
            export()
    with warnings.catch_warnings(action="error"):
        w.to_html(tmp_path / "w.html", leave_out=["boss"])


def test_a_page_names_its_files_without_their_folders(file, tmp_path):
    log = file("source,target,time\na,b,13/01/2024\n")
    net = dw.read(log, nodes=str(file("id,k\na,1\n", "people.csv")), time_format="%d/%m/%Y")
    dw.Explorer(net, views="msv").save(tmp_path / "w.dynw")
    calls = {
        "dw.read('events.csv', nodes='people.csv', time_format='%d/%m/%Y')": dw.Explorer(
            net, views="msv"
        ),
        "dw.load('w.dynw').network": dw.load(tmp_path / "w.dynw"),
    }
    for call, w in calls.items():
        w.to_html(tmp_path / "w.html")
        assert call in state_in(tmp_path / "w.html")["_code"]
        assert tmp_path.name not in all_text_in(tmp_path / "w.html")


def named_explorer(**traits):
    events = {"source": ["ann", "bob", "bob"], "target": ["bob", "cy", "dee"], "time": [1, 2, 3]}
    events |= {"subject": [MARKER] * 3, "kind": ["to", "cc", "to"]}
    people = {
        node: {"name": node.title(), "ill": MARKER, "team": node < "c"}
        for node in ("ann", "bob", "cy", "dee")
    }
    return dw.Explorer(dw.read(events, nodes=people), **traits)


def test_a_page_can_leave_out_columns_and_replace_ids(tmp_path):
    w = named_explorer(
        color="team",
        selected_nodes=["cy"],
        filters={"source": ["bob"]},
        annotations=[dw.Annotation("first", nodes=["ann"])],
        ordering=dw.ordering.Given(["dee", "cy", "bob", "ann"]),
    )
    said = w.to_html(tmp_path / "w.html", leave_out=["ill", "subject"], replace_ids=True)
    assert said.startswith(
        "This page holds 4 nodes with replaced ids and 'team', "
        "and 3 events with their two nodes and times and 'kind'."
    )
    state = state_in(tmp_path / "w.html")
    assert not re.search(rf"(?i)\b(ann|bob|cy|dee|{MARKER})\b", json.dumps(state))
    # Bob is the busiest, and then the others come as they appear.
    assert state["_network"]["labels"] == ["1", "2", "3", "4"]
    assert (state["selected_nodes"], state["filters"][0]["items"]) == ([2], [0])
    assert state["annotations"][0]["nodes"] == [1]
    assert np.frombuffer(
        base64.b64decode(state["_rows"]["ofNode"]["buffer"]), np.int32
    ).tolist() == [2, 3, 1, 0]
    assert "4 nodes with replaced ids" in (tmp_path / "w.html").read_text()

    w.to_html(tmp_path / "w.html", replace_ids=lambda node: f"p{len(node)}{node[0].upper()}")
    assert state_in(tmp_path / "w.html")["_network"]["labels"] == ["p3B", "p3A", "p2C", "p3D"]


def test_a_page_with_replaced_ids_is_the_same_whatever_the_ids_were(tmp_path):
    states = []
    for names in ("abcd", "dcba"):
        pairs = [(0, 1, 1), (1, 2, 1), (1, 3, 2), (1, 2, 3), (3, 1, 4), (1, 3, 5)]
        rows = sorted((*sorted((names[u], names[v])), time) for u, v, time in pairs)
        w = dw.Explorer(dw.read(rows), views="msv", ordering=dw.ordering.Label())
        w.to_html(tmp_path / "w.html", replace_ids=True)
        states.append(state_in(tmp_path / "w.html") | {"_network": None})
    assert states[0] == states[1]


def test_a_page_does_not_give_away_what_it_was_to_hide(tmp_path):
    path = tmp_path / "w.html"
    refusals = {
        "color uses 'ill'": ({"color": "ill"}, {"leave_out": ["ill"]}),
        "ordering uses 'ill'": ({"ordering": dw.ordering.Blocks(by="ill")}, {"leave_out": "ill"}),
        "Did you mean 'ill'": ({}, {"leave_out": ["il"]}),
        "no new id for node 'bob'": ({}, {"replace_ids": {"ann": 1}}),
        "several nodes": ({}, {"replace_ids": len}),
    }
    for message, (traits, arguments) in refusals.items():
        with pytest.raises(dw.InputError, match=message):
            named_explorer(views="msv", **traits).to_html(path, **arguments)
    assert not path.exists()
    w = named_explorer(views="msv", annotations=[dw.Annotation("Ask Bob.", nodes=["ann"])])
    with pytest.warns(dw.DataWarning, match="an annotation still holds 'Bob'"):
        w.to_html(path, replace_ids=True)


def test_code_tells_apart_two_functions_and_keeps_a_zone():
    patterns = [dw.patterns.Pattern(name, lambda size: None, [(1, 2)]) for name in "ab"]
    model = dw.patterns.Evolution(matcher=dw.patterns.NetSimile(patterns))
    times = TIMES["New York"]([4, 7]).tolist()
    w = dw.Explorer(dw.read([("a", "b", time) for time in times]), views="msv", patterns=model)
    scope = {"own_function": patterns[0].build, "own_function_2": patterns[1].build}
    exec(w.to_code(), scope)
    assert scope["w"].patterns == model
    assert contents(scope["w"].network) == contents(w.network)
