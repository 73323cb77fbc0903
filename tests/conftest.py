import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

import dynwidget as dw

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    phases=[Phase.explicit, Phase.generate, Phase.shrink],
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", 60)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"Skipping is not allowed: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("DYNWIDGET_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the real data: set DYNWIDGET_DATA to its folder")
    return Path(folder)


@pytest.fixture(scope="session")
def primary_school(data):
    return dw.read(
        data / "primaryschool.csv.gz",
        time=0,
        source=1,
        target=2,
        nodes=data / "primaryschool_metadata.txt",
        node_columns=["id", "class", "gender"],
    )


@pytest.fixture(scope="session")
def school():
    return dw.datasets.synthetic_school()


@pytest.fixture
def file(tmp_path):
    def write(contents, name="events.csv"):
        path = tmp_path / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    return write
