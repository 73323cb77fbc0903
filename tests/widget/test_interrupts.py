"""Stop never kills the kernel, and a change that fails leaves the widget as it was."""

import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import traceback
from dataclasses import dataclass
from pathlib import Path

import pytest
import traitlets

import dynwidget as dw
from dynwidget._core import interruptible
from dynwidget._explorer.views import VIEWS

PACKAGE = Path(dw.__file__).parent
NET = dw.read([("a", "b", 1), ("b", "c", 2)])


@pytest.mark.slow
@pytest.mark.parametrize("view", VIEWS)
def test_a_first_computation_survives_an_interrupt_in_each_of_its_loops(view):
    script = Path(__file__).parents[1] / "support" / "interrupted_view.py"
    done = subprocess.run(
        [sys.executable, script, view], capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stderr[-2000:]
    assert int(done.stdout) >= 6


def test_python_calls_no_loop_that_an_interrupt_could_reach():
    sources = {path: path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}
    decorators = {
        each for text in sources.values() for each in re.findall(r"@(?:numba\.)?n?jit.*", text)
    }
    assert decorators == {'@njit(inline="always")'}


@pytest.fixture
def interrupts_raise():
    """A process that a script starts in the background begins with interrupts ignored."""
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, handler)


def test_an_interrupt_does_not_wait_for_native_code(interrupts_raise):
    released = threading.Event()

    def endless():
        os.kill(os.getpid(), signal.SIGINT)
        released.wait(60)

    with pytest.raises(KeyboardInterrupt):
        interruptible(endless)
    assert interruptible(lambda: not released.is_set())
    released.set()


@pytest.mark.slow
def test_loops_run_where_nothing_can_be_cached():
    script = """
from numba.core import caching
caching.CacheImpl._locator_classes = []
import dynwidget as dw
print(len(dw.slicing.Adaptive(2, 1).apply(dw.read([("a", "b", 1), ("a", "b", 2)]))))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "2"


@dataclass(frozen=True)
class _Failing(dw.ordering.Ordering):
    error: type = ValueError

    def apply(self, net):
        raise self.error


@pytest.mark.parametrize("error", [ValueError, KeyboardInterrupt, MemoryError])
def test_a_failed_change_leaves_the_widget_as_it_was(error):
    w = dw.Explorer(NET, views="msv")
    before = w.get_state()
    heard = []
    w.observe(heard.append, ["ordering", "sample_rate"])
    with pytest.raises(error):
        w.ordering = _Failing(error)
    with pytest.raises(error), w.hold_trait_notifications():
        w.sample_rate = 0.5
        w.ordering = _Failing(error)
    with pytest.raises(error), w.hold_trait_notifications():
        w.sample_rate = 0.5
        raise error
    assert w.get_state() == before and heard == []
    w.time_range = (0, 2)
    assert w.selection.n_events == 1


def test_an_interrupt_between_storing_and_announcing_takes_held_changes_back(monkeypatch):
    w = dw.Explorer(NET, views="msv")
    before = w.get_state()
    announce = w._notify_trait

    def interrupted(name, old, new):
        if name == "marks":
            raise KeyboardInterrupt
        announce(name, old, new)

    monkeypatch.setattr(w, "_notify_trait", interrupted)
    with pytest.raises(KeyboardInterrupt), w.hold_trait_notifications():
        w.sample_rate = 0.5
        w.marks = "ends"
    assert w.get_state() == before


def test_an_interrupt_after_a_change_was_accepted_takes_it_back(monkeypatch):
    def interrupted():
        raise KeyboardInterrupt

    w = dw.Explorer(NET, views="msv")
    w.sample_rate = 0.5
    before = w.get_state()
    with monkeypatch.context() as patch:
        patch.setattr(w, "_refresh", interrupted)
        for change in (lambda: setattr(w, "views", ["table"]), w.undo):
            with pytest.raises(KeyboardInterrupt):
                change()
            assert w.get_state() == before
    w.undo()
    assert w.sample_rate == 1


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: dw.read("absent.csv"),
        lambda: dw.read([], tme=1),
        lambda: setattr(dw.Explorer(NET, views="msv"), "height", -1),
    ],
)
def test_a_traceback_names_a_public_error(mistake):
    with pytest.raises(dw.InputError) as caught:
        mistake()
    name = traceback.format_exception_only(caught.value)[0].partition(":")[0]
    assert name.removeprefix("dynwidget.errors.") in dw.__all__


def test_a_refusal_can_cross_to_another_process():
    with pytest.raises(traitlets.TraitError) as caught:
        dw.Explorer(NET, views="msv").height = -1
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), dw.InputError)
