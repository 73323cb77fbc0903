"""Payloads of the views over time."""

import pandas as pd

from ..cache import Analysis, step
from ..steps import event_groups as _event_groups
from ..steps import slices as _slices
from ..steps import timeline as _timeline
from ..wire import Json, packed, packed_codes, packed_column
from .common import MOST_TOOLTIP_COLUMNS, codec_of


@step
def events(analysis: Analysis) -> Json:
    """A position is a time's offset or, when sliced, the slice's number."""
    drawable = _timeline.drawable(analysis)
    net, codec = drawable.network, codec_of(analysis)
    table = net._data.events
    columns = list(table.extra.items())[:MOST_TOOLTIP_COLUMNS]
    if analysis.net._data.events.weight is not None and not analysis.net._data.events.merged:
        columns.insert(0, ("weight", pd.Series(table.weight)))
    return {
        "source": packed_codes(table.source, net.n_nodes),
        "target": packed_codes(table.target, net.n_nodes),
        "position": packed(table.time, "float64") if drawable.sliced else codec.offsets(table.time),
        "end": None if table.end is None else codec.offsets(table.end),
        "count": None if table.count is None else packed(table.count, "uint32"),
        "columns": [packed_column(*column) for column in columns],
        "sliced": drawable.sliced,
        "merged": drawable.merged,
        "filtered": drawable.filtered,
        "partial": drawable.partial,
        "note": drawable.note,
        "step": drawable.step and float(drawable.step),
    }


@step
def rows(analysis: Analysis) -> Json:
    return {"ofNode": packed(_timeline.rows(analysis), "int32")}


@step
def ranking(analysis: Analysis) -> Json:
    found = _timeline.ranking(analysis)
    return {"rank": packed(found.rank, "int32"), "eligible": found.eligible}


def shows_slices(analysis: Analysis) -> bool:
    settings = analysis.settings
    chosen = settings.slicing is not None or settings.current_slice is not None
    return chosen or bool(settings.selected_slices) or _slices.is_sliced(analysis)


@step
def slices(analysis: Analysis) -> Json:
    found = _slices.slices(analysis)
    return {"bounds": codec_of(analysis).offsets(found._edges), "summary": repr(found)}


@step
def activity(analysis: Analysis) -> Json:
    cells = _timeline.activity(analysis)
    return {
        "slice": packed(cells.slice, "uint32"),
        "node": packed_codes(cells.node, analysis.net.n_nodes),
        "count": packed(cells.count, "uint32"),
        "full": cells.full,
        "leftOut": cells.left_out,
    }


@step
def event_groups(analysis: Analysis) -> Json:
    found = _event_groups.event_groups(analysis)
    shown = found and {
        "names": found.names,
        "colors": found.colors,
        "ofEvent": packed(found.of_node, "uint16"),
    }
    return {"choices": _event_groups.event_columns(analysis.net), "shown": shown}
