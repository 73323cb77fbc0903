"""With a user at the notebook a widget opens with a draft, and no result may show that it did."""

import contextlib
import dataclasses
import subprocess
import sys
import threading
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import dynwidget as dw
from dynwidget._core import model_classes, report_progress
from dynwidget._explorer import PAYLOADS, SETTINGS, VIEWS, kinds
from dynwidget.embedding import _projection
from dynwidget.widget import _worker

from ..support.kernels import install_kernel
from ..support.networks import AWKWARD
from ..support.notebooks import WIDGET, outputs_of

CALLS = [
    {},
    {"views": tuple(VIEWS), "color": "class"},
    {"color": "community", "event_filter": "between", "sample_rate": 0.3},
    {"slicing": dw.slicing.Adaptive(), "node_sample_rate": 0.5, "views": ["activity", "msv"]},
]


@pytest.fixture
def kernel(monkeypatch):
    return install_kernel(monkeypatch)


@pytest.fixture
def unlabelled(school):
    return dw.read(school.events.iloc[::10])


@pytest.fixture
def no_worker(monkeypatch):
    monkeypatch.setattr(_worker.Worker, "request", lambda worker: None)


@pytest.fixture
def gate(monkeypatch):
    """Holds up t-SNE until it is set, and counts its calls."""
    gate = threading.Event()
    gate.is_reached, gate.calls = threading.Event(), []
    tsne = _projection.tsne

    def wait_and_project(*arguments):
        gate.calls.append(arguments)
        gate.is_reached.set()
        while not gate.wait(0.01):
            report_progress("Held")
        return tsne(*arguments)

    monkeypatch.setattr(_projection, "tsne", wait_and_project)
    yield gate
    gate.set()


def payloads(w):
    sent = {name: getattr(w, name) for name in PAYLOADS}
    return sent | {"_network": sent["_network"] | {"serial": None}}


@pytest.mark.parametrize("call", CALLS, ids=lambda call: " ".join(call))
def test_the_finished_picture_is_the_one_that_a_script_gets(school, monkeypatch, call):
    net = school.between(None, "2024-09-16 10:00")
    at_once = dw.Explorer(net, **call)
    install_kernel(monkeypatch)
    drafted = dw.Explorer(net.between(), **call)
    assert drafted._worker.wait(120)
    assert payloads(drafted) == payloads(at_once)
    assert (drafted._progress, drafted._error, drafted._history["undo"]) == (None, "", False)


def test_the_draft_has_every_event_on_a_row_and_says_what_it_is(kernel, no_worker, unlabelled):
    w = dw.Explorer(unlabelled)
    assert w._ranking["eligible"] == unlabelled.n_events and w._embedding is None
    assert w._rows["order"] == "provisional rows by first event"
    assert w._progress["views"] == ["msv", "embedding"]


def page_of(w, path):
    w.to_html(path)
    return path.read_bytes()


def saved_by(w, path):
    w.save(path)
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


READINGS = {
    "color": lambda w, path: w.color,
    "code": lambda w, path: w.to_code(),
    "still": lambda w, path: w._repr_mimebundle_()[0]["image/png"],
    "page.html": page_of,
    "file.dynw": saved_by,
}


@pytest.mark.parametrize("name", READINGS)
def test_python_reads_the_same_whatever_has_been_drawn(request, unlabelled, tmp_path, name):
    finished = dw.Explorer(unlabelled.between())
    assert finished.color == "community"
    request.getfixturevalue("kernel")
    request.getfixturevalue("no_worker")
    draft = dw.Explorer(unlabelled.between())
    assert READINGS[name](draft, tmp_path / name) == READINGS[name](finished, tmp_path / name)


@pytest.mark.parametrize("from_browser", [False, True])
def test_a_colouring_set_meanwhile_is_kept_and_undone_to_the_chosen_one(
    kernel, unlabelled, from_browser
):
    w = dw.Explorer(unlabelled, views="msv")
    if from_browser:
        w.set_state({"color": None})
    else:
        w.color = None
    assert w._worker.wait(60) and (w.color, w._groups["title"]) == (None, "")
    w.undo()
    assert w.color == "community"


def test_a_change_before_the_display_does_not_wait(kernel, gate, unlabelled):
    w = dw.Explorer(unlabelled)
    w.sample_rate = 0.5
    w.ordering = dw.ordering.Degree()
    assert gate.is_reached.wait(60) and w._embedding is None
    gate.set()
    assert w._worker.wait(60) and w._rows["order"] == "rows by Degree" and w._embedding


def test_python_waits_for_the_workers_result_and_does_not_repeat_it(kernel, gate, unlabelled):
    w = dw.Explorer(unlabelled)
    assert gate.is_reached.wait(60)
    threading.Timer(0.3, gate.set).start()
    w.figure("embedding")
    assert len(gate.calls) == 1


