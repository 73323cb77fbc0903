"""Ranks over time, their energies, and their picture."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np

from .._core import (
    Array,
    check_choice,
    check_count,
    check_memory,
    check_rate,
    format_count,
    read_only,
)
from .._groups import Groups
from ..errors import InputError
from ..slicing import Slices
from . import _energy
from ._tiles import Tiles, tiles_of

if TYPE_CHECKING:
    from ._model import GraphFlow

_Energy = Literal["gradient", "entropy", "inversions"]
_Stage = Literal["tiles", "lines", "lic", "final"]

_ENERGIES = {
    "gradient": _energy.gradient,
    "entropy": _energy.entropy,
    "inversions": _energy.inversions,
}
_MOST_PIXELS = 30_000_000
_BYTES_PER_PIXEL = 90
# The width that a slice without any change keeps, as a share of the mean, when fully carved.
_LEAST_WIDTH = 0.08


@dataclass(frozen=True, eq=False, repr=False)
class Flow:
    """The ranks of the nodes in every slice. It comes from `GraphFlow.apply`.

    Example:
        >>> net = dw.read({"source": list("aacc"), "target": list("bcab"), "time": [0, 0, 1, 1]})
        >>> flow = dw.flow.GraphFlow().apply(dw.slicing.Uniform(1).apply(net))
        >>> flow.nodes, flow.ranks.tolist()
        (['a', 'b', 'c'], [[0, 1, 2], [1, 2, 0]])
        >>> flow.image(200, 100).shape
        (100, 200, 4)
    """

    _model: "GraphFlow"
    _slices: Slices
    _codes: Array
    _values: Array
    _ranks: Array
    _groups: Groups
    # Each node's group before the smaller ones became "other".
    _unfolded_groups: Array
    _energies: dict[str, Array] = field(default_factory=dict)

    @property
    def nodes(self) -> list[Any]:
        """The ids of the columns: `net.nodes`, or the most active of them in the same order."""
        return self._slices._net._data.ids_of(self._codes)

    @property
    def ranks(self) -> Array:
        """(slices, nodes), with 0 at the top."""
        return read_only(self._ranks)

    @property
    def values(self) -> Array:
        """The metric, as (slices, nodes), with NaN where a node has no events."""
        return read_only(self._values)

    @property
    def legend(self) -> dict[str, str]:
        """The colour of each category in the image."""
        return dict(zip(self._groups.names, self._groups.colors, strict=True))

    @property
    def note(self) -> str:
        """What is left out, if anything."""
        total = self._slices._net.n_nodes
        if len(self._codes) == total:
            return ""
        return f"The flow shows the {len(self._codes):,} most active of {total:,} nodes."

    def energy(self, kind: _Energy = "gradient") -> Array:
        """Return how much changes at each slice: Eq. 5, 6 or 7 of the paper, summed over its tiles."""
        check_choice("energy", kind, get_args(_Energy))
        if kind not in self._energies:
            energy = _ENERGIES[kind](self._tiles, self._model.energy_radius)
            self._energies[kind] = read_only(energy)
        return self._energies[kind]

    def critical(self, count: int = 5, kind: _Energy = "gradient") -> list[int]:
        """Return the slices at the highest peaks of an energy, the highest first."""
        energy = self.energy(kind)
        padded = np.pad(energy, 1)
        peaks = np.flatnonzero((energy > padded[:-2]) & (energy >= padded[2:]))
        highest_first = peaks[np.argsort(-energy[peaks], kind="stable")]
        return highest_first[: check_count(count, "count")].tolist()

    def widths(self, carving: float = 0.0, kind: _Energy = "gradient") -> Array:
        """Return the room of each slice, with a mean of 1. At a `carving` of 1 it follows the energy."""
        energy = self.energy(kind) if check_rate(carving, "carving") else np.zeros(len(self._ranks))
        if not energy.any():
            return np.ones(len(energy))
        # The move into a slice is drawn half in the slice before it.
        need = np.maximum(energy, 0.5 * np.append(energy[1:], 0))
        return 1 - carving + carving * (_LEAST_WIDTH + (1 - _LEAST_WIDTH) * need / need.mean())

    def image(
        self,
        width: int = 1200,
        height: int = 400,
        *,
        stage: _Stage = "final",
        carving: float = 0.0,
        kind: _Energy = "gradient",
        enhance: Iterable[Hashable] = (),
        span: tuple[float, float] = (0.0, 1.0),
        ranks: int | None = None,
    ) -> Array:
        """Return the picture, as (height, width, 4) RGBA bytes. It is faint where nodes are absent.

        Args:
            width, height: In pixels.
            stage: A step of the method: the "tiles", each node's "lines", plain "lic", or "final".
            carving, kind: As for `widths`.
            enhance: Nodes whose paths get more influence and persistence.
            span: The part of the whole width to draw, in shares of it.
            ranks: How many ranks to draw, from the top. None is all of them.
        """
        from ._render import render

        check_choice("stage", stage, get_args(_Stage))
        if check_count(width, "width") * check_count(height, "height") > _MOST_PIXELS:
            raise InputError(f"An image can have {_MOST_PIXELS:,} pixels. Make it smaller.")
        check_memory(width * height * _BYTES_PER_PIXEL, "This image", "Make it smaller.")
        start, stop = (check_rate(end, "Each end of span") for end in span)
        # Each edge between columns of pixels is found among the carved slices.
        slice_edges = np.append(0, np.cumsum(self.widths(carving, kind)))
        pixel_edges = np.linspace(start, stop, width + 1) * slice_edges[-1]
        columns = np.interp(pixel_edges, slice_edges, np.arange(len(slice_edges)))
        is_enhanced = np.isin(self._codes, self._slices._net._data.codes_of(enhance))
        rank_count = len(self._codes) if ranks is None else check_count(ranks, "ranks")
        return render(self, stage, columns, height, is_enhanced, min(rank_count, len(self._codes)))

    def __repr__(self) -> str:
        nodes = format_count(len(self._codes), "node")
        slices = format_count(len(self._ranks), "slice")
        return f"Flow of {nodes} over {slices}. {self.note}".strip()

    @cached_property
    def _tiles(self) -> Tiles:
        return tiles_of(self._ranks, self._groups.of_node, ~np.isnan(self._values))

    @cached_property
    def _consistency(self) -> Array:
        from ._trends import consistency

        return consistency(
            self._ranks, self._tiles.node, self._model.row_radius, self._model.column_radius
        )
