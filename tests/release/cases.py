"""Synthetic networks and explorers, as the release saved them. Only public names are used."""

from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd

import dynwidget as dw

SAVED = Path(__file__).parent / "saved"
PICTURES = Path(__file__).parent / "pictures"
# matplotlib measures text differently from 3.11 on, which moves everything by a pixel or two.
FIGURES = PICTURES / "matplotlib-3.10" if matplotlib.__version_info__ < (3, 11) else PICTURES
ALL_VIEWS = ("msv", "activity", "embedding", "snapshots", "graph", "comparison", "flow", "patterns")


def _log(events, span):
    """Return events among 36 nodes in three teams, and the node table. Plain arithmetic makes
    them, so they do not depend on a random generator's version."""
    step = np.arange(events)
    source = (step * step // 7 + step // 5) % 36
    teammate = source // 12 * 12 + (source + 1 + step * step % 5) % 12
    target = np.where(step % 23 == 0, (source + 13) % 36, teammate)
    # Traffic comes in waves.
    progress = step / events
    time = ((progress + 0.04 * np.sin(progress * 6 * np.pi)) * span).astype(np.int64)
    nodes = pd.DataFrame({"id": range(36), "team": np.repeat(["red", "green", "blue"], 12)})
    return pd.DataFrame({"source": source, "target": target, "time": time}), nodes


def zoned_network():
    """Dates across the spring change of clocks, and text ids."""
    events, nodes = _log(1500, 3 * 86_400)
    start = pd.Timestamp("2024-03-30", tz="Europe/Paris")
    events["time"] = start + pd.to_timedelta(events["time"] // 60, unit="min")
    for table, column in ((events, "source"), (events, "target"), (nodes, "id")):
        table[column] = table[column].map("p{:02}".format)
    return dw.read(events, nodes=nodes)


def directed_network():
    """Numbers as times and ids, with weights and another column."""
    events, nodes = _log(400, 5000)
    events["weight"] = np.arange(len(events)) % 7 * 0.5 + 0.25
    events["kind"] = np.where(events["time"] % 3 == 0, "call", "mail")
    return dw.read(events, nodes=nodes, directed=True)


def lasting_network():
    """Events with durations."""
    events, nodes = _log(150, 2000)
    events["end"] = events["time"] + np.arange(len(events)) % 9 * 10
    return dw.read(events, nodes=nodes)


NETWORKS = {"zoned": zoned_network, "directed": directed_network, "lasting": lasting_network}
SETTINGS = {
    "zoned": {
        "views": ALL_VIEWS,
        "color": "team",
        "slicing": dw.slicing.Uniform("3h"),
        "time_axis": "continuous",
        "node_sample_rate": 0.75,
        "current_slice": 4,
        "height": 360,
    },
    "directed": {
        "views": ("msv", "graph"),
        "color": "team",
        "event_color": "kind",
        "time_range": (1000, 3000),
        "selected_nodes": tuple(range(12)),
        "sample_rate": 0.6,
        "height": 360,
    },
    "lasting": {
        "views": ("msv", "activity"),
        "ordering": dw.ordering.Degree(),
        "time_zoom": (200, 1600),
        "height": 360,
    },
}
# Version 2 of the format, with the kinds of value that version 1 could not hold.
SETTINGS_2 = {
    "zoned": {
        "views": ("msv", "matrix", "table"),
        "ordering": dw.ordering.Blocks(by="team"),
        "marks": "ends",
        "filters": {"hour": (8, 20), "weekday": ["Sat", "Sun"]},
        "focus": ("p01", "p14"),
        "annotations": (dw.Annotation("Two leads", nodes=["p01", "p14"]),),
        "selected_nodes": ("p01",),
        "spreading": dw.spreading.Reach("backward", max_wait="2h"),
    },
    "directed": {
        "views": ("msv", "table"),
        "filters": {"weight": (1, None), "kind": ["mail"]},
        "time_range": (2000, 4000),
        "baseline_range": (0, 2000),
        "min_pair_events": 2,
        "table_rows": "pairs",
        "drift": True,
        "spreading": dw.spreading.SIR(chance=0.5, infectious=500, runs=20),
    },
}
SAVED_EXPLORERS = {f"{case}.dynw": (case, settings) for case, settings in SETTINGS.items()} | {
    f"{case}-2.dynw": (case, settings) for case, settings in SETTINGS_2.items()
}
PICTURED = [(case, view) for case, settings in SETTINGS.items() for view in settings["views"]]
WRITTEN = [f"{case}.{kind}" for case in NETWORKS for kind in ("csv.gz", "gexf.gz", "parquet")]
