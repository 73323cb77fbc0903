"""An explorer's state without some columns, or with other ids, for a page."""

import hashlib
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ... import embedding, ordering
from ..._core import (
    Array,
    Model,
    fields_of,
    format_list,
    id_index,
    inverse_permutation,
    short_repr,
    unknown_name_message,
)
from ..._explorer import SAVED_RESULTS, SETTINGS, Analysis, Cache, Settings, Source, with_new_ids
from ...embedding import Embedding
from ...errors import InputError
from ...network import Network
from ...slicing import Slices

NewIds = bool | Mapping[Any, Any] | Callable[[Any], Any]
# Such an attribute is what the screen calls a node.
_NAMING_ATTRIBUTES = ("label", "name")


def redacted(analysis: Analysis, settings: Settings, leave_out: Any, new_ids: NewIds) -> Analysis:
    """Return an analysis of a network that never had those columns or ids, with the same picture."""
    net = settings.source.network
    names = _checked_names(net, leave_out)
    order = np.arange(net.n_nodes)
    ids = net._data.nodes.index
    if new_ids is not False:
        names += [name for name in net.nodes.columns if str(name).lower() in _NAMING_ATTRIBUTES]
        order, ids = _order_and_ids(net, new_ids)
        settings = _renamed(settings, dict(zip(net._data.ids_of(order), ids, strict=True)))
    settings = _without_columns(settings, names)
    new_net = _network_without(net, names, order, ids)
    if new_ids is not False:
        keeps_ends = net.directed or not {"source", "target"}.isdisjoint(settings.filters)
        new_net = _without_old_order(new_net, keeps_ends=keeps_ends)
    slices = settings.source.own_slices()
    if slices is not None:
        slices = Slices(new_net, slices.bounds) if net.n_events else None
    settings = replace(settings, source=Source(new_net, slices))
    return Analysis(settings, _cache_with_results(analysis, settings, order))


def _checked_names(net: Network, leave_out: Any) -> list[Any]:
    names = list(leave_out) if pd.api.types.is_list_like(leave_out) else [leave_out]
    known = [*net.nodes.columns, *net._data.event_column_names]
    for name in names:
        if name not in known:
            hint = (
                " The column that was read as the weight is 'weight'." if "weight" in known else ""
            )
            if net._data.events.merged:
                hint = " Merged events, such as those of a scan's picture, have no other columns."
            raise InputError(unknown_name_message("column to leave out", name, known) + hint)
    if net._data.events.merged and {"count", "weight"} & set(names):
        raise InputError("These events are merged, and cannot be drawn without count and weight.")
    return names


def _order_and_ids(net: Network, new_ids: NewIds) -> tuple[Array, pd.Index]:
    """Return the nodes' codes in a new order, and their new ids in that order.

    The old order would give the ids away to whoever has a list of them. The new one follows from
    the events alone: the busiest first, and then the earliest.
    """
    events = net._data.events
    shuffle = np.random.default_rng(_secret_of(net)).permutation(net.n_nodes)
    first_time = np.full(net.n_nodes, np.inf)
    for end in (events.source, events.target):
        np.minimum.at(first_time, end, net._data.offsets())
    order = np.lexsort((shuffle, first_time, -net._data.events_per_node))
    if new_ids is True:
        return order, id_index(list(range(1, net.n_nodes + 1)))
    if isinstance(new_ids, pd.Series):
        new_ids = dict(new_ids.items())
    if not isinstance(new_ids, Mapping) and not callable(new_ids):
        raise InputError(
            "replace_ids must be True, a mapping from ids or a function of the id, not "
            f"{short_repr(new_ids)}."
        )
    old_ids = net._data.ids_of(order)
    replaced = list(map(new_ids.get if isinstance(new_ids, Mapping) else new_ids, old_ids))
    if missing := [old for old, new in zip(old_ids, replaced, strict=True) if new is None]:
        raise InputError(f"replace_ids has no new id for node {format_list(missing, 5)}.")
    ids = id_index([new if isinstance(new, int) else str(new) for new in replaced])
    if not ids.is_unique:
        raise InputError(
            f"replace_ids gives {short_repr(ids[ids.duplicated()][0])} to several nodes."
        )
    return order, ids


