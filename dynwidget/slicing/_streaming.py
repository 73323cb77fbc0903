"""Slicing a stream as it arrives."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import Array, EventTable, short_repr
from ..errors import InputError
from ..network import Network
from ._adaptive import Adaptive, AdaptiveSlices
from ._base import Slices, _check_slices, slices_at
from ._grid import Grid
from ._uniform import Uniform
from ._widths import Calendar, fixed_width, parse_width

if TYPE_CHECKING:
    from ._online import Windows


class _StreamSlicer:
    """While every event is still held, the slices are simply those of the events so far.

    Before the first is let go, `settle` fixes whatever the model left to the data, such as the tick.
    From then on only one window's state and the bounds of the held events are kept.
    """

    def __init__(self, model: Any) -> None:
        if not (
            isinstance(model, Adaptive) or (isinstance(model, Uniform) and model.width is not None)
        ):
            raise InputError(
                f"A stream cannot be sliced by {short_repr(model)}, which needs to see the end. "
                "Use dw.slicing.Adaptive() or Uniform(width=...)."
            )
        self.model: Any = model
        self.origin: Any = None
        self._windows: Windows | None = None

    def check(self, net: Network) -> None:
        """Whether the model's lengths of time suit these times."""
        length = self.model.tick if isinstance(self.model, Adaptive) else self.model.width
        if length is not None:
            fixed_width(
                net, length, "The slicing's width or tick", roughly=isinstance(self.model, Uniform)
            )

    def settle(self, net: Network) -> None:
        from ._online import OnlineSlicer

        self.origin = net._data.first_time
        if isinstance(self.model, Adaptive):
            self._grid, self._window, self._fading = self.model._settled(net)
            self._online = OnlineSlicer(self._window, self._fading, self.model.delta)
            self._windows = self._online.push(self._grid.ticks_of(net._data.events.time))[1]
        elif not isinstance(parse_width(self.model.width), Calendar):
            start = self.model.apply(net._with_events(slice(1)))._edges[0].item()
            self._grid = Grid(start, fixed_width(net, self.model.width, "width"))

    def advance(self, times: Array, oldest: Any) -> None:
        """Take new times in order, and forget the windows that end before the oldest one held."""
        if self._windows is not None:
            opened = self._online.push(self._grid.ticks_of(times))[1]
            windows = [np.concatenate(parts) for parts in zip(self._windows, opened, strict=True)]
            first = max(
                np.searchsorted(windows[0], self._grid.ticks_of(np.array([oldest]))[0], "right")
                - 1,
                0,
            )
            self._windows = type(opened)(*(column[first:] for column in windows))

    def slices(self, net: Network) -> tuple[Slices, int]:
        """The slices of the held events, and how many came before them."""
        if self.origin is None:
            return self.model.apply(net), 0
        if self._windows is not None:
            index = self._windows.slices_of(self._grid.ticks_of(net._data.events.time))
            before = int(index[0])
            windows = self._windows._replace(first_slice=self._windows.first_slice - before)
            return AdaptiveSlices(
                net, self._grid, self._window, self._fading, index - before, windows
            ), before
        if isinstance(parse_width(self.model.width), Calendar):
            ends, nodes = np.array([self.origin, net._data.events.time[-1]]), np.zeros(2, np.int32)
            last = (
                None
                if net._data.events.end is None
                else np.array([self.origin, net._data.last_time])
            )
            edges = _check_slices(
                self.model.apply(net._with_data(events=EventTable(nodes, nodes, ends, last)))
            )._edges
            before = int(np.searchsorted(edges, net._data.first_time, "right")) - 1
            return slices_at(net, edges[before:]), before
        first, newest, last = self._grid.ticks_of(
            np.array([net._data.first_time, net._data.events.time[-1], net._data.last_time])
        ).tolist()
        last = max(
            newest, last - int(self._grid.times_of(np.array([last]))[0] == net._data.last_time)
        )
        if last - first > 10**8:
            raise InputError(
                f"{self.model} makes {last - first:,} slices of this stream. Use a wider one."
            )
        return slices_at(net, self._grid.times_of(np.arange(first, last + 2))), first
