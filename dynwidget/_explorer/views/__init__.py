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
        ("embedding", "node_sampling"),
    ),
    "snapshots": View(
        "Snapshots",
        "Each point is a time slice, near the slices in which the same pairs meet, and the line "
        "joins them in time order; a cluster is a state that lasts or recurs. Draw round points "
        "to mark their times in the other views.",
        ("slicing", "snapshots"),
    ),
    "graph": View(
        "Graph",
        "Nodes keep one place, whatever is brushed or sampled, and the edges are those of the "
        "selected time. Hover to see neighbours, and select two nodes to see a shortest path.",
        ("node_sampling", "embedding"),
    ),
    "comparison": View(
        "Comparison",
        "The radar scores the node sample on eight metrics, with the best at the rim, beside the "
        "baseline of keeping the highest betweenness. Each circle is a community, filled by its "
        "kept share, and a dotted link is one that the sample lost.",
        ("node_sampling", "embedding"),
    ),
    "flow": View(
        "Flow",
        "Nodes are ranked from the top in each slice, and a stream is a group of them that moves "
        "together; smoothing hides single nodes, and faint means absent. Click a stream to follow a "
        "node, and click the energy curves, whose peaks are the largest changes, to open slices.",
        ("slicing", "flow"),
    ),
    "patterns": View(
        "Patterns",
        "Each circle is a community that keeps its place, with the shape that it has now outside "
        "and the one that it had a slice ago inside. The strip shows every slice at once; click a "
        "circle or a cell to see the real graph behind its glyph.",
        ("slicing", "patterns"),
    ),
}
