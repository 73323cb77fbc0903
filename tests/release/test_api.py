"""A call that was written against the release still binds to the same parameters."""

import json

from .api import public_api
from .cases import SAVED

RELEASED = json.loads((SAVED / "api.json").read_text())


def breaks_calls(released, current):
    def names(parameters):
        return [parameter.strip("*=") for parameter in parameters]

    def positional(parameters):
        return names(parameter for parameter in parameters if not parameter.startswith("*"))

    def required(parameters):
        return set(names(parameter for parameter in parameters if not parameter.endswith("=")))

    return not (
        set(names(released)) <= set(names(current))
        and positional(current)[: len(positional(released))] == positional(released)
        and required(current) <= required(released)
    )


def test_every_released_name_exists():
    assert sorted(set(RELEASED) - set(public_api())) == []


def test_every_released_call_still_binds():
    current = public_api()
    broken = {
        name: (parameters, current[name])
        for name, parameters in RELEASED.items()
        if parameters is not None and breaks_calls(parameters, current[name])
    }
    assert broken == {}


def test_the_check_tells_a_break_from_an_addition():
    released = ["net", "rate=", "*seed="]
    assert not breaks_calls(released, ["net", "rate=", "seed=", "*more="])
    assert breaks_calls(released, ["net", "more=", "rate=", "*seed="])
    assert breaks_calls(released, ["net", "rate", "*seed="])
    assert breaks_calls(released, ["net", "rate="])
