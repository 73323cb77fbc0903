"""The real networks that the timeline's methods are measured on."""

import functools

import numpy as np
import pandas as pd

import dynwidget as dw
from dynwidget._graph import communities_of

FILES = {
    "High school": ("highschool_2012.csv.gz", 0, 1, 2),
    "Infectious": ("listcontacts_2009_07_15.txt", 0, 1, 2),
    "Forum": ("fb-forum.edges", 2, 0, 1),
    "Enron": ("ia-enron-employees.edges", 3, 0, 1),
    "Hospital": ("hospital_lyon_contacts.dat.gz", 0, 1, 2),
    "Primary School": ("primaryschool.csv.gz", 0, 1, 2),
}
# The mean lengths that a Fiedler order, improved one node at a time, reaches.
LOCAL_SEARCH = {
    "High school, first day": 4.33,
    "Infectious": 5.77,
    "Forum": 87.68,
    "Enron": 9.48,
    "Hospital": 8.27,
    "Primary School": 14.72,
    "Hospital, 180": 9.39,
    "High school, 180": 7.80,
    "Primary School, 500": 19.21,
}
UNSLICED = list(LOCAL_SEARCH)[:6]
_NUMBERED = {"source": 0, "target": 1, "time": 3, "time_unit": "s"}
LOGS = {
    "CollegeMsg": ("forms/collegemsg.csv.gz", {"time_format": "%m/%d/%y %I:%M %p"}),
    "Bitcoin OTC": ("soc-sign-bitcoinotc.csv.gz", {**_NUMBERED, "weight": 2}),
    "Factory mail": ("forms/communication.csv", {}),
    "Enron": ("ia-enron-employees.edges", {**_NUMBERED, "weight": False}),
}
WITH_GROUPS = ["Primary School", "Hospital", *LOGS]


@functools.cache
def reference(folder, name, loops=False):
    """Return a log, or a part or slicing of one, by default without its self-loops."""
    base, _, part = name.partition(", ")
    file, time, source, target = FILES[base]
    events = dw.read(folder / file, time=time, source=source, target=target).events
    events = events.loc[
        (events["source"] != events["target"]) | loops, ["source", "target", "time"]
    ]
    if part == "first day":
        events = events[events["time"] // 86_400 == events["time"].min() // 86_400]
    net = dw.read(events)
    return dw.slicing.Uniform(int(part)).apply(net).network if part.isdigit() else net


def with_groups(folder, name):
    """Return a whole log, self-loops included, and its attribute of groups or None for communities."""
    if name == "Primary School":
        return dw.datasets.primary_school(), "class"
    if name == "Hospital":
        return dw.datasets.hospital(), "role"
    file, options = LOGS[name]
    return dw.read(folder / file, directed=True, **options), None


def share_between_groups(net, by, mask):
    """Return the share of some events whose ends differ in an attribute or else in community."""
    group = pd.Series(communities_of(net), net.nodes.index) if by is None else net.nodes[by]
    events = net.events[mask]
    return np.mean(group[events["source"]].to_numpy() != group[events["target"]].to_numpy())


def five_books(folder):
    return dw.read({book: folder / f"forms/asoiaf-book{book}-edges.csv" for book in range(1, 6)})
