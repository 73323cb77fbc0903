"""Which row each node has in the views over time, and how tall it is."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core import Array, inverse_permutation
from ..._groups import follows_colors, group_order
from ...ordering import Blocks, _rows_of
from ..cache import Analysis, step
from ..style import FOCUS_SHARE, REACHED_SHARE
from .events import band_names, source_detail
from .filtering import passing_detail
from .groups import node_groups
from .node_sample import node_sample
from .tracing import is_tracing, traced_nodes

# With more rows than this, a row of the usual panel is thinner than a pixel.
_MOST_EQUAL_ROWS = 400
# No row is taller than this many times the mean, or than this share of all if that is less.
_MOST_TIMES_MEAN = 60
_MOST_SHARE = 0.025
# The share of the height that each band of other nodes takes.
_BAND_SHARE = 0.06


@step
def all_rows(analysis: Analysis) -> Array:
    """Return the row of each node, before any node sample.

    A stream's new nodes go below the others, so that no row moves until the user asks.
    """
    ordered = _rows_at_last_reorder(analysis)
    new_rows = np.arange(len(ordered), analysis.net.n_nodes, dtype=np.int32)
    return np.concatenate([ordered, new_rows])


@step
def _rows_at_last_reorder(analysis: Analysis) -> Array:
    # The result depends on the number of reorders, and on purpose not on the source.
    _ = analysis.settings.reorders
    net = analysis.unwatched.source.network
    ordering = analysis.settings.ordering
    if isinstance(ordering, Blocks) and follows_colors(ordering):
        return _rows_of(net, ordering.apply(net, groups=group_order(net, analysis.settings.color)))
    return _rows_of(net, ordering)


@step
def sampled_rows(analysis: Analysis) -> Array:
    """Return the row of each node, or -1 if the node sample drops it."""
    sample = node_sample(analysis)
    return all_rows(analysis) if sample is None else _closing_ranks(all_rows(analysis), sample.mask)


@step
def node_rows(analysis: Analysis) -> Array:
    """Return the row of each node, or -1 if it has none. The nodes that a trace reaches go first."""
    rows = _rows_in_focus(analysis)
    leading = leading_nodes(analysis)
    if len(leading) == 0:
        return rows
    places = rows.astype(np.int64)
    places[leading] = np.arange(-len(leading), 0)
    return _closing_ranks(places, (rows >= 0) | analysis.net._data.node_mask(leading))


def leading_nodes(analysis: Analysis) -> Array:
    """Return the nodes that a trace moves to the top rows, even if the node sample drops them."""
    if not analysis.settings.rows_by_arrival or not is_tracing(analysis):
        return np.array([], int)
    return traced_nodes(analysis)


@step
def _rows_in_focus(analysis: Analysis) -> Array:
    """Return the row of each node, or -1 if it has none. Nodes in focus go above their partners."""
    rows = sampled_rows(analysis)
    if not analysis.settings.focus:
        return rows
    is_in_focus = _focus_mask(analysis)
    has_row = is_in_focus.copy()
    events = source_detail(analysis).network._data.events
    has_row[events.source[passing_detail(analysis)]] = True
    has_row[events.target[passing_detail(analysis)]] = True
    return _closing_ranks(rows - len(rows) * is_in_focus, has_row & (rows >= 0))


def _focus_mask(analysis: Analysis) -> Array:
    data = analysis.net._data
    return data.node_mask(data.known_codes_of(analysis.settings.focus))


def _closing_ranks(rows: Array, is_kept: Array) -> Array:
    """Return rows from 0 for the kept nodes, in the order that they have, and -1 for the others."""
    kept_rows = np.full(len(rows), -1, np.int32)
    kept_rows[is_kept] = inverse_permutation(np.argsort(rows[is_kept]))
    return kept_rows


@step
def describe_order(analysis: Analysis) -> str:
    """Return how the rows are ordered, in a few words."""
    ordering = analysis.settings.ordering
    if type(ordering) is not Blocks:
        return f"rows by {type(ordering).__name__}"
    n_blocks = 2 if ordering.by else len(node_groups(analysis).names)
    within = ordering._within_for(analysis.net, n_blocks)
    words = {"length": "shortest lines", "appearance": "first event", "activity": "most events"}
    return f"rows {'in blocks, ' if n_blocks > 1 else ''}by {words[within]}"


@step
def node_activity(analysis: Analysis) -> Array:
    """Return the number of events of each node in the whole log."""
    totals = analysis.source.end_totals(None, analysis.settings.max_events)
    data = analysis.net._data
    if totals is not None:
        return np.bincount(totals.key, totals.both, len(data.nodes))[: len(data.nodes)]
    return data.events_per_node


@dataclass(frozen=True, eq=False)
class RowLayout:
    """The rows from the top down: one for each drawn node, and then any bands of other nodes.

    Attributes:
        nodes: The node on each row.
        bands: The name of each band.
        edges: Where each row begins, and where the last ends. The rows' mean height is 1.
    """

    nodes: Array
    bands: list[str]
    edges: Array

    @property
    def is_even(self) -> bool:
        """Whether all rows have one height."""
        return bool(np.allclose(np.diff(self.edges), 1))

    def without_bands(self) -> "RowLayout":
        """Return the layout in which the nodes' rows take the whole height."""
        if not self.bands:
            return self
        edges = self.edges[: len(self.nodes) + 1]
        return RowLayout(self.nodes, [], edges * len(self.nodes) / edges[-1])

    def level(self, rows: Any) -> Any:
        """Return how far down these rows, or fractions of rows, begin."""
        return np.interp(rows, np.arange(len(self.edges)), self.edges)


@step
def row_layout(analysis: Analysis) -> RowLayout:
    """Return the rows with their heights."""
    rows = node_rows(analysis)
    nodes = np.argsort(rows, kind="stable")[np.count_nonzero(rows < 0) :]
    heights = np.ones(len(nodes))
    if n_leading := len(leading_nodes(analysis)):
        odds = REACHED_SHARE / (1 - REACHED_SHARE)
        heights[:n_leading] = max(1, odds * (len(nodes) - n_leading) / n_leading)
    elif analysis.settings.focus:
        is_in_focus = _focus_mask(analysis)[nodes]
        heights[is_in_focus] = max(1, FOCUS_SHARE * len(nodes) / max(is_in_focus.sum(), 1))
    elif _has_heights_by_activity(analysis, len(nodes)):
        heights = _heights_by_activity(node_activity(analysis)[nodes])
    bands = band_names(analysis)
    heights = np.append(heights, np.full(len(bands), _BAND_SHARE * heights.sum()))
    if len(heights) == 0:
        return RowLayout(nodes, bands, np.arange(2.0))
    return RowLayout(nodes, bands, np.append(0, np.cumsum(heights / heights.mean())))


def _has_heights_by_activity(analysis: Analysis, n_rows: int) -> bool:
    wish = analysis.settings.row_height
    if wish == "auto":
        # A stream's rows would move with every batch.
        return n_rows > _MOST_EQUAL_ROWS and analysis.source.feed is None
    return wish == "activity" and n_rows > 0


def _heights_by_activity(n_events: Array) -> Array:
    """Return heights that grow more slowly than the events, so that quiet nodes keep some room."""
    heights = np.maximum(n_events, 0.25) ** 0.6
    most = min(_MOST_TIMES_MEAN, max(_MOST_SHARE * len(heights), 3)) * heights.mean()
    return np.minimum(heights, most)
