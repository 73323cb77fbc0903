"""Events sorted into a few coloured groups by one of their columns."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import pandas as pd

from ..._groups import OTHER, PALETTE, Groups, group_series
from ...network import Network
from ...scans import Scan
from ..cache import Analysis, step
from .detail import fetched
from .slices import slices
from .timeline import drawable

_SIGNS: dict[Hashable, str] = {"negative": PALETTE[5], "zero": OTHER, "positive": PALETTE[0]}


def event_columns(net: Network) -> list[str]:
    return [*(["weight"] if net._data.events.weight is not None else []), *net._data.events.extra]


@step
def event_groups(analysis: Analysis) -> Groups | None:
    """Groups of the drawable events: here `of_node` has an entry for each event."""
    name, net, shown = analysis.settings.event_color, analysis.net, drawable(analysis)
    if name is None:
        return None
    if isinstance(analysis.unwatched.source, Scan) and not shown.sliced:
        net = fetched(analysis).network
    values = (
        pd.Series(net._data.events.weight) if name == "weight" else net._data.events.extra[name]
    )
    palette = analysis.settings.palette
    if name == "weight" and (values < 0).any():
        signs = pd.Categorical.from_codes(
            np.sign(values).astype(int) + 1, list(_SIGNS), ordered=True
        )
        values, palette = pd.Series(signs), {**_SIGNS, **(palette or {})}
    found = group_series(name, values, palette)
    if shown.sliced:
        events, _, merged = slices(analysis)._grouping()
        entries = pd.Series(found.of_node[events]).groupby(merged)
        mixed = (entries.min() != entries.max()).to_numpy()
        found = replace(found, of_node=np.where(mixed, len(found.names), entries.min()))
        if mixed.any():
            found = replace(found, names=[*found.names, "mixed"], colors=[*found.colors, OTHER])
    return replace(found, of_node=found.of_node[shown.rows])
