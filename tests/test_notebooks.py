import nbformat
import pytest

from .support.notebooks import NOTEBOOKS, WIDGET, executed, outputs_of

pytestmark = pytest.mark.slow

OFFLINE = ("01-quick-start", "07-class")
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@each_notebook
def test_it_runs_without_a_warning(path, tmp_path, request, monkeypatch):
    if path.stem in OFFLINE:
        monkeypatch.delenv("DYNWIDGET_DATA", raising=False)
    else:
        request.getfixturevalue("data")
    outputs = outputs_of(executed(path, tmp_path))
    assert any(WIDGET in output.get("data", {}) for output in outputs)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []


@each_notebook
def test_it_is_stored_with_small_pictures_and_no_widget_state(path):
    text = path.read_text("utf-8")
    assert '"image/png"' in text and "vnd.jupyter.widget" not in text and len(text) < 700_000
    nbformat.validate(nbformat.reads(text, 4))
