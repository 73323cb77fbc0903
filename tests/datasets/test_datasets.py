import functools
import gzip
import hashlib
import http.server
import os
import threading
import zipfile

import pandas as pd
import pooch
import pytest

import dynwidget as dw
from dynwidget.datasets import _published, _sociopatterns

from ..support.lab import free_port

NAME = "hospital_lyon_contacts.dat.gz"
SYNTHETIC = gzip.compress(b"20\t1\t2\tMED\tNUR\n40\t2\t3\tNUR\tPAT\n")


@pytest.mark.parametrize(
    ("name", "nodes", "events", "attribute", "terms"),
    [
        ("primary_school", 242, 125_773, "class", "CC BY-NC-SA"),
        ("high_school", 180, 45_047, "class", "CC BY-NC-SA"),
        ("hospital", 75, 32_424, "role", "CC BY-NC-SA"),
        ("workplace", 217, 78_249, "department", "CC0"),
    ],
)
def test_published_networks(data, name, nodes, events, attribute, terms):
    net = getattr(dw.datasets, name)()
    assert (net.n_nodes, net.n_events) == (nodes, events)
    assert net.nodes[attribute].notna().all()
    assert "SocioPatterns" in net.credit and terms in repr(net.between())


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A folder served on loopback, in place of the publisher's site."""
    served = tmp_path / "served"
    served.mkdir()
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=served)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("DYNWIDGET_DATA_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("DYNWIDGET_DATA", raising=False)
        monkeypatch.setattr(pooch, "os_cache", lambda _: tmp_path / "cache")
        monkeypatch.setitem(_sociopatterns._SHA256, NAME, hashlib.sha256(SYNTHETIC).hexdigest())
        yield served
        server.shutdown()


def test_a_download_is_kept(mirror):
    (mirror / NAME).write_bytes(SYNTHETIC)
    assert dw.datasets.hospital().nodes["role"].tolist() == ["MED", "NUR", "PAT"]
    (mirror / NAME).unlink()
    assert dw.datasets.hospital().n_events == 2


def test_a_file_is_taken_from_its_publishers_archive(mirror, monkeypatch):
    edges = b"1 2 1 1000000000\n2 3 1 1000000060\n"
    address = f"{os.environ['DYNWIDGET_DATA_URL']}/mail.zip"
    monkeypatch.delenv("DYNWIDGET_DATA_URL")
    name = "ia-enron-employees.edges"
    monkeypatch.setitem(_published._FILES, name, (hashlib.sha256(edges).hexdigest(), address))
    (mirror / "mail.zip").write_bytes(b"a login page")
    with pytest.raises(dw.DownloadError, match="did not give the published file"):
        dw.datasets.enron()
    with zipfile.ZipFile(mirror / "mail.zip", "w") as archive:
        archive.writestr("readme.html", "")
        archive.writestr(name, edges)
    net = dw.datasets.enron()
    assert net.n_events == 2 and "Network Repository" in net.credit


def test_a_wrong_download_is_not_kept(mirror, tmp_path):
    (mirror / NAME).write_bytes(b"a login page")
    with pytest.raises(dw.DownloadError, match="checksum"):
        dw.datasets.hospital()
    assert not list((tmp_path / "cache").iterdir())


def test_offline_says_which_file_to_put_where(mirror, tmp_path, monkeypatch):
    monkeypatch.setenv("DYNWIDGET_DATA_URL", f"http://127.0.0.1:{free_port()}")
    with pytest.raises(
        dw.DownloadError, match=f"Get {NAME}.*cache.*DYNWIDGET_DATA.*synthetic_school"
    ):
        dw.datasets.hospital()


def test_the_data_folder_comes_first_and_is_checked(mirror, tmp_path, monkeypatch):
    monkeypatch.setenv("DYNWIDGET_DATA", str(tmp_path))
    (tmp_path / NAME).write_bytes(SYNTHETIC)
    assert dw.datasets.hospital().n_events == 2
    (tmp_path / NAME).write_bytes(b"edited")
    with pytest.raises(dw.DownloadError, match="not the published file"):
        dw.datasets.hospital()
    assert (tmp_path / NAME).read_bytes() == b"edited"


def test_the_synthetic_school_is_seeded(school):
    pd.testing.assert_frame_equal(dw.datasets.synthetic_school().events, school.events)
    assert not dw.datasets.synthetic_school(1).events.equals(school.events)
    assert "Synthetic" in school.credit


@pytest.mark.parametrize("seed", [0, 1])
def test_the_planted_events_are_there(seed):
    net = dw.datasets.synthetic_school(seed)
    truth = dw.datasets.synthetic_school_truth().set_index("name")

    def during(name):
        return net.between(*truth.loc[name, ["start", "stop"]]).to_networkx(), truth.loc[
            name, "nodes"
        ]

    for name in ("late arrival", "trip"):
        graph, nodes = during(name)
        assert {node for node, degree in graph.degree if degree == 0} == set(nodes)
    graph, nodes = during("club")
    assert graph.number_of_edges() == graph.subgraph(nodes).number_of_edges() == 15
    graph, (messenger,) = during("messenger")
    assert graph.degree[messenger] >= 100
    graph, nodes = during("joint lesson")
    assert {frozenset((u[:2], v[:2])) for u, v in graph.edges if u[:2] != v[:2]} == {
        frozenset(("1A", "3B"))
    }
