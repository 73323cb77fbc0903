"""What the browser needs for the flow view."""

from typing import TypedDict, get_args

from ....flow import _Energy
from ...cache import Analysis, step
from ...wire import (
    Codes,
    Float32Array,
    Float64Array,
    Int32Array,
    Uint8Array,
    Uint16Array,
    pack_codes,
    pack_float32,
    pack_float64,
    pack_int32,
    pack_uint8,
    pack_uint16,
)
from . import steps
from .constants import Constants

_IMAGE_WIDTH = 1400
_IMAGE_HEIGHT = 440


class FlowLegend(TypedDict):
    """The groups that colour the streams."""

    title: str
    names: list[str]
    colors: list[str]


class EnergyPayload(TypedDict):
    """One kind of energy in each slice, the slices' widths at full carving, and its peaks."""

    values: Float32Array
    widths: Float64Array
    critical: list[int]


class FlowPayload(TypedDict):
    """`ranks` and `values` have a row for each slice, with a column for each of `nodes`."""

    nodes: Int32Array
    ranks: Codes
    drawnRanks: int
    values: Float32Array
    metric: str
    note: str
    legend: FlowLegend
    energies: dict[_Energy, EnergyPayload]


@step
def flow_payload(analysis: Analysis) -> FlowPayload:
    """Pack the ranks and the energies."""
    flow = steps.flow(analysis)
    metric = analysis.settings.flow.metric
    groups = flow._groups
    return {
        "nodes": pack_int32(flow._codes),
        "ranks": pack_codes(flow.ranks.ravel(), len(flow._codes)),
        "drawnRanks": steps.rank_count(analysis),
        "values": pack_float32(flow.values.ravel()),
        "metric": metric if isinstance(metric, str) else getattr(metric, "__name__", "metric"),
        "note": flow.note,
        "legend": {"title": groups.title, "names": groups.names, "colors": groups.colors},
        "energies": {
            kind: {
                "values": pack_float32(flow.energy(kind)),
                "widths": pack_float64(flow.widths(1, kind)),
                "critical": flow.critical(Constants.CRITICAL_SLICES, kind),
            }
            for kind in get_args(_Energy)
        },
    }


class FlowImagePayload(TypedDict):
    """The picture with the axis that it was drawn on, so that it can stretch until the next comes."""

    pixels: Uint8Array
    width: int
    places: Float64Array
    span: tuple[float, float]


@step
def image_payload(analysis: Analysis) -> FlowImagePayload:
    """Render and pack the part of the flow that is in view."""
    return {
        "pixels": pack_uint8(steps.render(analysis, _IMAGE_WIDTH, _IMAGE_HEIGHT).ravel()),
        "width": _IMAGE_WIDTH,
        "places": pack_float64(steps.slice_positions(analysis)),
        "span": steps.span_in_view(analysis),
    }


class DiagramPayload(TypedDict):
    """The graph of one slice. `ends` are positions in `nodes`."""

    slice: int
    nodes: Int32Array
    xy: Float32Array
    ends: Uint16Array
    negative: Uint8Array
    leftOut: int


class FlowDiagramsPayload(TypedDict):
    """The selected slices' graphs, and the curves from each to the next.

    A curve is a node, and the heights of its two middle points.
    """

    diagrams: list[DiagramPayload]
    bundles: list[list[tuple[int, float, float]]]


@step
def diagrams_payload(analysis: Analysis) -> FlowDiagramsPayload:
    """Pack the diagrams of the selected slices."""
    opened = steps.slice_diagrams(analysis)
    return {
        "diagrams": [
            {
                "slice": number,
                "nodes": pack_int32(diagram.nodes),
                "xy": pack_float32(diagram.xy.ravel()),
                "ends": pack_uint16(diagram.ends.ravel()),
                "negative": pack_uint8(diagram.negative),
                "leftOut": diagram.left_out,
            }
            for number, diagram in zip(opened.numbers, opened.diagrams, strict=True)
        ],
        "bundles": [
            list(zip(nodes.tolist(), first.tolist(), second.tolist(), strict=True))
            for nodes, first, second in steps.bundles(analysis)
        ],
    }
