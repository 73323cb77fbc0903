"""Events sorted into a few coloured groups by one of their columns."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..._groups import OTHER, PALETTE, Groups, group_series
from ...network import Network
from ...slicing import Slices
from ..cache import Analysis, step
from .events import drawable_events, source_detail
from .groups import node_groups
from .slices import time_slices

_SIGN_COLORS: dict[Hashable, str] = {"negative": PALETTE[5], "zero": OTHER, "positive": PALETTE[0]}


@step
def event_groups(analysis: Analysis) -> Groups | None:
    """Return the groups of `event_color`. Here `of_node` has an entry for each drawable event."""
    column = analysis.settings.event_color
    if column is None:
        return None
    drawable = drawable_events(analysis)
    palette = analysis.settings.palette
    if drawable.sliced:
        groups = _group_events(analysis.net, column, palette)
        groups = _merge_like_slices(groups, time_slices(analysis))
    else:
        groups = _group_events(source_detail(analysis).network, column, palette)
    return replace(groups, of_node=groups.of_node[drawable.rows])


def _group_events(net: Network, column: str, palette: Mapping[Hashable, str] | None) -> Groups:
    """Group the events by a column. Weights of both signs are grouped by their sign."""
    events = net._data.events
    if column != "weight":
        return group_series(column, events.extra[column], palette)
    weights = pd.Series(events.weight)
    if not (weights < 0).any():
        return group_series(column, weights, palette)
    sign_codes = np.sign(weights).astype(int) + 1
    signs = pd.Categorical.from_codes(sign_codes, list(_SIGN_COLORS), ordered=True)
    return group_series(column, pd.Series(signs), {**_SIGN_COLORS, **(palette or {})})


def _merge_like_slices(groups: Groups, slices: Slices) -> Groups:
    """Give each merged event the group of its members, or "mixed" where they differ."""
    member_rows, _, merged_event = slices._presences()
    member_groups = pd.Series(groups.of_node[member_rows]).groupby(merged_event)
    lowest = member_groups.min().to_numpy()
    is_mixed = lowest != member_groups.max().to_numpy()
    if not is_mixed.any():
        return replace(groups, of_node=lowest)
    return replace(
        groups,
        of_node=np.where(is_mixed, len(groups.names), lowest),
        names=[*groups.names, "mixed"],
        colors=[*groups.colors, OTHER],
    )


def group_names(analysis: Analysis) -> set[str]:
    """Return the names of all the groups that colour the nodes or the events."""
    of_events = event_groups(analysis)
    return {*node_groups(analysis).names, *(of_events.names if of_events else ())}
