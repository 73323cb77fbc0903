"""What goes into a page, and saying so."""

import re
from collections.abc import Iterator
from typing import Any

from ..._core import format_count, format_list, harmless_notes, warn_user
from ..._explorer import PAYLOADS, SETTINGS, Analysis, compute_payloads
from ...network import Network
from .code import Code, call_without_data, code_of
from .context import SettingsContext
from .parts import settings_for_sharing
from .redaction import NewIds, redacted

_NO_CODE = "# This page has other ids or fewer columns than the data, so it comes without code."


def page_state(
    analysis: Analysis, viewports: dict[str, Any], leave_out: Any, new_ids: NewIds
) -> tuple[dict[str, Any], Code]:
    """Return the traits of a page, and in words what they hold."""
    settings = settings_for_sharing(analysis)
    original = settings.source.network
    is_redacted = new_ids is not False or not _is_empty(leave_out)
    if is_redacted:
        analysis = redacted(analysis, settings, leave_out, new_ids)
        settings = settings_for_sharing(analysis)
        code = _NO_CODE
    else:
        code = code_of(settings, call_without_data(settings.source.call))
    net = settings.source.network
    context = SettingsContext(settings)
    state = {
        name: declaration.kind.encode(getattr(settings, name), context)
        for name, declaration in SETTINGS.items()
    }
    state |= compute_payloads(analysis)
    if state["_slices"] is None and not net.static:
        state["_slices"] = PAYLOADS["_slices"](analysis) | {"isSpare": True}
    notes = [*harmless_notes(net.notes), *([net.credit] if net.credit else ())]
    # A page shows one moment of a stream, and has no kernel to ask for the code.
    state |= {
        "_network": state["_network"] | {"notes": notes, "serial": 0},
        "_viewports": viewports,
        "_stream": None,
        "_code": code,
    }
    if new_ids is not False:
        _warn_of_old_ids(state, original, net)
    else:
        net._warn_of_removed_ids()
    return state, Code(_description(state, net, has_new_ids=new_ids is not False))


def _is_empty(names: Any) -> bool:
    return not isinstance(names, str) and hasattr(names, "__len__") and len(names) == 0


def _description(state: dict[str, Any], net: Network, *, has_new_ids: bool) -> str:
    events = (state["_log"] or {}).get("events") or state["_events"]
    event_count = len(events["position"]["buffer"]) // 8
    amount = format_count(event_count, "event")
    if events["partial"]:
        amount += f" that stand for {state['_network']['eventCount']:,}"
    ids = "replaced ids" if has_new_ids else "their ids"
    node_parts = _listed(ids, list(net.nodes.columns))
    event_parts = _listed(
        "their two nodes" if net.static else "their two nodes and times", _names(events)
    )
    nodes = format_count(net.n_nodes, "node")
    sentences = [f"This page holds {nodes} with {node_parts}, and {amount} with {event_parts}."]
    if state["annotations"]:
        sentences.append(f"It holds {format_count(len(state['annotations']), 'annotation')}.")
    sentences.append("What is filtered, sampled or out of view is in it too.")
    return " ".join(sentences)


def _names(events: dict[str, Any]) -> list[str]:
    return [column["name"] for column in events["columns"]]


def _listed(first: str, columns: list[Any]) -> str:
    return f"{first} and {format_list(columns, len(columns))}" if columns else first


def _warn_of_old_ids(state: dict[str, Any], original: Network, net: Network) -> None:
    """Warn of a column or a note that names a node as the data did. Numbers would match by chance."""
    ids = original._data.nodes.index if original._ids_of_whole is None else original._ids_of_whole
    old_names = {*map(str, ids), *original._data.labels}
    old_names -= set(net._data.labels)
    old_names = {name for name in old_names if re.search(r"[^\W\d]", name)}
    for place, texts in _texts_in(state):
        words = (word for text in texts for word in (text, *re.findall(r"[\w@.+-]*\w", text)))
        if (found := next((word for word in words if word in old_names), None)) is not None:
            warn_user(f"The page's ids are replaced, but {place} still holds {found!r}.")


def _texts_in(state: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
    events = (state["_log"] or {}).get("events") or state["_events"]
    for column in (*state["_network"]["columns"], *events["columns"]):
        yield (
            f"the column {column['name']!r}, which leave_out= can remove,",
            column.get("texts", []),
        )
    yield "an annotation", [note["text"] for note in state["annotations"]]
    yield "the legend", state["_groups"]["names"]
    for name, value in state.items():
        if isinstance(value, dict) and "params" in value:
            yield name, [each for each in value["params"].values() if isinstance(each, str)]
