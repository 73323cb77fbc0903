"""The events that can be drawn: sliced or fetched, filtered, and thinned to the budget."""

from dataclasses import dataclass, replace

import numpy as np

from ..._core import Array
from ..._groups import runs_between_groups
from ...network import Network
from ..cache import Analysis, step
from ..filters import OPEN_RANGE
from ..source import EXACT_NOTE, Detail, EndTotals
from ..thinning import thin, with_counts
from .groups import group_values
from .selection import selected_event_mask
from .slices import is_sliced, slices_during, time_slices

# Events over the budget are thinned in three strata, which share the budget like this.
_OUT_OF_VIEW, _IN_VIEW, _SELECTED = range(3)
_BUDGET_SHARES = (0.1, 0.45, 0.45)


@dataclass(frozen=True, eq=False)
class DrawableEvents:
    """The events that the sampler chooses from.

    Attributes:
        network: The events. When `sliced`, an event's time is its slice's number.
        sliced: Whether they come from the slices, rather than from the source's detail.
        merged: How many events the slicing merged into others.
        filtered: How many the event filter removed.
        rows: Their positions among the sliced or the detailed events.
        note: What to tell the user if some of them stand for others, and otherwise empty.
        time_step: The stored step of the times in view, if it is not the overview's.
    """

    network: Network
    sliced: bool
    merged: int
    filtered: int
    rows: Array | slice
    note: str
    time_step: float | None

    @property
    def partial(self) -> bool:
        """Whether some events stand for others that were too many to send."""
        return bool(self.note)


@step
def source_detail(analysis: Analysis) -> Detail:
    """Return the source's events for the time in view."""
    settings = analysis.settings
    budget = settings.max_events
    # The zoom is read only where it matters, so that elsewhere it outdates nothing.
    window = settings.time_zoom if analysis.source.detail_follows_zoom(budget) else None
    return analysis.source.detail(window, budget)


@step
def drawable_events(analysis: Analysis) -> DrawableEvents:
    """Return the events that the browser holds, before sampling."""
    sliced = is_sliced(analysis)
    if sliced:
        detail = Detail(time_slices(analysis).numbered, analysis.source.overview_note)
    else:
        detail = source_detail(analysis)
    unfiltered = detail.network
    rows = _rows_passing_filter(analysis, unfiltered)
    net = unfiltered if isinstance(rows, slice) else unfiltered._with_events(rows)
    drawable = DrawableEvents(
        network=net,
        sliced=sliced,
        merged=analysis.net.n_events - unfiltered.n_events if sliced else 0,
        filtered=unfiltered.n_events - net.n_events,
        rows=rows,
        note=detail.note,
        time_step=detail.time_step,
    )
    return _within_budget(analysis, drawable)


@step
def log_events(analysis: Analysis) -> DrawableEvents | None:
    """Return the events that the browser counts, or None if the drawable events serve for that.

    They are neither merged by slice nor filtered, so that the counts are those of the log.
    """
    drawable = drawable_events(analysis)
    if not drawable.sliced and (drawable.partial or not drawable.filtered):
        return None
    detail = source_detail(analysis)
    whole = DrawableEvents(detail.network, False, 0, 0, slice(None), detail.note, detail.time_step)
    return _within_budget(analysis, whole)


def has_own_weights(analysis: Analysis) -> bool:
    """Return whether the log has weights. Those of a scan's merged events only repeat their count."""
    is_offered = "weight" in analysis.source.filter_columns(analysis.settings.max_events)
    return is_offered and analysis.net._data.events.weight is not None


def is_filtering(analysis: Analysis) -> bool:
    """Return whether one of the filters that the browser applies by itself is on."""
    settings = analysis.settings
    has_conditions = any(condition != OPEN_RANGE for condition in settings.filters.values())
    return has_conditions or settings.min_pair_events > 1 or bool(settings.focus)


@step
def band_names(analysis: Analysis) -> list[str]:
    """Return the names of the bands that stand for the source's nodes that are not drawn.

    Their counts know nothing of slices, filters, a trace or a node sample, so they go under those.
    """
    settings = analysis.settings
    totals = analysis.source.end_totals(None, settings.max_events)
    if totals is None or is_sliced(analysis) or is_filtering(analysis) or settings.spreading:
        return []
    is_unrestricted = settings.event_filter == "all" and settings.node_sample_rate == 1
    return totals.band_names if is_unrestricted else []