def test_working_early_holds_nothing_back_and_each_step_can_be_undone(
    kernel, monkeypatch, gate, unlabelled
):
    with monkeypatch.context() as patch:
        patch.setattr(_worker.Worker, "request", lambda worker: None)
        w = dw.Explorer(unlabelled)
        w.set_state({"time_range": [0, 10**9]})
        w.set_state({"selected_nodes": [3]})
        # The rows are ready, as after a run that one of these gestures has cut short.
        w.figure("msv")
    w.set_state({"views": ["msv", "embedding", "table"]})
    assert gate.is_reached.wait(60)
    assert w._groups["title"] == "community" and w._progress["views"] == ["embedding"]
    gate.set()
    assert w._worker.wait(60)
    w.undo()
    w.undo()
    assert (len(w.views), w.selected_nodes, w.color) == (2, (), "community") and w.time_range


def test_closing_a_view_stops_its_work(kernel, gate, unlabelled):
    w = dw.Explorer(unlabelled)
    assert gate.is_reached.wait(60)
    w.set_state({"views": ["msv"]})
    assert w._worker.wait(30) and w._progress is None


def test_stopped_work_stays_stopped_but_python_still_gets_its_result(kernel, gate, unlabelled):
    w = dw.Explorer(unlabelled)
    assert gate.is_reached.wait(60)
    kernel.interrupt()
    w.set_state({"time_range": [0, 10**9]})
    assert w._worker.wait(30)
    assert (w._progress["state"], w._progress["views"]) == ("stopped", ["embedding"])
    gate.set()
    assert w.figure("embedding").axes[0].collections and w._progress["state"] == "stopped"


def test_a_late_failure_is_shown_and_leaves_the_rest(kernel, monkeypatch, unlabelled):
    monkeypatch.setattr(_projection, "tsne", lambda *_: 1 / 0)
    w = dw.Explorer(unlabelled)
    assert w._worker.wait(60)
    assert "ZeroDivisionError" in w._error and w._progress["state"] == "stopped"
    assert "provisional" not in w._rows["order"]


def test_a_users_own_model_fails_in_the_constructor(kernel, school):
    class Failing(dw.embedding.Embedder):
        def apply(self, net):
            report_progress("Working")
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        dw.Explorer(school, embedding=Failing())


def doubtful_calls():
    """Each built-in model with each field in turn at a value that the data may not suit."""
    for name, declaration in SETTINGS.items():
        if not isinstance(declaration.kind, kinds.ModelOf):
            continue
        views = [key for key, view in VIEWS.items() if name in view.models][:1]
        for model in model_classes(declaration.kind.family):
            for field in dataclasses.fields(model):
                for value in ("nope", ["nope"], 1e-12, "1ns", 10**12):
                    with contextlib.suppress(dw.Error, TypeError):
                        if model.__module__.startswith("dynwidget."):
                            built = model(**{field.name: value})
                            yield {name: built, "views": views, "node_sample_rate": 0.5}


def failures(calls):
    messages = []
    for net, call in calls:
        try:
            dw.Explorer(net, **call).close()
        except dw.Error as error:
            messages.append((call, str(error)))
    return messages


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::dynwidget.DataWarning")
def test_the_constructor_refuses_what_it_refuses_in_a_script(request, school):
    small = school.subnetwork(school.nodes.index[:12])
    calls = [(small, call) for call in doubtful_calls()]
    calls += [(make(), {"views": [view]}) for make in AWKWARD.values() for view in VIEWS]
    calls += [(small, {"current_slice": 10**6}), (small, {"color": "nope"})]
    calls += [(small, {"slicing": dw.slicing.Adaptive(9, 0.9, tick="1ms"), "views": ["flow"]})]
    in_script = failures(calls)
    assert len(in_script) > 10
    request.getfixturevalue("kernel")
    request.getfixturevalue("no_worker")
    in_notebook = failures(calls)
    assert [failure for failure in in_script if failure not in in_notebook] == []
    assert len(in_notebook) == len(in_script)


@pytest.mark.slow
def test_a_draft_of_any_view_does_not_even_import_numba():
    script = """
import sys, pytest, dynwidget as dw
from dynwidget._explorer import VIEWS
from dynwidget.widget import _worker
from tests.support.kernels import install_kernel
install_kernel(pytest.MonkeyPatch())
_worker.Worker.request = lambda worker: None
w = dw.Explorer(dw.read(dw.datasets.synthetic_school().events), views=VIEWS, node_sample_rate=0.5)
assert w._rows and "numba" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])


@pytest.mark.slow
def test_a_notebook_that_a_program_runs_has_the_finished_picture_and_state():
    cell = "import dynwidget as dw\ndw.Explorer(dw.read(dw.datasets.synthetic_school().events))"
    notebook = NotebookClient(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    ).execute()
    (shown,) = [output.data for output in outputs_of(notebook) if WIDGET in output.get("data", {})]
    assert "image/png" in shown
    (states,) = notebook.metadata.widgets.values()
    state = states["state"][shown[WIDGET]["model_id"]]["state"]
    assert state["color"] == "community" and state["_embedding"] and state["_progress"] is None
