"""The payloads that the toolbar, the legend and every view use."""

import itertools
from typing import TypedDict

from ..._groups import COMPUTED
from ..cache import Analysis, step
from ..steps.groups import groups_remark, node_groups
from ..time_codec import ClockInfo
from ..wire import Column, Int32Array, Uint16Array, pack_column, pack_int32, pack_uint16

_serials = itertools.count()


class NetworkPayload(TypedDict):
    """The nodes and the clock. The counts are of the whole log, even where this is an overview.

    `serial` tells one full state of a stream from the next. `ids` is null if the labels are
    the ids, and those are text. `filterColumns` names what `filters` may use.
    """

    labels: list[str]
    ids: Column | None
    attributes: list[str]
    columns: list[Column]
    serial: int
    nodeCount: int
    eventCount: int
    directed: bool
    static: bool
    clock: ClockInfo
    notes: list[str]
    filterColumns: list[str]


@step
def network_payload(analysis: Analysis) -> NetworkPayload:
    """Pack what is known of the network before any model has run."""
    source = analysis.source
    net = source.network
    columns = list(net._data.nodes.items())
    ids = net._data.nodes.index.to_series()
    attribute_names = [str(name) for name, _ in columns]
    return {
        "labels": net._data.labels,
        "ids": None if net._data.labels == ids.tolist() else pack_column("id", ids),
        "attributes": list(dict.fromkeys([*attribute_names, *COMPUTED])),
        "columns": [pack_column(name, values) for name, values in columns],
        "serial": next(_serials),
        "nodeCount": source.totals.n_nodes,
        "eventCount": source.totals.n_events,
        "directed": net.directed,
        "static": net.static,
        "clock": source.time_codec.describe(),
        "notes": [*net.notes, net.credit] if net.credit else list(net.notes),
        "filterColumns": source.filter_columns(analysis.settings.max_events),
    }


class GroupsPayload(TypedDict):
    """The groups that colour the nodes. A legend lists the first `listed` of them.

    `value` is equal for the nodes of one group, even where the legend folds groups together, and
    -1 where it is missing.
    """

    title: str
    remark: str
    names: list[str]
    listed: int
    colors: list[str]
    ofNode: Uint16Array
    value: Int32Array


@step
def groups_payload(analysis: Analysis) -> GroupsPayload:
    """Pack the groups of `color`."""
    groups = node_groups(analysis)
    return {
        "title": groups.title,
        "remark": groups_remark(analysis),
        "names": groups.names,
        "listed": len(groups.listed),
        "colors": groups.colors,
        "ofNode": pack_uint16(groups.of_node),
        "value": pack_int32(groups.value),
    }
