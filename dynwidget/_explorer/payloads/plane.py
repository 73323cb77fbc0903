"""Payloads of the views that put points in a plane."""

import numpy as np
import pandas as pd

from ..._core import pair_keys
from ..._graph import path_statistics_of
from ..._groups import MEASURES, RAMP
from ...embedding import _PROJECTION_NAMES, Embedding
from ...model import Model
from ..cache import Analysis, step
from ..steps import node_sample as _node_sample
from ..steps import places as _places
from ..steps import slices as _slices
from ..steps import timeline as _timeline
from ..wire import Json, packed, packed_codes


def _points(found: Embedding, model: Model) -> Json:
    return {
        "xy": packed(found.xy.ravel(), "float64"),
        "caption": f"{type(model).__name__}, by {_PROJECTION_NAMES[found._method]}",
    }


@step
def embedding(analysis: Analysis) -> Json:
    return _points(_places.embedding(analysis), analysis.settings.embedding)


@step
def snapshots(analysis: Analysis) -> Json:
    points, cut = (
        _points(_places.snapshots(analysis), analysis.settings.snapshots),
        _slices.slices(analysis),
    )
    table = cut.numbered._data.events
    return {
        **points,
        "events": packed(np.bincount(table.time, table.count, len(cut)), "float64"),
        "ramp": RAMP,
    }


@step
def graph(analysis: Analysis) -> Json:
    ends = np.column_stack(_places.drawn_edges(analysis)).ravel()
    return {
        "xy": packed(_places.layout(analysis).ravel(), "float32"),
        "ends": packed_codes(ends, analysis.net.n_nodes),
        "leftOut": _places.edges_left_out(analysis),
    }


@step
def graph_events(analysis: Analysis) -> Json:
    """The edge of each event, or -1 for a self-loop, so that the graph can follow the brush."""
    table = _timeline.drawable(analysis).network._data.events
    edges = pd.Index(pair_keys(*_places.drawn_edges(analysis)))
    return {"edge": packed(edges.get_indexer(pair_keys(table.source, table.target)), "int32")}


@step
def node_sizes(analysis: Analysis) -> Json:
    name, net = analysis.settings.node_size, analysis.net
    if name == "events":
        return {"name": name, "values": None}
    rough = name == "betweenness" and path_statistics_of(net).estimated
    return {
        "name": f"estimated {name}" if rough else name,
        "values": packed(MEASURES[name](net), "float64"),
    }


@step
def node_sample(analysis: Analysis) -> Json:
    sample = _node_sample.node_sample(analysis)
    assert sample is not None
    radii = np.zeros(analysis.net.n_nodes)
    if sample.radii is not None:
        radii[sample._choice.nodes] = sample.radii
    return {
        "count": len(sample),
        "nodes": packed(sample.mask, "uint8"),
        "edges": packed(sample._keeps(*_places.drawn_edges(analysis)), "uint8"),
        "radii": None if sample.radii is None else packed(radii, "float32"),
    }
