"""Slicing a stream as it arrives."""

import copy
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import Array, EventTable, check_memory, short_repr
from ..errors import InputError
from ..network import Network
from ._adaptive import Adaptive, AdaptiveSlices
from ._base import Slices, _check_slices, slices_at
from ._grid import Grid
from ._uniform import Uniform
from ._widths import Calendar, fixed_width, parse_width

if TYPE_CHECKING:
    from ._online import Windows

_MOST_SLICES = 10**8
_BYTES_PER_SLICE = 48


class _StreamSlicer:
    """The slices of a stream's held events, which go on from those of the events it has let go.

    While every event is still held, they are simply the model's slices of those. Before the first
    is let go, `settle` fixes whatever the model left to the data, such as the tick. From then on
    only one window's state and the bounds of the held events are kept.
    """

    def __init__(self, model: Any) -> None:
        has_fixed_width = isinstance(model, Uniform) and model.width is not None
        if not has_fixed_width and not isinstance(model, Adaptive):
            raise InputError(
                f"A stream cannot be sliced by {short_repr(model)}, which needs to see the end. "
                "Use dw.slicing.Adaptive() or Uniform(width=...)."
            )
        self._model: Any = model
        # The stream's first time, once it is settled.
        self.origin: Any = None
        self._windows: Windows | None = None
        self._online: Any = None

    def copy(self) -> "_StreamSlicer":
        """Return a slicer that can go on while this one stays as it is."""
        other = copy.copy(self)
        if self._windows is not None:
            other._online = copy.deepcopy(self._online)
        return other

    def check(self, net: Network) -> None:
        """Raise unless the model's length of time suits this network's kind of time."""
        is_uniform = isinstance(self._model, Uniform)
        length = self._model.width if is_uniform else self._model.tick
        if length is not None:
            fixed_width(net, length, "The slicing's width or tick", roughly=is_uniform)
        if is_uniform and net.n_events:
            # The first event alone shows whether its time is too large for so fine a width.
            first = net._data.events.time[:1]
            nodes = np.zeros(1, np.int32)
            self._model.apply(net._with_data(events=EventTable(nodes, nodes, first)))

    def settle(self, net: Network) -> None:
        """Fix the parameters from all the events so far."""
        from ._online import OnlineSlicer

        self.origin = net._data.first_time
        if isinstance(self._model, Adaptive):
            self._grid, self._window, self._fading = self._model._settle(net)
            self._online = OnlineSlicer(self._window, self._fading, self._model.delta)
            _, self._windows = self._online.push(self._grid.ticks_of(net._data.events.time))
        elif not self._follows_calendar:
            first_slice = self._model.apply(net._with_events(slice(1)))
            width = fixed_width(net, self._model.width, "width")
            self._grid = Grid(first_slice._edges[0].item(), width)

    def advance(self, new_times: Array, oldest_time: Any) -> None:
        """Take new times in order, and forget the windows that end before the oldest one held."""
        if self._windows is not None:
            _, opened = self._online.push(self._grid.ticks_of(new_times))
            oldest_tick = self._grid.ticks_of(np.array([oldest_time]))[0]
            self._windows = self._windows.followed_by(opened).since(oldest_tick)

    def slices(self, net: Network) -> tuple[Slices, int]:
        """Return the slices of the held events, and how many came before them."""
        if self.origin is None:
            return self._model.apply(net), 0
        if self._windows is not None:
            return self._adaptive_slices(net, self._windows)
        if self._follows_calendar:
            return self._calendar_slices(net)
        return self._uniform_slices(net)

    @property
    def _follows_calendar(self) -> bool:
        return isinstance(parse_width(self._model.width), Calendar)

    def _adaptive_slices(self, net: Network, windows: "Windows") -> tuple[Slices, int]:
        index = windows.slices_of(self._grid.ticks_of(net._data.events.time))
        earlier = int(index[0])
        renumbered = windows._replace(first_slice=windows.first_slice - earlier)
        slices = AdaptiveSlices(
            net, self._grid, self._window, self._fading, index - earlier, renumbered
        )
        return slices, earlier

    def _calendar_slices(self, net: Network) -> tuple[Slices, int]:
        # Two events that stand for the stream's first and last give the bounds of all of it.
        data = net._data
        nodes = np.zeros(2, np.int32)
        starts = np.array([self.origin, data.events.time[-1]])
        ends = None if data.events.end is None else np.array([self.origin, data.last_time])
        outline = net._with_data(events=EventTable(nodes, nodes, starts, ends))
        edges = _check_slices(self._model.apply(outline))._edges
        earlier = int(np.searchsorted(edges, data.first_time, "right")) - 1
        return slices_at(net, edges[earlier:]), earlier

    def _uniform_slices(self, net: Network) -> tuple[Slices, int]:
        data = net._data
        first, newest = self._grid.ticks_of(data.events.time[[0, -1]]).tolist()
        last = max(newest, int(self._grid.ticks_before(np.array([data.last_time]))[0]))
        if last - first > _MOST_SLICES:
            raise InputError(
                f"{self._model} makes {last - first:,} slices of this stream. Use a wider one."
            )
        size = (last - first) * _BYTES_PER_SLICE
        check_memory(size, f"{last - first:,} slices of this stream", "Use wider ones.")
        return slices_at(net, self._grid.times_of(np.arange(first, last + 2))), first
