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

# The room before the first event and after the last, as a share of the time between them.
TIME_MARGIN = 0.004
# An axis counts as even while its fastest part is at most this many times its slowest.
EVEN_PACE_RATIO = 1.15

# The canvas on which `dw.metrics.clutter` judges overlap, so that the status line agrees with it.
OVERLAP = {"width": _canvas.WIDTH, "reach": _canvas.reach_of(), "trendBins": _canvas.TREND_BINS}

USUAL_HEIGHT = 520
# A cell of heat with one event has this opacity, which rises with the logarithm of the count.
LEAST_HEAT_OPACITY = 0.3
# Among many points, this many of the busiest are named.
NAMED_HUBS = 8
# A group is named on a cluster if this share of the points round the label are its own.
LEAST_CLUSTER_PURITY = 0.7
# The labels of up to this many selected nodes go before those of the blocks.
MOST_LEADING_LABELS = 20
# Of the busiest nodes in view, this many may get a label beside their row.
LABELLED_BUSIEST = 40

# The lengths, in seconds, that a cell of heat may have. They do not beat against days and weeks.
ROUND_SECONDS = (
    *(1, 2, 5, 10, 20, 30),
    *(60 * minutes for minutes in (1, 2, 5, 10, 15, 20, 30)),
    *(3600 * hours for hours in (1, 2, 3, 4, 6, 8, 12)),
    *(86_400 * days for days in (1, 2, 3, 7, 14, 28, 56, 91, 182, 364)),
)
# With no more slots in view than this, the ticks stand at the events' own times.
MOST_TICKED_SLOTS = 40

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
# The tables' own columns, as `dw.metrics.nodes` and `pairs` name them.
NODE_COLUMNS = ("node", "events", "sent", "received", "partners", "weight", "first", "last")
PAIR_COLUMNS = ("source", "target", "events", "weight", "duration", "first", "last")

# How a pair compares with the baseline. Green and purple stay apart for the colour-blind.
CHANGE_COLORS = {
    "new": "#0f8f4b",
    "up": "#6cc292",
    "same": "#9aa3b0",
    "down": "#c494de",
    "gone": "#9232c8",
}
NOTE_COLOR = "#b07c00"
# The partners of up to this many selected nodes are marked.
MOST_WITH_PARTNERS = 12
# The rows in focus together take at least this share of the height.
FOCUS_SHARE = 0.05
# Rates count events in the longest of these units, in seconds, that fits in both periods.
RATE_UNITS = (("second", 1), ("minute", 60), ("hour", 3600), ("day", 86_400))
# Lengths of time, and rates, that differ by less than this share are the same.
SAME_WITHIN = 1e-9
# The graph has arrows on up to this many edges.
MOST_ARROWS = 1500
# The selected nodes are named up to this many, the largest first.
MOST_NAMED_SELECTED = 30
# An arrow stands this far along its edge, clear of the node and of the arrow that comes back.
ARROW_PLACE = 0.65
# Until there is a node sample, the comparison scores one of this rate.
TRIAL_RATE = 0.25

# From certain infection to none, which fades into the page.
RISK_RAMP = ("#3b0f99", "#8f0da4", "#d6557a", "#f6a36f", "#fdebc4")
DARK_RISK_RAMP = ("#fbd54a", "#f2844b", "#c23f7c", "#762490", "#33265a")
# From the first node reached to the last.
TRACE_RAMP = ("#3b0f99", "#8f0da4", "#cc4778", "#f2844b", "#fbb62f")
# A trace is compared with this many shuffles of up to this many events, and with one of more.
SHUFFLES = 9
MOST_EVENTS_SHUFFLED_OFTEN = 50_000
TRACE_COLUMNS = ("time", "via", "hops", "risk")
# The points of the scatterplot settle between home and partners in this many rounds, each of
# which goes this share of the way. With whole steps, two close partners would trade places.
DRIFT_ROUNDS = 16
DRIFT_STEP = 0.8
# Of the points that have moved furthest, this many have a trail, of at most this share of the plot.
MOST_TRAILS = 150
LONGEST_TRAIL = 0.12
# Ordered by arrival, the reached rows take at least this share of the height.
REACHED_SHARE = 0.8
