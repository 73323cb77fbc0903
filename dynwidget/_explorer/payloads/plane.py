"""The payloads that the views of points in a plane share."""

from typing import TypedDict

import numpy as np

from ..._core import Model
from ..._graph import path_statistics_of
from ..._groups import MEASURES
from ...embedding import _PROJECTION_NAMES, Embedding
from ..cache import Analysis, step
from ..steps.node_sample import node_sample
from ..steps.places import drawn_edges
from ..wire import Float32Array, Float64Array, Uint8Array, pack_float32, pack_float64, pack_uint8


class PointsPayload(TypedDict):
    """An embedding as x, y, x, y, ..., and how it was made."""

    xy: Float64Array
    caption: str


def pack_points(embedding: Embedding, model: Model) -> PointsPayload:
    """Pack the projection of an embedding that this model made."""
    return {
        "xy": pack_float64(embedding.xy.ravel()),
        "caption": f"{type(model).__name__}, by {_PROJECTION_NAMES[embedding._method]}",
    }


class NodeSizesPayload(TypedDict):
    """What a point's area follows. Without `values`, the browser counts the selected events."""

    name: str
    values: Float64Array | None


@step
def node_sizes_payload(analysis: Analysis) -> NodeSizesPayload:
    """Pack the measure that `node_size` names."""
    measure = analysis.settings.node_size
    if measure == "events":
        return {"name": measure, "values": None}
    is_estimated = measure == "betweenness" and path_statistics_of(analysis.net).estimated
    return {
        "name": f"estimated {measure}" if is_estimated else measure,
        "values": pack_float64(MEASURES[measure](analysis.net)),
    }


class NodeSamplePayload(TypedDict):
    """Whether each node, and each edge of the graph, is kept, and any disk round each node."""

    count: int
    nodes: Uint8Array
    edges: Uint8Array
    radii: Float32Array | None


@step
def node_sample_payload(analysis: Analysis) -> NodeSamplePayload:
    """Pack the node sample, of which there must be one."""
    sample = node_sample(analysis)
    assert sample is not None
    radii = None
    if sample.radii is not None:
        radius_of_node = np.zeros(analysis.net.n_nodes)
        radius_of_node[sample._choice.nodes] = sample.radii
        radii = pack_float32(radius_of_node)
    return {
        "count": len(sample),
        "nodes": pack_uint8(sample.mask),
        "edges": pack_uint8(sample._keeps(*drawn_edges(analysis))),
        "radii": radii,
    }
