"""Loops that are loaded without numba give what numba gives, and their cache is safe to trust."""

import os
import subprocess
import sys

import numpy as np
import pytest
from numba import njit

import dynwidget as dw
from dynwidget import _native
from dynwidget._native import _store
from dynwidget._native._compile import standalone
from dynwidget._native._kinds import Kind

pytestmark = pytest.mark.skipif(not _native._SUPPORTED, reason="numba runs the loops here")


def shares():
    """With a new loop each time, as in a new process."""
    found, loop = np.zeros(3), _native.Loop("embedding._walks", "running_shares")
    loop(np.array([0, 2, 3]), np.array([1.0, 3.0, 5.0]), found)
    assert found.tolist() == [0.25, 1, 1]
    return loop


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path


def test_the_main_job_needs_no_numba_the_second_time():
    job = """if True:
        import sys, zlib, dynwidget as dw
        w = dw.Explorer(dw.datasets.synthetic_school(), color="class", sample_rate=0.5)
        print(zlib.crc32(w._repr_mimebundle_()[0]["image/png"].encode()), "numba" in sys.modules)
    """
    first, second = (
        subprocess.check_output([sys.executable, "-c", job], text=True).split() for _ in range(2)
    )
    assert second == [first[0], "False"]


def test_numba_gives_the_same_results(monkeypatch):
    def results():
        net = dw.datasets.synthetic_school()
        order = dw.ordering.MinLength().apply(net)
        return (
            dw.metrics.overlap_degree(net, order=order),
            dw.sampling.Legible().apply(net, rate=0.2, order=order).mask * 1.0,
            dw.embedding.Node2Vec(walks=1, length=10, q=0.5).apply(net).vectors,
        )

    ours = results()
    monkeypatch.setattr(_native.Loop, "_entry", lambda *_: None)
    for own, numbas in zip(ours, results(), strict=True):
        np.testing.assert_allclose(own, numbas, atol=0.01)


def test_a_damaged_or_outdated_file_is_compiled_again(cache, monkeypatch):
    shares()
    (file,) = cache.glob("*.native")
    whole = file.read_bytes()
    file.write_bytes(whole[:-100])
    shares()
    assert len(file.read_bytes()) > len(whole) - 100
    written = file.stat().st_ino
    shares()
    assert file.stat().st_ino == written
    monkeypatch.setattr(_store, "_SHARED_SOURCES", ("errors.py",))
    shares()
    assert file.stat().st_ino != written


def test_numba_takes_over_without_a_folder_to_write_to(cache, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert list(shares()._loaded.values()) == [None]
    assert not list(cache.glob("*.native"))


def test_numba_takes_arrays_with_gaps():
    found = np.zeros(6)
    shares()(np.array([0, 2, 3]), np.array([1.0, 3.0, 5.0]), found[::2])
    assert found.tolist() == [0.25, 0, 1, 0, 1, 0]


def test_code_that_allocates_or_raises_is_not_kept():
    def allocating(values):
        values[0] = np.sort(values)[1]

    def raising(values):
        values[0] = 1 // values[1]

    for function in (allocating, raising):
        assert standalone(njit(function), (Kind("<i8", 1),)) == b""
