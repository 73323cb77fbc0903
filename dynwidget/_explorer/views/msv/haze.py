"""Whether the events can be read as lines."""

from typing import NamedTuple

import numpy as np

from ...._core import Array
from ...cache import Analysis, step
from ...steps.events import band_names, drawable_events
from ...steps.placement import line_positions
from ...steps.rows import node_rows, row_layout
from .constants import Constants

# A coarse picture of the usual panel.
_COLUMNS = 400
_CELLS = 100
# A line is long if it crosses this share of the height, and so passes over groups not its own.
_LONG_SHARE = 0.15
# Below the first share of haze, lines read well. Above the second, they never do.
_LITTLE_HAZE = 0.3
_MUCH_HAZE = 0.5
# Heat shows little if this share of the nodes is active in a typical stretch of time.
_FULL_ATTENDANCE = 0.6
_STRETCHES = 40
# Beyond this, hundreds of lines share each column of pixels, and none is a line any more.
_MOST_EVENTS = 250_000


class _Lines(NamedTuple):
    """Some events: their nodes, and where they lie in the picture, from 0 to 1."""

    source: Array
    target: Array
    x: Array
    top: Array
    bottom: Array


@step
def lines_read_well(analysis: Analysis) -> bool:
    """Return whether the whole log, unsampled, shows more as lines than as heat.

    It does if the lines make little haze. With some haze it still does if nearly all nodes are
    active all the time, as at a school: heat would be even, and the news is in who meets whom.
    """
    if band_names(analysis) or drawable_events(analysis).network.n_events > _MOST_EVENTS:
        return False
    lines = _lines_to_judge(analysis)
    if len(lines.x) == 0:
        return True
    haze = _haze_share(lines)
    return haze < _LITTLE_HAZE or (haze < _MUCH_HAZE and _attendance(lines) >= _FULL_ATTENDANCE)


def _lines_to_judge(analysis: Analysis) -> _Lines:
    events = drawable_events(analysis).network._data.events
    rows = node_rows(analysis)
    layout = row_layout(analysis)
    drawn = np.flatnonzero((rows[events.source] >= 0) & (rows[events.target] >= 0))
    source = events.source[drawn]
    target = events.target[drawn]
    y = layout.level(rows + 0.5) / layout.edges[-1]
    x = line_positions(analysis)[drawn]
    if len(x):
        x = (x - x.min()) / (np.ptp(x) or 1)
    return _Lines(
        source, target, x, np.minimum(y[source], y[target]), np.maximum(y[source], y[target])
    )


def _haze_share(lines: _Lines) -> float:
    """Return the share of the picture in which long lines outweigh short ones, idle time aside."""
    columns = (lines.x * (_COLUMNS - 1)).astype(int)
    # Long lines are mostly grey, and then have less ink.
    lead = np.where(lines.bottom - lines.top >= _LONG_SHARE, Constants.BETWEEN_INK, -1)
    changes = np.zeros((_COLUMNS, _CELLS + 1))
    np.add.at(changes, (columns, (lines.top * _CELLS).astype(int)), lead)
    np.subtract.at(changes, (columns, (lines.bottom * _CELLS).astype(int) + 1), lead)
    return float((changes.cumsum(axis=1) > 0).sum() / (len(np.unique(columns)) * _CELLS))


def _attendance(lines: _Lines) -> float:
    """Return the share of the nodes that are active in the median stretch of time that has events."""
    stretches = np.tile((lines.x * (_STRETCHES - 1)).astype(np.int64), 2)
    nodes = np.concatenate([lines.source, lines.target])
    present = np.bincount(np.unique(nodes * np.int64(_STRETCHES) + stretches) % _STRETCHES)
    return float(np.median(present[present > 0]) / len(np.unique(nodes)))
