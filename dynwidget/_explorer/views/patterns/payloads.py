"""What the browser needs for the patterns view."""

from typing import TypedDict

import numpy as np

from ...._core import Array, EventTable
from ...cache import Analysis, step
from ...steps.slices import time_slices
from ...wire import (
    Codes,
    Float32Array,
    Int32Array,
    Uint32Array,
    pack_codes,
    pack_float32,
    pack_int32,
    pack_uint32,
)
from .steps import pattern_map


class PatternKind(TypedDict):
    """A pattern, with its glyph as edges between the corners of a pentagon."""

    name: str
    glyph: list[tuple[int, int]]
    color: str


class PatternCells(TypedDict):
    """A row for each community in each slice, by slice and then by circle.

    `pattern` and `previous` index the kinds, and are -1 where the community is absent.
    """

    slice: Int32Array
    circle: Int32Array
    pattern: Int32Array
    previous: Int32Array
    change: Int32Array
    size: Int32Array
    pieces: Int32Array
    matched: Int32Array
    score: Float32Array


class PatternEdges(TypedDict):
    """The real edges behind the glyphs."""

    slice: Uint32Array
    source: Codes
    target: Codes


class PatternsPayload(TypedDict):
    """The communities as circles. `ofNode` is each node's circle, or -1.

    `onlySlice` is the one slice that `edges` holds, if those of all slices were too many.
    """

    names: list[str]
    onlySlice: int | None
    leftOut: int
    xy: Float32Array
    radius: Float32Array
    ofNode: Int32Array
    kinds: list[PatternKind]
    cells: PatternCells
    edges: PatternEdges


@step
def patterns_payload(analysis: Analysis) -> PatternsPayload:
    """Pack the circles, their patterns and their edges."""
    circles = pattern_map(analysis)
    cells = circles.cells
    edges, only_slice = _edges_within_budget(analysis, circles.circle_of_node)
    return {
        "names": circles.names,
        "onlySlice": only_slice,
        "leftOut": circles.left_out,
        "xy": pack_float32(circles.xy.ravel()),
        "radius": pack_float32(circles.radius),
        "ofNode": pack_int32(circles.circle_of_node),
        "kinds": [
            {"name": name, "glyph": list(glyph), "color": color}
            for (name, glyph), color in zip(circles.patterns.items(), circles.colors, strict=True)
        ],
        "cells": {
            "slice": pack_int32(cells["slice"]),
            "circle": pack_int32(cells["circle"]),
            "pattern": pack_int32(cells["pattern"]),
            "previous": pack_int32(cells["previous"]),
            "change": pack_int32(cells["change"]),
            "size": pack_int32(cells["size"]),
            "pieces": pack_int32(cells["pieces"]),
            "matched": pack_int32(cells["matched"]),
            "score": pack_float32(cells["score"]),
        },
        "edges": {
            "slice": pack_uint32(edges.time),
            "source": pack_codes(edges.source, analysis.net.n_nodes),
            "target": pack_codes(edges.target, analysis.net.n_nodes),
        },
    }


def _edges_within_budget(
    analysis: Analysis, circle_of_node: Array
) -> tuple[EventTable, int | None]:
    """Return the edges that touch a circle or, if too many, the current slice's and its number."""
    budget = analysis.settings.max_events
    edges = time_slices(analysis).numbered._data.events
    edges = edges.take((circle_of_node[edges.source] >= 0) | (circle_of_node[edges.target] >= 0))
    if len(edges) <= budget:
        return edges, None
    current = analysis.settings.current_slice or 0
    return edges.take(np.flatnonzero(edges.time == current)[:budget]), current
