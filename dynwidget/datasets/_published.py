"""The papers' other data that has a public address."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from .._core import records_call
from ..io import read
from ..network import Network
from ._fetch import fetch

# Each file's checksum and address.
_FILES = {
    "soc-sign-bitcoinotc.csv.gz": (
        "76bd9d8f1d3ff9a1813d9fc8e6902a0ee4d0a2f8c1003842dbc9ec79149ab60c",
        "https://snap.stanford.edu/data/soc-sign-bitcoinotc.csv.gz",
    ),
    "ia-enron-employees.edges": (
        "550a509fdbbfa31dba52a7de85bc42ade8937bb1134c83bf5a3d8391061aeb34",
        "https://nrvis.com/download/data/dynamic/ia-enron-employees.zip",
    ),
    "web-webbase-2001.mtx": (
        "902ee9f3eab214987d12a1c6946baa531f695f7654da7b999e4564005adf17d7",
        "https://nrvis.com/download/data/web/web-webbase-2001.zip",
    ),
    "fmri_timeseries.csv": (
        "b272a7a8e1981d1b4542e739e5244be41c1bfee8a8d3cd224b87605ec72c2ffd",
        "https://raw.githubusercontent.com/nipy/nitime/master/nitime/data/fmri_timeseries.csv",
    ),
}
_NETWORK_REPOSITORY = "Network Repository (networkrepository.com), Rossi and Ahmed 2015"


@records_call
def bitcoin_otc() -> Network:
    """Load five years of trust ratings among Bitcoin traders: 5,881 nodes, 35,592 directed events.

    The weight is the rating, from -10 to 10. SNAP; Kumar et al. 2016 and 2018. No terms are stated.

    Returns:
        The network, with its `credit`. The file is downloaded once.

    Example:
        >>> dw.datasets.bitcoin_otc().n_nodes
        5881
    """
    path = _fetch("soc-sign-bitcoinotc.csv.gz")
    net = read(path, source=0, target=1, weight=2, time=3, time_unit="s", directed=True)
    return _credited(net, "SNAP (snap.stanford.edu); Kumar et al. 2016, 2018")


@records_call
def enron() -> Network:
    """Load the e-mails among Enron's employees: 151 nodes, 50,572 events, 3,484 of them to oneself.

    Network Repository; Rossi and Ahmed 2015. No terms are stated.

    Returns:
        The network, without direction as in the papers, with its `credit`. The file is downloaded once.

    Example:
        >>> dw.datasets.enron().n_events
        50572
    """
    path = _fetch("ia-enron-employees.edges")
    net = read(path, source=0, target=1, time=3, weight=False, time_unit="s")
    return _credited(net, _NETWORK_REPOSITORY)


@records_call
def webbase() -> Network:
    """Load a static graph of web pages: 16,062 nodes, 25,593 links.

    Network Repository; Boldi and Vigna 2004; Rossi and Ahmed 2015. No terms are stated.

    Returns:
        The network, with its `credit`. The file is downloaded once.

    Example:
        >>> dw.datasets.webbase().n_nodes
        16062
    """
    net = read(_fetch("web-webbase-2001.mtx"))
    return _credited(net, f"{_NETWORK_REPOSITORY}; Boldi and Vigna 2004")


def brain_signals() -> pd.DataFrame:
    """Load the fMRI signals of 28 regions at 250 times, for `dw.from_correlations`.

    They are an example from the nitime package (BSD-3), and not research data. Its three nuisance
    signals are left out.

    Returns:
        A column for each region. The file is downloaded once.

    Example:
        >>> dw.datasets.brain_signals().shape
        (250, 28)
    """
    return pd.read_csv(_fetch("fmri_timeseries.csv")).drop(columns=["WM", "Vent", "Brain"])


def _fetch(name: str) -> Path:
    return fetch(name, *_FILES[name], gunzip=name.endswith(".gz"))


def _credited(net: Network, credit: str) -> Network:
    return replace(net, notes=(), credit=f"Data: {credit}.")
