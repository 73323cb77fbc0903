"""A first picture that waits for nothing slow.

Work counts as slow from its first report of progress or its first compiled loop, and is stopped
there. A model checks its arguments before that, so a draft raises what the finished picture would.
"""

from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial
from typing import Any

from .._core import Model, stopping_on
from ..ordering import Blocks
from ..sampling import Random
from .cache import Analysis, Cache
from .catalog import compute_payloads, controls_payload
from .payloads.common import groups_payload
from .payloads.trace import trace_payload
from .settings import SETTINGS, Settings
from .steps.node_sample import node_sample
from .steps.rows import all_rows
from .steps.sampling import event_ranking
from .steps.slices import time_slices
from .views import VIEWS


class _TooSlow(BaseException):
    """Stops slow work. Not an Exception, so that no model swallows it."""


def draft_of(settings: Settings, cache: Cache) -> tuple[dict[str, Any], list[str]]:
    """Return the payloads that are cached or quick, and the views that they serve.

    Plain stand-ins take the place of the slow models that the sequence view needs.
    """
    if settings.slicing is not None:
        # Whether there are too many slices for a view shows only once they are made.
        time_slices(Analysis(settings, cache))
    analysis = Analysis(_with_stand_ins(settings, cache), cache)
    # With the stand-ins, the sequence view can only be waiting for a scan's queries.
    views = [
        view
        for view in settings.views
        if view == "msv" or try_quickly(partial(compute_payloads, analysis, [view]))
    ]
    payloads = compute_payloads(analysis, views)
    payloads["_controls"] = controls_payload(Analysis(settings, cache))
    if rows := payloads["_rows"]:
        payloads["_rows"] = rows | {"order": f"provisional {rows['order']}"}
    return payloads, views


def _with_stand_ins(settings: Settings, cache: Cache) -> Settings:
    """Try each model in turn, on what the earlier ones have left, and replace the slow ones."""
    needed = {name for view in settings.views for name in VIEWS[view].payloads}
    trials: list[tuple[bool, Callable[[Analysis], Any], dict[str, Any]]] = [
        (True, groups_payload, {"color": None, "event_filter": "all"}),
        (True, node_sample, {"node_sample_rate": 1}),
        (True, trace_payload, {"spreading": None}),
        ("_rows" in needed, all_rows, {"ordering": Blocks(within="appearance")}),
        ("_ranking" in needed, event_ranking, {"sampling": Random()}),
    ]
    for is_needed, step, stand_ins in trials:
        seen = settings if step is trace_payload else settings.unfiltered()
        if is_needed and not try_quickly(partial(step, Analysis(seen, cache))):
            settings = replace(settings, **stand_ins)
    return settings


def try_quickly(work: Callable[[], object]) -> bool:
    """Do some work unless it turns out to be slow, and return whether it was done."""

    def stop() -> None:
        raise _TooSlow

    try:
        with stopping_on(stop):
            work()
    except _TooSlow:
        return False
    return True


def runs_users_code(settings: Settings) -> bool:
    """Return whether a model is, or holds, the user's own. Only running that shows if it fails."""
    values = [getattr(settings, name) for name in SETTINGS]
    return any(_is_users_code(value) for value in values if isinstance(value, Model))


def _is_users_code(value: Any) -> bool:
    if not isinstance(value, Model):
        return callable(value)
    is_ours = type(value).__module__.startswith("dynwidget.")
    return not is_ours or any(_is_users_code(getattr(value, each.name)) for each in fields(value))
