"""What the browser needs to draw, as one trait for each part that changes on its own."""

from collections.abc import Callable

from ..cache import Analysis
from ..views.comparison import payloads as comparison
from ..views.flow import payloads as flow
from ..views.patterns import payloads as patterns
from ..wire import Json
from . import common, plane, stream, timeline

Payload = Callable[[Analysis], Json]

_ALWAYS: dict[str, Payload] = {
    "_network": common.network,
    "_groups": common.groups,
    "_controls": common.controls,
    "_events": timeline.events,
}
_OF_VIEW: dict[str, dict[str, Payload]] = {
    "msv": {
        "_rows": timeline.rows,
        "_ranking": timeline.ranking,
        "_event_groups": timeline.event_groups,
    },
    "activity": {
        "_rows": timeline.rows,
        "_slices": timeline.slices,
        "_activity": timeline.activity,
    },
    "embedding": {"_embedding": plane.embedding, "_node_sizes": plane.node_sizes},
    "snapshots": {"_slices": timeline.slices, "_snapshots": plane.snapshots},
    "graph": {
        "_graph": plane.graph,
        "_graph_events": plane.graph_events,
        "_node_sizes": plane.node_sizes,
    },
    "comparison": {"_comparison": comparison.comparison},
    "flow": {
        "_slices": timeline.slices,
        "_flow": flow.flow,
        "_flow_image": flow.image,
        "_flow_diagrams": flow.diagrams,
    },
    "patterns": {"_slices": timeline.slices, "_patterns": patterns.patterns},
}
_SLICES: dict[str, Payload] = {"_slices": timeline.slices}
_SAMPLE: dict[str, Payload] = {"_node_sample": plane.node_sample}
_STREAM: dict[str, Payload] = {"_stream": stream.stream}

NAMES = tuple(
    {
        name: None
        for part in (_ALWAYS, _SLICES, _SAMPLE, _STREAM, *_OF_VIEW.values())
        for name in part
    }
)


def wanted(analysis: Analysis) -> dict[str, Payload]:
    payloads = dict(_ALWAYS)
    if timeline.shows_slices(analysis):
        payloads |= _SLICES
    if analysis.settings.node_sample_rate < 1:
        payloads |= _SAMPLE
    if analysis.settings.reorders is not None:
        payloads |= _STREAM
    for view in analysis.settings.views:
        payloads |= _OF_VIEW[view]
    return payloads


def made_for(analysis: Analysis) -> dict[str, Json | None]:
    """Every payload, with None for those that no open view needs."""
    return dict.fromkeys(NAMES) | {name: make(analysis) for name, make in wanted(analysis).items()}
