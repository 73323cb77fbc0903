"""Everything that determines what an explorer shows, each setting declared once.

The explorer's traits and their checks, the reference, the browser's types and controls, undo,
`to_code` and saved files all follow from these declarations.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ..annotation import Annotation
from ..embedding import Embedder, Node2Vec, SnapshotEmbedder, Snapshots
from ..flow import GraphFlow, _Energy, _Stage
from ..node_sampling import ContextAware, NodeSampler
from ..ordering import Blocks, Ordering
from ..patterns import Evolution
from ..sampling import Sampler, Stratified
from ..slicing import Slicing
from ..spreading import Spreading
from . import kinds
from .filters import OPEN_RANGE, Filters
from .source import Source
from .style import USUAL_HEIGHT


@dataclass(frozen=True)
class Declaration:
    """All that is known of a setting besides its default.

    Attributes:
        kind: Its type and range.
        help: Its line in the reference.
        label: What its control is called. Without one, no control is generated for it.
        tooltip: What its control says on hover, if more than the label.
        gesture: Whether the user sets it by pointing. A failed computation does not undo it, and
            a stream does not start afresh for it.
        in_browser: Whether the browser can show a change by itself, as an exported page must.
        transient: Whether it is left out of undo, code and saved files.
    """

    kind: kinds.Kind
    help: str
    label: str = ""
    tooltip: str = ""
    gesture: bool = False
    in_browser: bool = False
    transient: bool = False


def setting(default: Any, kind: kinds.Kind, help: str, **options: Any) -> Any:
    """Declare a setting. The options are the other attributes of `Declaration`."""
    return field(default=default, metadata={"setting": Declaration(kind, help, **options)})


@dataclass(frozen=True, eq=False)
class Settings:
    """The explorer's traits as plain values, with the source that they apply to."""

    source: Source
    # How often the user has asked for a stream's rows to be put in order again.
    reorders: int = 0
    # The colouring that was chosen from the data, if the user named none.
    chosen_color: Any = None

    views: tuple[str, ...] = setting(
        ("msv", "embedding"), kinds.ViewNames(), "The panels shown, by name."
    )
    color: Any = setting(
        None,
        kinds.NodeValues(),
        "A node attribute's name, a mapping from ids, a function of the id, or one of "
        '"community", "degree" and "betweenness". None is no colour. Left out, it is chosen from the data.',
    )
    event_color: str | None = setting(
        None,
        kinds.EventColumn(),
        'An event column, or "weight", that colours the marks in place of `color`. Weights of both '
        "signs are coloured by their sign.",
        label="Colour of the events",
    )
    palette: Mapping[Hashable, str] | None = setting(
        None, kinds.Palette(), "Your own colours, as a mapping from `color`'s values."
    )
    marks: str = setting(
        "auto",
        kinds.Choice({"auto": "automatic", "lines": "lines", "ends": "heat"}),
        'Events as "lines", their "ends" as heat on the rows, or "auto" for lines where they can '
        "be read.",
        label="Marks",
        in_browser=True,
    )
    ends: str = setting(
        "both",
        kinds.Choice({"both": "both ends", "sent": "sent", "received": "received"}),
        'Which ends of directed events are heat: "sent", "received" or "both".',
        label="Direction",
        in_browser=True,
    )
    shade: str = setting(
        "count",
        kinds.Choice({"count": "by count", "weight": "by weight"}),
        'What the heat and the traffic add up: the "count" of events, or the size of their "weight".',
        label="Shade",
        in_browser=True,
    )
    show_sign: bool = setting(
        True,
        kinds.Switch(),
        "Whether negative weights go below the traffic's line, and colour edges and matrix cells.",
        label="mark negative weights",
        in_browser=True,
    )
    show_direction: bool = setting(
        True,
        kinds.Switch(),
        "Whether the graph's directed edges have arrows, where they are few enough.",
        label="arrows",
        in_browser=True,
    )
    row_height: str = setting(
        "auto",
        kinds.Choice({"auto": "automatic", "equal": "equal", "activity": "by activity"}),
        '"equal", taller with "activity", or "auto" for that only above 400 rows.',
        label="Row height",
    )
    fold_gaps: bool | str = setting(
        "auto",
        kinds.Choice({"auto": "automatic", True: "folded", False: "not folded"}),
        'Whether long gaps and a nearly empty lead-in or tail are folded. "auto" folds them if that '
        "saves 30% of the axis.",
        label="Idle time",
    )
    spread_ties: bool = setting(
        True,
        kinds.Switch(),
        "Whether the lines of one time, or of one slice, are spread across its slot.",
        label="spread simultaneous events",
    )
    labels: str = setting(
        "busiest",
        kinds.Choice({"busiest": "the busiest nodes", "even": "at even distances"}),
        'Where not all nodes can be named: name the "busiest" and the selected, mark blocks, and '
        'fit the scatterplot to its panel with a key to sizes; or name rows at "even" distances.',
        label="Labels",
        in_browser=True,
    )
    time_range: tuple[Any, Any] | None = setting(
        None,
        kinds.TimeSpan(snap=True),
        "The brush, as [start, stop) in the data's own time type, or None.",
        gesture=True,
        in_browser=True,
    )
    selected_nodes: tuple[Hashable, ...] = setting(
        (), kinds.NodeIds(), "The selected ids.", gesture=True, in_browser=True
    )
    include_neighbors: bool = setting(
        False,
        kinds.Switch(),
        "Whether the selection also holds the events that leave the selected nodes.",
        label="with neighbours",
        tooltip="Also select the events that leave these nodes",
        in_browser=True,
    )
    selected_slices: tuple[int, ...] = setting(
        (),
        kinds.SliceNumbers(),
        "The selected slices, by number. They narrow the selection as the brush does.",
        in_browser=True,
    )
    current_slice: int | None = setting(
        None,
        kinds.Count(0, optional=True),
        "The slice that the slider is on, or None.",
        in_browser=True,
    )
    follow_slice: bool = setting(
        True,
        kinds.Switch(),
        "Whether the graph, the matrix, the table, point sizes and `filtered` keep to the current "
        "slice.",
        label="views follow the slice",
        in_browser=True,
    )
    filters: Filters = setting(
        Filters(),
        kinds.Conditions(),
        'Conditions on event columns, "hour", "weekday", "duration", "source" and "target". A tuple '
        "is a range [low, high), with None for an open end, and a list is values.",
        in_browser=True,
    )
    min_pair_events: int = setting(
        1,
        kinds.Count(0),
        "Hides the pairs with fewer events than this in the selected time, after the other filters.",
        gesture=True,
        in_browser=True,
    )
    focus: tuple[Hashable, ...] = setting(
        (),
        kinds.NodeIds(),
        "Ids whose events alone are shown. The rows become these nodes and their partners.",
        gesture=True,
        in_browser=True,
    )
    baseline_range: tuple[Any, Any] | None = setting(
        None,
        kinds.TimeSpan(snap=True),
        "A second period, which the table, the matrix and the graph compare the brush with.",
        gesture=True,
        in_browser=True,
    )
    annotations: tuple[Annotation, ...] = setting(
        (),
        kinds.Annotations(),
        "Notes on times and nodes, as a list of `dw.Annotation`.",
        gesture=True,
        in_browser=True,
    )
    mark_selection: bool = setting(
        True,
        kinds.Switch(),
        "Whether selected nodes are named, their edges and partners marked, and their share shown "
        "in the traffic.",
        label="mark the selection's partners",
        in_browser=True,
    )
    table_rows: str = setting(
        "nodes",
        kinds.Choice({"nodes": "nodes", "pairs": "pairs", "events": "events"}),
        'What the table lists: "nodes", "pairs" or "events".',
        label="Rows of the table",
        in_browser=True,
    )
    table_sort: str | None = setting(
        None,
        kinds.TableColumn(),
        "The column that the table is sorted by. With None, or one that it lacks, the busiest or "
        "the earliest come first.",
        in_browser=True,
    )
    table_ascending: bool = setting(
        False, kinds.Switch(), "Whether `table_sort` puts the least first.", in_browser=True
    )
    matrix_rows: str = setting(
        "nodes",
        kinds.Choice(
            {"nodes": "node by node", "groups": "group by group", "selected": "selected nodes"}
        ),
        'What the matrix has on both sides: "nodes", the "groups" of `color`, or the "selected" '
        "nodes if there are any.",
        label="Rows of the matrix",
        in_browser=True,
    )
    sample_rate: float = setting(
        1.0, kinds.Rate(), "The share of events drawn, from 0 to 1.", gesture=True, in_browser=True
    )
    node_sample_rate: float = setting(1.0, kinds.Rate(), "The share of nodes kept, from 0 to 1.")
    node_sample_scope: str = setting(
        "all",
        kinds.Choice({"all": "of all time", "brush": "of the brush"}),
        'Sample "all" of the network, or the part that is active in the "brush".',
        label="What the nodes are sampled from",
    )
    event_filter: str = setting(
        "all",
        kinds.Choice({"all": "all events", "within": "within groups", "between": "between groups"}),
        '"all", or only the events "within" or "between" the groups of `color`.',
        label="Event filter",
        in_browser=True,
    )
    time_axis: str = setting(
        "auto",
        kinds.Choice({"auto": "automatic", "continuous": "continuous time", "slices": "slices"}),
        '"continuous", "slices", or "auto" for slices whenever `slicing` is set.',
        label="Time axis",
    )
    time_zoom: tuple[Any, Any] | None = setting(
        None,
        kinds.TimeSpan(snap=False),
        "The time in view, or None for all of it.",
        gesture=True,
        in_browser=True,
    )
    row_zoom: tuple[float, float] | None = setting(
        None,
        kinds.Span(),
        "The rows in view, as (top, bottom), or None for all of them.",
        gesture=True,
        in_browser=True,
    )
    ordering: Ordering = setting(
        Blocks(), kinds.ModelOf(Ordering), "A model from `dw.ordering`.", label="Row order"
    )
    slicing: Slicing | None = setting(
        None,
        kinds.ModelOf(Slicing, optional=True),
        "A model from `dw.slicing`. With None, views that need slices use `Uniform()`.",
        label="Time slices",
    )
    spreading: Spreading | None = setting(
        None,
        kinds.ModelOf(Spreading, optional=True),
        "A model from `dw.spreading`, or None. It starts from the selected nodes, and uses the "
        "events of the selected time that pass the filters.",
        label="Tracing",
    )
    sampling: Sampler = setting(
        Stratified(), kinds.ModelOf(Sampler), "A model from `dw.sampling`.", label="Event sampling"
    )
    embedding: Embedder = setting(
        Node2Vec(), kinds.ModelOf(Embedder), "A model from `dw.embedding`.", label="Node embedding"
    )
    node_sampling: NodeSampler = setting(
        ContextAware(),
        kinds.ModelOf(NodeSampler),
        "A model from `dw.node_sampling`.",
        label="Node sampling",
    )
    snapshots: SnapshotEmbedder = setting(
        Snapshots(),
        kinds.ModelOf(SnapshotEmbedder),
        "A `dw.embedding.Snapshots` model.",
        label="Snapshots",
    )
    flow: GraphFlow = setting(
        GraphFlow(), kinds.ModelOf(GraphFlow), "A `dw.flow.GraphFlow` model.", label="Flow"
    )
    patterns: Evolution = setting(
        Evolution(), kinds.ModelOf(Evolution), "A `dw.patterns.Evolution` model.", label="Patterns"
    )
    rows_by_arrival: bool = setting(
        True,
        kinds.Switch(),
        "Whether the nodes that a trace reaches take the top rows, the earliest or likeliest first.",
        label="reached rows first",
        tooltip="Order the rows by arrival, or by risk",
        in_browser=True,
    )
    graph_path: str = setting(
        "shortest",
        kinds.Choice({"shortest": "shortest path", "earliest": "earliest", "return": "return"}),
        'The path between two selected nodes: the "shortest" whatever the times, the "earliest" '
        'chain of events from the first to the second, or the earliest "return" from the second.',
        label="Path",
        in_browser=True,
    )
    drift: bool = setting(
        False,
        kinds.Switch(),
        "Whether the embedding's points move towards their partners in the brush or the current slice.",
        label="follow time",
        tooltip="Move each point towards its partners in the brush or the current slice",
        in_browser=True,
    )
    carving: float = setting(
        0.0,
        kinds.Rate(),
        "How much room the flow takes from calm slices, from 0 to 1.",
        label="Carving",
        tooltip="Give less room to calm slices",
        in_browser=True,
    )
    flow_stage: _Stage = setting(
        "final",
        kinds.Choice(
            {
                "final": "streams",
                "lic": "blurred colours",
                "lines": "a line per node",
                "tiles": "a tile per rank",
            }
        ),
        'The step of the flow that is drawn: "tiles", "lines", "lic" or "final".',
        label="Drawn as",
    )
    flow_ranks: str = setting(
        "present",
        kinds.Choice({"present": "those in use", "all": "all"}),
        'The ranks that the flow shows: those that "present" nodes reach, or "all".',
        label="Ranks",
    )
    flow_energy: _Energy = setting(
        "gradient",
        kinds.Choice({name: f"change by {name}" for name in ("gradient", "entropy", "inversions")}),
        'What carving and the critical slices follow: "gradient", "entropy" or "inversions".',
        label="Energy",
        in_browser=True,
    )
    pattern_colors: str = setting(
        "own",
        kinds.Choice({"own": "their own", "groups": "as for groups"}),
        'The colours of the patterns: their "own", or those that "groups" have.',
        label="Colours",
    )
    node_size: str = setting(
        "events",
        kinds.Choice({name: f"size by {name}" for name in ("events", "degree", "betweenness")}),
        'What a point\'s area follows: "events", "degree" or "betweenness".',
        label="Node size",
    )
    graph_mode: str = setting(
        "overlay",
        kinds.Choice(
            {"overlay": "overlaid", "side by side": "side by side", "sample": "sample alone"}
        ),
        'The sample as an "overlay", "side by side" with the original, or the "sample" alone.',
        label="Sample and original",
        in_browser=True,
    )
    compare: str = setting(
        "sample",
        kinds.Choice(
            {"sample": "the node sample"}
            | {name: name for name in ("node samplers", "event samplers", "slicings")}
        ),
        'What the comparison shows: the node "sample" beside the original, or all "node samplers", '
        '"event samplers" or "slicings".',
        label="What to compare",
    )
    show_components: bool = setting(
        True,
        kinds.Switch(),
        "Whether the comparison splits a community's kept nodes by the sample's own components.",
        label="the sample's components",
    )
    layout_seed: int = setting(0, kinds.Count(0), "The seed of the graph's layout.")
    show_disks: bool = setting(
        False,
        kinds.Switch(),
        "Whether the embedding shows the Poisson disks of a ContextAware sample.",
        label="disks",
        tooltip="Show the disk that each kept node rules out",
        in_browser=True,
    )
    max_events: int = setting(
        1_000_000,
        kinds.Count(100),
        "The most events sent to the browser. Beyond it, detail comes on zoom.",
    )
    paused: bool = setting(
        False, kinds.Switch(), "Whether the picture of a stream stands still.", transient=True
    )
    height: int = setting(
        USUAL_HEIGHT,
        kinds.Count(200, 100_000),
        "The height of the main panel, in pixels.",
        in_browser=True,
    )
    fit_screen: bool = setting(
        True,
        kinds.Switch(),
        "Whether up to three views share one screen. A `height` of your own turns this off.",
        in_browser=True,
    )
    theme: str = setting(
        "auto",
        kinds.Choice({"auto": "automatic", "light": "light", "dark": "dark"}),
        '"light", "dark", or "auto" to follow the notebook.',
        label="Theme",
        in_browser=True,
    )

    def unfiltered(self) -> "Settings":
        """Return the settings without the filters and the order that the browser applies by itself."""
        filters = Filters(dict.fromkeys(self.filters, OPEN_RANGE))
        return replace(self, filters=filters, min_pair_events=1, focus=(), rows_by_arrival=False)


def _collect_declarations() -> dict[str, Declaration]:
    declarations = {}
    for settings_field in fields(Settings):
        if declaration := settings_field.metadata.get("setting"):
            declaration.kind.name = settings_field.name
            declarations[settings_field.name] = declaration
    return declarations


SETTINGS = _collect_declarations()
GESTURES = tuple(name for name, declaration in SETTINGS.items() if declaration.gesture)
LASTING = tuple(name for name, declaration in SETTINGS.items() if not declaration.transient)