@step
def end_totals(analysis: Analysis) -> EndTotals | None:
    """Return the counts of all the source's events for the time in view, if there are bands."""
    if not band_names(analysis):
        return None
    return analysis.source.end_totals(analysis.settings.time_zoom, analysis.settings.max_events)


def passes_event_filter(event_filter: str, net: Network, group: Array) -> Array:
    """Return whether each event runs "within" or "between" these groups of its nodes."""
    is_within = ~runs_between_groups(net, group)
    return is_within if event_filter == "within" else ~is_within


def apply_event_filter(analysis: Analysis, net: Network) -> Network:
    """Return the events of `net` that pass `event_filter`."""
    rows = _rows_passing_filter(analysis, net)
    return net if isinstance(rows, slice) else net._with_events(rows)


def _rows_passing_filter(analysis: Analysis, net: Network) -> Array | slice:
    event_filter = analysis.settings.event_filter
    if event_filter == "all":
        return slice(None)
    return passes_event_filter(event_filter, net, group_values(analysis))


def _within_budget(analysis: Analysis, drawable: DrawableEvents) -> DrawableEvents:
    """Let some events stand for others, keeping most detail for the selection in view."""
    events = drawable.network._data.events
    if len(events) <= analysis.settings.max_events:
        return drawable
    stratum = _stratum_of_events(analysis, drawable)
    rooms = _rooms(np.bincount(stratum, minlength=3), analysis.settings.max_events)
    rng = np.random.default_rng(0)
    strata = [
        thin(events, np.flatnonzero(stratum == level), room, rng)
        for level, room in enumerate(rooms)
    ]
    kept_rows = np.concatenate([part.rows for part in strata])
    counts = np.concatenate([part.counts for part in strata])
    time_order = np.argsort(kept_rows, kind="stable")
    kept_rows = kept_rows[time_order]
    kept_events = with_counts(events.take(kept_rows), counts[time_order])

    note = drawable.note or EXACT_NOTE
    stride = max(strata[_IN_VIEW].stride, strata[_SELECTED].stride)
    if stride > 1:
        how_many = f"{stride:,} or more" if events.merged else f"{stride:,}"
        note = f"aggregated: a line stands for {how_many}; zoom in for exact events"
        has_selection = bool(analysis.settings.selected_nodes)
        if has_selection and strata[_SELECTED].stride == 1 and not drawable.partial:
            note += "; the selection's are exact"

    rows_before_filter = np.arange(len(events) + drawable.filtered)[drawable.rows]
    return replace(
        drawable,
        network=drawable.network._with_data(events=kept_events),
        rows=rows_before_filter[kept_rows],
        note=note,
    )


def _stratum_of_events(analysis: Analysis, drawable: DrawableEvents) -> Array:
    net = drawable.network
    stratum = np.full(net.n_events, _OUT_OF_VIEW, np.int8)
    stratum[_rows_in_view(analysis, drawable)] = _IN_VIEW
    if analysis.settings.selected_nodes:
        stratum[selected_event_mask(analysis, net) & (stratum == _IN_VIEW)] = _SELECTED
    return stratum


def _rows_in_view(analysis: Analysis, drawable: DrawableEvents) -> Array | slice:
    zoom = analysis.settings.time_zoom
    data = drawable.network._data
    if zoom is None:
        return slice(None)
    if not drawable.sliced:
        return data.rows_between(*zoom)
    numbers = slices_during(analysis, zoom)
    return data.rows_between(numbers.start, max(numbers.start, numbers.stop))


def _rooms(sizes: Array, budget: int) -> list[int]:
    """Return how many events each stratum may keep."""
    rooms = [max(1, int(budget * share)) for share in _BUDGET_SHARES]
    # If all the events in view fit together, neither of their strata is thinned.
    if sizes[_IN_VIEW:].sum() <= sum(rooms[_IN_VIEW:]):
        rooms[_IN_VIEW:] = sizes[_IN_VIEW:].clip(1).tolist()
    return rooms
