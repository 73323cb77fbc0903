"""Every public entry has an example in its docstring, and the example gives what it shows."""

import doctest
import inspect

import numpy as np
import pandas as pd
import pytest

import dynwidget as dw


def public_entries(prefix, module):
    """Yield the dotted name and the object of each public class and function."""
    for name in module.__all__:
        entry = getattr(module, name)
        if inspect.ismodule(entry):
            yield from public_entries(f"{prefix}.{name}", entry)
        else:
            yield f"{prefix}.{name}", entry


ENTRIES = dict(public_entries("dw", dw))
# These examples load a published data set.
NEED_DATA = {name for name, entry in ENTRIES.items() if "downloaded once" in (entry.__doc__ or "")}


@pytest.mark.parametrize("name", ENTRIES)
def test_the_example_gives_what_it_shows(name, tmp_path, monkeypatch, request):
    if name in NEED_DATA:
        request.getfixturevalue("data")
    monkeypatch.chdir(tmp_path)
    entry = ENTRIES[name]
    assert ">>>" in (entry.__doc__ or ""), f"{name} has no example"

    names = {"dw": dw, "np": np, "pd": pd}
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    report = []
    for example in doctest.DocTestFinder().find(entry, name, globs=names):
        runner.run(example, out=report.append)
    assert runner.tries > 0
    assert runner.failures == 0, "".join(report)
