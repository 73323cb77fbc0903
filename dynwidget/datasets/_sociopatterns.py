"""Face-to-face contacts that the SocioPatterns collaboration recorded every 20 seconds."""

from dataclasses import replace

import pandas as pd

from .._core import records_call
from ..io import read
from ..network import Network
from ._fetch import fetch

_BASE_URL = "https://sociopatterns.org/assets/data"
_SHA256 = {
    "primaryschool.csv.gz": "5c93d9f5a61ad44b3c90fb5146d42345ae86dd44d77bc5da2461989d3d547fc9",
    "primaryschool_metadata.txt": "92844d1206ba38825d6ca801563cfc5c0f1c993f3efd012012c21aceaeff4329",
    "highschool_2012.csv.gz": "39f026f8a2a3ed5c1b186f5a89fa1c8e5eed0938b60d0c0854628f8b22495f83",
    "highschool_2012_metadata.txt": (
        "4893775fc6b7e297b4a6af6350a0e2a3ba71404fa25d66c48876a31a8d9b81f2"
    ),
    "hospital_lyon_contacts.dat.gz": (
        "12124ddc438300bcaea0022d4937e0e566679e1fd8f11f16a62214fbebc2b012"
    ),
    "workplace_InVS15_metadata.txt": (
        "e78d9f582975d28f1d151dbb77d7f4479de143d29c372c95c83941d41d0d8b45"
    ),
    "workplace_InVS15_tij.dat.gz": "339eb090d506d750f38a2c1ac6aca76c00c55b462f9dea325933d8b7bc260871",
}
_NON_COMMERCIAL = "CC BY-NC-SA 3.0 (non-commercial use, with credit)"


@records_call
def primary_school() -> Network:
    """Load two days in a primary school: 242 nodes, 125,773 events; `class` and `gender`.

    Times are local, on 1 and 2 October 2009. SocioPatterns; Stehlé et al. 2011; Gemmetto et al.
    2014. CC BY-NC-SA 3.0.

    Returns:
        The network, with its `credit`. The files are downloaded once.

    Example:
        >>> dw.datasets.primary_school().nodes["class"].nunique()
        11
    """
    events = _fetch_table("primaryschool.csv.gz", "time", "source", "target")
    people = _fetch_table("primaryschool_metadata.txt", "id", "class", "gender")
    credit = f"Stehlé et al. 2011; Gemmetto et al. 2014. {_NON_COMMERCIAL}"
    return _to_network(events, people, "2009-10-01", credit)


@records_call
def high_school() -> Network:
    """Load seven school days in November 2012: 180 nodes, 45,047 events; `class` and `gender`.

    Times are the file's Unix seconds as dates. SocioPatterns; Fournet and Barrat 2014.
    CC BY-NC-SA 3.0.

    Returns:
        The network, with its `credit`. The files are downloaded once.

    Example:
        >>> dw.datasets.high_school().nodes["class"].nunique()
        5
    """
    events = _fetch_table("highschool_2012.csv.gz", "time", "source", "target")
    people = _fetch_table("highschool_2012_metadata.txt", "id", "class", "gender")
    return _to_network(events, people, "1970-01-01", f"Fournet and Barrat 2014. {_NON_COMMERCIAL}")


@records_call
def hospital() -> Network:
    """Load four days on a hospital ward: 75 nodes, 32,424 events; `role`.

    Times are local, from 13:00 on 6 December 2010. The roles are PAT (patient), NUR (nurse),
    MED (doctor) and ADM (administration). SocioPatterns; Vanhems et al. 2013. CC BY-NC-SA 3.0.

    Returns:
        The network, with its `credit`. The files are downloaded once.

    Example:
        >>> dw.datasets.hospital().nodes["role"].nunique()
        4
    """
    events = _fetch_table(
        "hospital_lyon_contacts.dat.gz", "time", "source", "target", "of_source", "of_target"
    )
    ends = [
        events[[end, f"of_{end}"]].set_axis(["id", "role"], axis=1) for end in ("source", "target")
    ]
    people = pd.concat(ends).drop_duplicates().sort_values("id")
    return _to_network(
        events, people, "2010-12-06 13:00", f"Vanhems et al. 2013. {_NON_COMMERCIAL}"
    )


@records_call
def workplace() -> Network:
    """Load two weeks in an office in 2015: 217 nodes, 78,249 events; `department`.

    The file gives no date, so times stay in seconds. The 15 listed people who have no contacts
    are left out. SocioPatterns; Génois and Barrat 2018. CC0.

    Returns:
        The network, with its `credit`. The files are downloaded once.

    Example:
        >>> dw.datasets.workplace().nodes["department"].nunique()
        12
    """
    events = _fetch_table("workplace_InVS15_tij.dat.gz", "time", "source", "target")
    listed = _fetch_table("workplace_InVS15_metadata.txt", "id", "department")
    people = listed[listed["id"].isin(events["source"]) | listed["id"].isin(events["target"])]
    net = _to_network(events, people, None, "Génois and Barrat 2018. CC0")
    return replace(net, notes=(f"Left out {len(listed) - len(people)} people without contacts.",))


def _fetch_table(name: str, *columns: str) -> pd.DataFrame:
    path = fetch(name, _SHA256[name], f"{_BASE_URL}/{name}")
    return pd.read_csv(path, sep=r"\s+", header=None, names=columns, usecols=range(len(columns)))


def _to_network(
    events: pd.DataFrame, people: pd.DataFrame, origin: str | None, credit: str
) -> Network:
    events = events[["source", "target", "time"]]
    if origin:
        events = events.assign(time=pd.to_datetime(events["time"], unit="s", origin=origin))
    credit = f"Data: SocioPatterns (sociopatterns.org); {credit}."
    return replace(read(events, nodes=people), notes=(), credit=credit)
