"""The views, and how to read each."""

from typing import NamedTuple


class View(NamedTuple):
    title: str
    help: str
    # The model traits whose parameters shape the view.
    models: tuple[str, ...]


VIEWS = {
    "msv": View(
        "Sequence",
        "Each row is a node, and each event is a line between two rows at its time: coloured "
        "within a group, grey between groups, darker where lines pile up. Drag to select time, "
        "drag on the labels to select rows, Shift-drag to pan, Ctrl-scroll to zoom.",
        ("ordering", "slicing", "sampling"),
    ),
    "activity": View(
        "Activity",
        "Each row is a node, and a cell is filled where it has events in that slice, darker for "
        "more; who met whom is not shown. Gaps are absences, and on an uneven axis the strip "
        "below tells how long each slice is.",
        ("ordering", "slicing"),
    ),
    "embedding": View(
        "Embedding",
        "Each point is a node, near those that it is tied to and sized by its events in the "
        "selected time; distances between clusters mean little. Draw round points to select them, "
        "Shift-click to add one, Ctrl-scroll to zoom.",
        ("embedding",),
    ),
}
