"""The package, installed as users install it, with no Node on the path and no checkout in sight."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parent.parent
MAIN_JOB = """
import sys, dynwidget as dw
assert dw.__file__.startswith(sys.argv[1])
school = dw.datasets.synthetic_school()
school.events.to_csv("log.csv.gz", columns=["time", "source", "target"], header=False, index=False)
w = dw.Explorer(dw.read("log.csv.gz", time=0, source=1, target=2, nodes=school.nodes), color="class")
assert "dw-" in w._css and "render" in w._esm and "image/png" in w._repr_mimebundle_()[0]
assert len(w.selection.events) == school.n_events
"""


@pytest.mark.parametrize("source", ["wheel", "git", "read-only"])
def test_the_main_job_runs_from_an_installation(source, tmp_path):
    tools, site = tmp_path / "bin", tmp_path / "site"
    tools.mkdir()
    (tools / "git").symlink_to(shutil.which("git"))

    def python(*arguments, **variables):
        environment = {**os.environ, "PATH": str(tools), "PYTHONPATH": str(site), **variables}
        subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, check=True)

    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    if source != "git":
        python("-m", "pip", "wheel", *offline, ROOT)
        package = next(tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("needs a git checkout")
    python("-m", "pip", "install", *offline, "--target", site, package)
    python("-c", MAIN_JOB, site, **(without_caches(site) if source == "read-only" else {}))


def without_caches(site):
    """Put a file where each cache folder would go, which unlike permissions also stops root."""
    for package in [path.parent for path in site.rglob("__init__.py")]:
        shutil.rmtree(package / "__pycache__", ignore_errors=True)
        (package / "__pycache__").touch()
    blocked = str(site / "dynwidget" / "__pycache__")
    return dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], blocked)
