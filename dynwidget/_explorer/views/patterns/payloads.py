"""The payload of the patterns view."""

import numpy as np

from ...cache import Analysis, step
from ...steps import slices as _slices
from ...wire import Json, packed, packed_codes
from . import steps as _patterns


@step
def patterns(analysis: Analysis) -> Json:
    found, net = _patterns.drawn(analysis), _slices.slices(analysis).numbered
    circle, table = found.circle_of_node, net._data.events
    table = table.take((circle[table.source] >= 0) | (circle[table.target] >= 0))
    # Past the budget, the browser gets the edges of the current slice alone.
    only = (
        None if len(table) <= analysis.settings.max_events else analysis.settings.current_slice or 0
    )
    if only is not None:
        table = table.take(np.flatnonzero(table.time == only)[: analysis.settings.max_events])
    return {
        "onlySlice": only,
        "names": found.names,
        "leftOut": found.left_out,
        "xy": packed(found.xy.ravel(), "float32"),
        "radius": packed(found.radius, "float32"),
        "ofNode": packed(circle, "int32"),
        "kinds": [
            {"name": name, "glyph": glyph, "color": color}
            for (name, glyph), color in zip(found.patterns.items(), found.colors, strict=True)
        ],
        "cells": {
            name: packed(column, "float32" if name == "score" else "int32")
            for name, column in found.cells.items()
        },
        "edges": {
            "slice": packed(table.time, "uint32"),
            "source": packed_codes(table.source, net.n_nodes),
            "target": packed_codes(table.target, net.n_nodes),
        },
    }
