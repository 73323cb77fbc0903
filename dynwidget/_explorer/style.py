"""The colours and sizes that several views draw with, in figures and in the browser alike.

Every upper-case name here is also generated into the browser's constants. What only one view uses
belongs in that view's `constants`.
"""

from .. import _canvas, _groups

LIGHT_THEME = {
    "paper": "#ffffff",
    "ink": "#1f2328",
    "muted": "#667080",
    "rule": "#d5d9df",
    "grid": "#eef0f3",
    "faded": "#c9ced6",
    "between": "#6b7280",
    "accent": "#0964d1",
}
DARK_THEME = {
    "paper": "#14161a",
    "ink": "#e6e8eb",
    "muted": "#9aa3b0",
    "rule": "#383d46",
    "grid": "#22252b",
    "faded": "#454b56",
    "between": "#a3abb8",
    "accent": "#6dbbf1",
}

# The two ends of a directed event.
SOURCE_COLOR = _groups.SOURCE
TARGET_COLOR = _groups.TARGET
NEGATIVE_COLOR = "#d9531e"
UNSELECTED_OPACITY = 0.2

# Among more points than this, the groups are named in place of the nodes.
MOST_NAMED_POINTS = 60
# A group is named if half of its nodes are this near to its centre, as a share of the picture.
COMPACT_GROUP_SHARE = 0.12

# The room before the first event and after the last, as a share of the time between them.
TIME_MARGIN = 0.004
# An axis counts as even while its fastest part is at most this many times its slowest.
EVEN_PACE_RATIO = 1.15

# The canvas on which `dw.metrics.clutter` judges overlap, so that the status line agrees with it.
OVERLAP = {"width": _canvas.WIDTH, "reach": _canvas.reach_of(), "trendBins": _canvas.TREND_BINS}
