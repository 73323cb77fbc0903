import dataclasses
import gc
import pickle
import subprocess
import sys
from typing import Literal

import numpy as np
import pytest

import dynwidget as dw


@dataclasses.dataclass(frozen=True)
class Mine(dw.Model):
    size: int = dw.param(3, "How many.", min=1, max=9)
    share: float | None = dw.param(None, above=0)
    way: Literal["up", "down"] = "up"
    loud: bool = False


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"size": 0}, "size must be a whole number at least 1 and at most 9, not 0"),
        ({"size": 2.5}, "whole number"),
        ({"size": True}, "whole number"),
        ({"share": 0}, "a number above 0 or None"),
        ({"share": float("nan")}, "a number above 0"),
        ({"way": "left"}, "one of 'up', 'down'"),
        ({"loud": "yes"}, "True or False"),
        ({"sise": 2}, "Did you mean 'size'"),
    ],
)
def test_a_field_enforces_what_it_declares(arguments, message):
    with pytest.raises(dw.InputError, match=message):
        Mine(**arguments)


def test_models_are_frozen_values():
    model = Mine(np.int64(4))
    assert type(model.size) is int
    assert model == Mine(4.0) == pickle.loads(pickle.dumps(model))
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.size = 5


def test_importing_leaves_the_heavy_libraries_alone():
    heavy = "{'numba', 'umap', 'matplotlib', 'sklearn', 'ipywidgets', 'networkx'}"
    code = f"import sys, dynwidget; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_opening_a_widget_leaves_the_garbage_collector_as_it_was():
    usual = gc.get_threshold()
    dw.Explorer(dw.read([("a", "b", 1)]))._repr_mimebundle_()
    with pytest.raises(dw.InputError):
        dw.Explorer(dw.read([("a", "b", 1)]), current_slice=99)
    assert gc.get_threshold() == usual
