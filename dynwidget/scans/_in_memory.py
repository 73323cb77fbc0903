"""A network as a log, for data that is small or is in memory anyway."""

from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, EventTable
from ..network import Network
from ._log import Log, NodeKeys


def log_of_network(net: Network) -> Log:
    """Return a log whose engine is pandas."""
    events = net._data.events

    def read_cells(answer: Any) -> tuple[Array | None, dict[str, pd.Series]]:
        chosen = events.take(answer["row"].to_numpy())
        return chosen.weight, chosen.extra

    return Log(
        frame=nw.from_native(engine_columns(events, first_row=0)).lazy(),
        empty=net._with_data(events=events.take(slice(0))),
        keys=NodeKeys.same_as_codes(net.n_nodes),
        read_cells=read_cells,
    )


def engine_columns(events: EventTable, first_row: int) -> pd.DataFrame:
    """Return the columns of `Log.frame` for some events, with `row` to number them."""
    columns = {"source": events.source, "target": events.target, "tick": events.time}
    if events.end is not None:
        columns["end_tick"] = events.end
    columns["row"] = np.arange(first_row, first_row + len(events))
    return pd.DataFrame(columns, copy=False)
