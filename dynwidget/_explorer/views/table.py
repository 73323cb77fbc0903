"""The table of nodes, pairs or events. The browser counts and sorts them by itself."""

from typing import Any

import numpy as np
import pandas as pd

from ... import metrics
from ..._core import format_count, is_number, value_ranks
from ...network import Network
from ...spreading import Arrivals, Outbreaks
from ..cache import Analysis
from ..drawing.sheet import Sheet
from ..drawing.style import (
    INK,
    MUTED,
    POINTS_PER_INCH,
    RULE,
    inches_of,
    shortened,
    show_message,
)
from ..steps.baseline import CHANGES, rates
from ..steps.filtering import baseline_network, filtered_network
from ..steps.selection import selected_event_mask
from ..steps.tracing import is_tracing, trace, trace_shades
from ..view import Legend, View

_ROW_POINTS = 13
_LETTER_POINTS = 5
_NODE_COLUMNS = ("node", "source", "target", "via")


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Write the first rows, and the first columns, that there is room for."""
    table = _sorted(analysis, _table_of(analysis))
    width, height = np.array(inches_of(figure)) * POINTS_PER_INCH
    n_rows = max(int(0.85 * height / _ROW_POINTS) - 1, 1)
    axes = figure.add_subplot()
    axes.set_axis_off()
    axes.set(xlim=(0, width), ylim=(n_rows + 0.5, -0.5))
    if table.empty:
        show_message(axes, "No events")
        return []
    axes.axhline(0.5, color=RULE, linewidth=0.6)
    data = analysis.net._data
    label_of_id = dict(zip(data.nodes.index, data.labels, strict=True))
    left = 0.0
    for name, values in table.head(n_rows).items():
        if name in _NODE_COLUMNS:
            values = values.map(lambda node: label_of_id.get(node, str(node)), na_action="ignore")
        texts = [shortened(str(name)), *map(_cell_text, values)]
        right = left + _LETTER_POINTS * max(map(len, texts))
        if right > width and left > 0:
            break
        x, side = (right, "right") if values.dtype.kind in "iuf" else (left, "left")
        for row, text in enumerate(texts):
            axes.text(x, row, text, ha=side, va="center", size=7.5, color=INK if row else MUTED)
        left = right + 2 * _LETTER_POINTS
    axes.set_title(_title(analysis, len(table), n_rows))
    return []


def _title(analysis: Analysis, n_rows: int, most_rows: int) -> str:
    settings = analysis.settings
    title = format_count(n_rows, settings.table_rows.removesuffix("s"))
    if n_rows > most_rows:
        title = f"The first {most_rows} of {title}"
    is_of_trace = settings.table_rows == "nodes" and is_tracing(analysis)
    if settings.baseline_range is not None and settings.table_rows != "events" and not is_of_trace:
        title += f"; change in {rates(analysis).unit}"
    return title


def _table_of(analysis: Analysis) -> pd.DataFrame:
    result = trace(analysis) if analysis.settings.table_rows == "nodes" else None
    if result is not None:
        return _traced_nodes(analysis, result)
    net = filtered_network(analysis)
    if analysis.settings.table_rows == "events":
        return net.events
    tabulate = _nodes_of if analysis.settings.table_rows == "nodes" else _pairs_of
    table = tabulate(net)
    baseline = baseline_network(analysis)
    if baseline is None:
        return table.reset_index()
    before = tabulate(baseline._with_events(selected_event_mask(analysis, baseline)))["events"]
    table = table.reindex(table.index.union(before.index, sort=False))
    table["events"] = table["events"].fillna(0).astype(int)
    before = before.reindex(table.index, fill_value=0)
    counts = (table["events"].to_numpy(), before.to_numpy())
    comparison = {
        "baseline": before,
        "change": rates(analysis).difference(*counts),
        " ": np.array(CHANGES)[rates(analysis).changes(*counts)],
    }
    for name, values in reversed(comparison.items()):
        table.insert(table.columns.get_loc("events") + 1, name, values, allow_duplicates=True)
    return table.reset_index()


def _traced_nodes(analysis: Analysis, result: Arrivals | Outbreaks) -> pd.DataFrame:
    """Return the drawn nodes that are reached by the current slice, the earliest or likeliest first."""
    shades = pd.Series(trace_shades(analysis), analysis.net.nodes.index).dropna()
    if isinstance(result, Arrivals):
        table = result.table[result.table.index.isin(shades.index)]
    else:
        table = (1 - shades.sort_values(kind="stable")).to_frame("risk")
    attributes = result._whole.nodes.drop(columns=["node", *table.columns], errors="ignore")
    return table.join(attributes).rename_axis("node").reset_index()


def _nodes_of(net: Network) -> pd.DataFrame:
    """Return the nodes that have events, with their attributes first."""
    counts = _without_idle_columns(metrics.nodes(net), net)
    attributes = net.nodes.drop(columns=["node", *counts.columns], errors="ignore")
    table = pd.concat([attributes.iloc[:, :2], counts, attributes.iloc[:, 2:]], axis=1)
    return table[counts["events"] > 0].rename_axis("node")


def _pairs_of(net: Network) -> pd.DataFrame:
    return _without_idle_columns(metrics.pairs(net), net).set_index(["source", "target"])


def _without_idle_columns(table: pd.DataFrame, net: Network) -> pd.DataFrame:
    """Leave out the columns that say nothing of a network of this kind."""
    events = net._data.events
    is_idle = {
        "sent": not net.directed,
        "received": not net.directed,
        "weight": events.weight is None,
        "duration": events.end is None,
        "first": net.static,
        "last": net.static,
    }
    return table[[name for name in table.columns if not is_idle.get(name)]]


def _sorted(analysis: Analysis, table: pd.DataFrame) -> pd.DataFrame:
    settings = analysis.settings
    column_of_text = {str(name): name for name in table.columns}
    if settings.table_sort in column_of_text:
        values = table[column_of_text[settings.table_sort]]
        is_ascending = settings.table_ascending
    elif settings.table_rows == "nodes" and is_tracing(analysis):
        return table
    else:
        is_ascending = settings.table_rows == "events"
        values = table["time" if is_ascending else "events"]
    if values.dtype.kind not in "iufmM":
        values = pd.Series(value_ranks(values)).where(values.notna())
    return table.loc[values.sort_values(ascending=is_ascending, kind="stable").index]


def _cell_text(value: Any) -> str:
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if is_number(value):
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    if isinstance(value, pd.Timestamp):
        return f"{value:%Y-%m-%d %H:%M:%S}".removesuffix(":00").removesuffix(" 00:00")
    return shortened(str(value))


VIEW = View(
    title="Table",
    help=(
        "The nodes, pairs or events of the selection, after the filters and never sampled. Click a "
        "heading to sort, and a row to select its nodes. A timeline spans the time in view, scaled "
        "to its own peak, and is dark in the selected time."
    ),
    models=("spreading",),
    payloads={},
    draw=draw,
    figure_size=(8, 4.5),
    shows_groups=False,
)