def _secret_of(net: Network) -> int:
    """Return a seed that is the same each time, and that the page's reader cannot work out."""
    digest = hashlib.sha256(repr(net._data.nodes.index.tolist()).encode())
    digest.update(net._data.events.source.tobytes())
    return int.from_bytes(digest.digest())


def _renamed(settings: Settings, new_id: dict[Any, Any]) -> Settings:
    net = settings.source.network
    settings = replace(settings, color=SETTINGS["color"].kind.for_file(settings.color, net))
    settings = replace(settings, **with_new_ids(settings, new_id.__getitem__))
    if isinstance(settings.ordering, ordering.Given):
        rows = [new_id[node] for node in settings.ordering.nodes]
        settings = replace(settings, ordering=ordering.Given(rows))
    if isinstance(model := settings.embedding, embedding.Given):
        vectors = model.apply(net).vectors[net._data.codes_of(new_id)]
        settings = replace(settings, embedding=replace(model, vectors=vectors))
    return settings


def _without_columns(settings: Settings, names: list[Any]) -> Settings:
    """Return the settings, if none of the user's own rests on a column that is left out."""
    is_our_choice = settings.chosen_color is not None and settings.color is settings.chosen_color
    if is_our_choice and settings.color in names:
        settings = replace(settings, color=None, chosen_color=None)
    used = [(name, getattr(settings, name)) for name in ("color", "event_color", "table_sort")]
    used += [("filters", column) for column in settings.filters]
    for name in SETTINGS:
        if isinstance(model := getattr(settings, name), Model):
            attributes = [field.name for field in fields_of(type(model)) if field.attribute]
            used += [(name, getattr(model, attribute)) for attribute in attributes]
    for setting, column in used:
        if isinstance(column, Hashable) and column in names:
            raise InputError(
                f"{setting} uses {column!r}, so the page would show it. Change {setting} first."
            )
    return settings


def _network_without(net: Network, names: list[Any], order: Array, ids: pd.Index) -> Network:
    events = net._data.events
    new_code = inverse_permutation(order)
    events = replace(
        events,
        source=new_code[events.source],
        target=new_code[events.target],
        weight=None if "weight" in names else events.weight,
        extra={name: column for name, column in events.extra.items() if name not in names},
    )
    nodes = net.nodes.drop(columns=names, errors="ignore").iloc[order].set_axis(ids)
    return net._part(events, nodes)


def _without_old_order(net: Network, *, keeps_ends: bool) -> Network:
    """Order each event's ends, and the events of one time, by the new ids. Files go by the old."""
    events = net._data.events
    if not keeps_ends:
        ends = events.source, events.target
        events = replace(events, source=np.minimum(*ends), target=np.maximum(*ends))
    return net._part(events.take(np.lexsort((events.target, events.source, events.time))))


def _cache_with_results(analysis: Analysis, settings: Settings, order: Array) -> Cache:
    """Return a cache with the places that the user has seen, unless they show what is gone."""
    cache = Cache()
    has_lost_color = settings.color is None and analysis.unwatched.color is not None
    for name, saved in SAVED_RESULTS.items():
        rests_on = saved.rests_on(settings)
        if not analysis.has(saved.step) or (has_lost_color and "color" in rests_on):
            continue
        if name == "rows" and isinstance(settings.ordering, ordering.Label):
            continue  # They would be in the order of the old ids.
        result = saved.step(analysis)
        # The snapshots have a point for each slice, and the others one for each node.
        if name != "snapshots":
            result = _reordered(result, order)
        inputs = {key: getattr(settings, key) for key in ("source", *rests_on)}
        cache.preload(saved.step, result, inputs)
    return cache


def _reordered(result: Any, order: Array) -> Any:
    if not isinstance(result, Embedding):
        return result[order]
    reordered = replace(result, vectors=result.vectors[order])
    if "xy" in vars(result):
        vars(reordered)["xy"] = result.xy[order]
    return reordered
