"""The real networks that the timeline's methods are measured on, without their self-loops."""

import functools

import dynwidget as dw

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


@functools.cache
def reference(folder, name):
    base, _, part = name.partition(", ")
    file, time, source, target = FILES[base]
    events = dw.read(folder / file, time=time, source=source, target=target).events
    events = events.loc[events["source"] != events["target"], ["source", "target", "time"]]
    if part == "first day":
        events = events[events["time"] // 86_400 == events["time"].min() // 86_400]
    net = dw.read(events)
    return dw.slicing.Uniform(int(part)).apply(net).network if part.isdigit() else net
