"""Too much of anything is refused with our own error, before it can fill the memory."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="caps memory")]


def outcomes(kind, folder):
    script = Path(__file__).parent / "support" / "limit_cases.py"
    # Arrow's own allocator reserves an unused gigabyte, which the cap would count.
    environment = {**os.environ, "ARROW_DEFAULT_MEMORY_POOL": "system"}
    command = [sys.executable, script, kind]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-500:]
    return {name: outcome for name, outcome, _ in map(json.loads, done.stdout.splitlines())}


def test_a_small_input_that_stands_for_too_much_is_refused(tmp_path):
    found = outcomes("inputs", tmp_path)
    assert len(found) > 10
    assert {name: outcome for name, outcome in found.items() if outcome != "refused"} == {}


def test_any_value_of_any_parameter_works_or_is_refused(tmp_path):
    found = outcomes("parameters", tmp_path)
    assert len(found) > 300
    assert {name: each for name, each in found.items() if each not in ("done", "refused")} == {}
