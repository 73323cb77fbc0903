"""From a source and its settings to payloads and figures, each computed once and only on demand.

Nothing here knows of traits, threads or the browser's messages: that is the widget's job.
"""

from . import kinds, style
from .cache import Analysis, Cache, are_equal
from .catalog import ALWAYS_SENT, PAYLOADS, are_payloads_cached, compute_payloads, unfinished_views
from .defaults import VALUES_BEFORE_SETTINGS, default_color, defaults_for, opening_settings
from .draft import draft_of, runs_users_code, try_quickly
from .drawing.samplers import draw_comparison
from .drawing.slicings import draw_slicings
from .figures import draw_figure, draw_into, draw_thumbnail, picture_of, views_named
from .filters import without_absent_values
from .payloads.live import UpdatePayload, pack_update, stream_payload
from .renaming import renamed_nodes, with_new_ids
from .saved_results import SAVED_RESULTS
from .selection import Selection
from .settings import GESTURES, LASTING, SETTINGS, Declaration, Settings
from .source import EXACT_NOTE, Detail, EndTotals, Feed, LiveStatus, Source, Totals, open_source
from .steps.event_groups import group_names
from .steps.filtering import filtered_network
from .steps.selection import selected_network
from .steps.slices import is_sliced, selected_slice_numbers, slice_numbers_after, time_slices
from .steps.tracing import trace
from .style import ROUND_SECONDS
from .thinning import thin, with_counts
from .time_codec import TimeCodec
from .views import VIEWS, view_name
from .views.patterns.animation import gif_of

__all__ = [
    "ALWAYS_SENT",
    "EXACT_NOTE",
    "GESTURES",
    "LASTING",
    "PAYLOADS",
    "ROUND_SECONDS",
    "SAVED_RESULTS",
    "SETTINGS",
    "VALUES_BEFORE_SETTINGS",
    "VIEWS",
    "Analysis",
    "Cache",
    "Declaration",
    "Detail",
    "EndTotals",
    "Feed",
    "LiveStatus",
    "Selection",
    "Settings",
    "Source",
    "TimeCodec",
    "Totals",
    "UpdatePayload",
    "are_equal",
    "are_payloads_cached",
    "compute_payloads",
    "default_color",
    "defaults_for",
    "draft_of",
    "draw_comparison",
    "draw_figure",
    "draw_into",
    "draw_slicings",
    "draw_thumbnail",
    "filtered_network",
    "gif_of",
    "group_names",
    "is_sliced",
    "kinds",
    "open_source",
    "opening_settings",
    "pack_update",
    "picture_of",
    "renamed_nodes",
    "runs_users_code",
    "selected_network",
    "selected_slice_numbers",
    "slice_numbers_after",
    "stream_payload",
    "style",
    "thin",
    "time_slices",
    "trace",
    "try_quickly",
    "unfinished_views",
    "view_name",
    "views_named",
    "with_counts",
    "with_new_ids",
    "without_absent_values",
]
