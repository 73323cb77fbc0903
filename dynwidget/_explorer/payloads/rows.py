"""The payloads of the rows, and of the folds of the axis that they run along."""

from typing import TypedDict

import numpy as np

from ..cache import Analysis, step
from ..steps.placement import time_folding, time_slot
from ..steps.rows import describe_order, node_activity, node_rows, row_layout
from ..wire import Float64Array, Int32Array, pack_float64, pack_int32


class RowsPayload(TypedDict):
    """The row of each node, or -1 if the node sample drops it. Bands of other nodes come last.

    `edges` says where each row begins and the last ends, or is null if all are 1 high. `busiest`
    lists the nodes from the most events down.
    """

    ofNode: Int32Array
    bands: list[str]
    edges: Float64Array | None
    busiest: Int32Array
    order: str


@step
def rows_payload(analysis: Analysis) -> RowsPayload:
    """Pack the rows."""
    layout = row_layout(analysis)
    return {
        "ofNode": pack_int32(node_rows(analysis)),
        "bands": layout.bands,
        "edges": None if layout.is_even else pack_float64(layout.edges),
        "busiest": pack_int32(np.argsort(-node_activity(analysis), kind="stable")),
        "order": describe_order(analysis),
    }


class FoldInfo(TypedDict):
    """A stretch of time that is drawn only `width` long. A gap has no events in it."""

    start: float
    stop: float
    width: float
    isGap: bool


class AxisPayload(TypedDict):
    """The folds of continuous time, in order, and the stretch that one instant stands for."""

    folds: list[FoldInfo]
    slot: float


@step
def axis_payload(analysis: Analysis) -> AxisPayload:
    """Pack the folds."""
    # Folds count from the overview's first event, and the browser from the log's.
    shift = float(analysis.net._data.first_time - analysis.source.time_codec.origin)
    folds = [
        FoldInfo(
            start=float(fold.start + shift),
            stop=float(fold.stop + shift),
            width=float(fold.width),
            isGap=fold.is_gap,
        )
        for fold in time_folding(analysis).folds
    ]
    return {"folds": folds, "slot": time_slot(analysis)}
