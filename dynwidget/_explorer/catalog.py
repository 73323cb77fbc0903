"""All the payloads there are, and which of them the current settings need."""

from collections.abc import Iterable
from typing import Any, Literal, TypedDict

from . import kinds
from .cache import Analysis, step
from .model_controls import ModelInfo, describe_models
from .payloads.common import groups_payload, network_payload
from .payloads.live import stream_payload
from .payloads.plane import node_sample_payload
from .payloads.timeline import are_slices_in_use, events_payload, log_payload, slices_payload
from .payloads.trace import trace_payload
from .settings import SETTINGS
from .view import PayloadStep
from .views import VIEWS


class ViewInfo(TypedDict):
    """A view that the user can open, the settings whose models shape it, and its payloads."""

    name: str
    title: str
    help: str
    models: list[str]
    needs: list[str]


class FamilyInfo(TypedDict):
    """A setting that holds a model, and the models that the user can choose for it."""

    trait: str
    title: str
    models: list[ModelInfo]


class SettingInfo(TypedDict):
    """A setting's control. A choice is a value and its text."""

    control: Literal["menu", "checkbox", "slider"]
    label: str
    tooltip: str
    inBrowser: bool
    choices: list[tuple[str | bool, str]]


class ControlsPayload(TypedDict):
    """What the toolbar and Parameters offer."""

    views: list[ViewInfo]
    families: list[FamilyInfo]
    settings: dict[str, SettingInfo]


@step
def controls_payload(analysis: Analysis) -> ControlsPayload:
    """List the views, the settings' controls, and the models of each family, the user's own included."""
    views = [
        ViewInfo(
            name=name,
            title=view.title,
            help=view.help,
            models=list(view.models),
            needs=list(view.payloads),
        )
        for name, view in VIEWS.items()
    ]
    families = []
    settings = {}
    for name, declaration in SETTINGS.items():
        if isinstance(declaration.kind, kinds.ModelOf):
            current = getattr(analysis.settings, name)
            models = describe_models(declaration.kind.family, current, analysis.net)
            families.append(FamilyInfo(trait=name, title=declaration.label, models=models))
        elif declaration.label:
            kind = declaration.kind
            settings[name] = SettingInfo(
                control=kind.control,
                label=declaration.label,
                tooltip=declaration.tooltip or declaration.label,
                inBrowser=declaration.in_browser,
                choices=list(kind.labels.items()) if isinstance(kind, kinds.Choice) else [],
            )
    return {"views": views, "families": families, "settings": settings}


ALWAYS_SENT: dict[str, PayloadStep] = {
    "_network": network_payload,
    "_groups": groups_payload,
    "_controls": controls_payload,
    "_events": events_payload,
    "_log": log_payload,
}
# Each payload has a trait of its own, so that only what changes is sent.
PAYLOADS: dict[str, PayloadStep] = {
    **ALWAYS_SENT,
    "_slices": slices_payload,
    "_node_sample": node_sample_payload,
    "_stream": stream_payload,
    "_trace": trace_payload,
    **{name: pack for view in VIEWS.values() for name, pack in view.payloads.items()},
}


def _shared_payloads(analysis: Analysis) -> list[str]:
    """Return the names of the payloads that the browser needs whichever views are open."""
    names = list(ALWAYS_SENT)
    if are_slices_in_use(analysis):
        names.append("_slices")
    if analysis.settings.node_sample_rate < 1:
        names.append("_node_sample")
    if analysis.source.live_status is not None:
        names.append("_stream")
    return names


def _needed_payloads(analysis: Analysis, views: Iterable[str] | None) -> list[str]:
    views = analysis.settings.views if views is None else views
    return _shared_payloads(analysis) + [name for view in views for name in VIEWS[view].payloads]


def are_payloads_cached(analysis: Analysis) -> bool:
    """Return whether `compute_payloads` would have nothing to compute."""
    if analysis.settings.spreading is not None and not analysis.has(trace_payload):
        return False
    with analysis.unfiltered():
        return all(analysis.has(PAYLOADS[name]) for name in _needed_payloads(analysis, None))


def compute_payloads(analysis: Analysis, views: Iterable[str] | None = None) -> dict[str, Any]:
    """Return every payload by name, with None for those not needed by `views` or the open ones."""
    payloads: dict[str, Any] = dict.fromkeys(PAYLOADS)
    with analysis.unfiltered():
        for name in _needed_payloads(analysis, views):
            payloads[name] = PAYLOADS[name](analysis)
    payloads["_trace"] = trace_payload(analysis)
    return payloads


def unfinished_views(analysis: Analysis) -> list[str]:
    """Return the open views that have payloads of their own to compute."""
    with analysis.unfiltered():
        return [
            view
            for view in analysis.settings.views
            if not all(map(analysis.has, VIEWS[view].payloads.values()))
        ]
