"""Payloads that every view uses."""

import itertools

from ..._groups import COMPUTED, SOURCE, TARGET
from ...scans import Scan
from ..cache import Analysis, step
from ..model_controls import FAMILIES, describe_family
from ..steps import groups as _groups
from ..views import VIEWS
from ..wire import Json, TimeCodec, packed, packed_column

MOST_TOOLTIP_COLUMNS = 8
_serials = itertools.count()


def codec_of(analysis: Analysis) -> TimeCodec:
    return TimeCodec.of(analysis.net, analysis.unwatched.source)


@step
def network(analysis: Analysis) -> Json:
    net, source = analysis.net, analysis.settings.source
    columns = list(net._data.nodes.items())
    return {
        "labels": net._data.labels,
        "attributes": list(dict.fromkeys([*(str(name) for name, _ in columns), *COMPUTED])),
        "columns": [packed_column(*column) for column in columns[:MOST_TOOLTIP_COLUMNS]],
        "serial": next(_serials),
        "eventCount": source.n_events if isinstance(source, Scan) else net.n_events,
        "nodeCount": source.n_nodes if isinstance(source, Scan) else net.n_nodes,
        "directed": net.directed,
        "static": net.static,
        "clock": codec_of(analysis).describe(net),
        "notes": [*net.notes, *filter(None, [net.credit])],
    }


@step
def groups(analysis: Analysis) -> Json:
    found = _groups.groups(analysis)
    return {
        "title": found.title,
        "names": found.names,
        "listed": len(found.listed),
        "colors": found.colors,
        "ofNode": packed(found.of_node, "uint16"),
        "value": packed(found.value, "int32"),
        "ends": [SOURCE, TARGET],
    }


@step
def controls(analysis: Analysis) -> Json:
    settings = analysis.settings
    return {
        "views": [{"name": name, **view._asdict()} for name, view in VIEWS.items()],
        "families": [
            describe_family(trait, getattr(settings, trait), analysis.net) for trait in FAMILIES
        ],
    }
