"""Turning tiles into pixels, at each stage of the method."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, parallel_map, report_progress
from . import _lic
from ._tiles import Tiles
from ._trends import smooth_moves, vote_on_colors

if TYPE_CHECKING:
    from ._result import Flow

# What an enhanced path's influence and persistence are multiplied by.
_PATH_BOOST = 12.0
_ABSENT_OPACITY = 0.1
_NOT_ENHANCED_OPACITY = 0.4
_STREAK_CONTRAST = 0.42
# In lengths of a streak.
_FIELD_BLUR = 0.45
_NOISE_WIDTH = 4
# Any lighter, and "other" would look absent.
_MOST_LIGHTENING = 5


def render(
    flow: "Flow", stage: str, columns: Array, height: int, is_enhanced: Array, rank_count: int
) -> Array:
    """Return a stage of the flow as (height, width, 4) RGBA bytes.

    Args:
        flow: The flow.
        stage: As for `Flow.image`.
        columns: Where each column of pixels begins and ends, in slices.
        height: In pixels.
        is_enhanced: For each of the flow's nodes, whether its path is brought out.
        rank_count: How many ranks are drawn, from the top.
    """
    report_progress("Drawing the flow")
    if flow._tiles.node.size == 0:
        return np.zeros((height, len(columns) - 1, 4), np.uint8)
    painter = _Painter(flow, columns, height, is_enhanced, rank_count)
    stages = {
        "tiles": painter.tiles,
        "lines": painter.lines,
        "lic": painter.plain_lic,
        "final": painter.layered_lic,
    }
    return np.ascontiguousarray(stages[stage]().astype(np.uint8).transpose(1, 0, 2))


def enhanced_tiles(flow: "Flow", boost: Array) -> Tiles:
    """Return the tiles after their neighbours have swayed them. `boost` strengthens some tiles."""
    model = flow._model
    influence = model.influence * boost * flow._consistency
    persistence = model.persistence * boost
    incoming = flow._tiles.incoming
    outgoing = flow._tiles.outgoing
    # Groups vote apart and are folded afterwards, or "other" would outvote them all.
    color = flow._unfolded_groups[flow._tiles.node]
    for _ in range(model.iterations):
        report_progress("Drawing the flow")
        incoming = smooth_moves(incoming, influence, persistence, model.row_radius)
        outgoing = smooth_moves(outgoing, influence, persistence, model.row_radius)
        color = vote_on_colors(color, influence, persistence, model.row_radius)
    folded = np.zeros(flow._unfolded_groups.max() + 1, flow._tiles.color.dtype)
    folded[flow._unfolded_groups] = flow._groups.of_node
    return flow._tiles._replace(incoming=incoming, outgoing=outgoing, color=folded[color])


class _Painter:
    """Draws each stage as (width, height, 4) floats, so that a column is one run of memory."""

    def __init__(
        self, flow: "Flow", columns: Array, height: int, is_enhanced: Array, rank_count: int
    ) -> None:
        self._flow = flow
        self._columns = columns
        self._width = len(columns) - 1
        self._height = height
        self._rank_count = rank_count
        self._is_enhanced = is_enhanced
        hex_digits = [color[1:7] for color in flow._groups.colors]
        self._rgb = np.array([list(bytes.fromhex(digits)) for digits in hex_digits], np.float32)
        self._opacity = np.where(flow._tiles.present, 1, _ABSENT_OPACITY).astype(np.float32)
        if is_enhanced.any():
            self._opacity *= np.where(is_enhanced[flow._tiles.node], 1, _NOT_ENHANCED_OPACITY)

    def tiles(self) -> Array:
        rgb = self._rgb[self._at_pixels(self._flow._tiles.color)]
        return np.dstack([rgb, 255 * self._at_pixels(self._opacity)])

    def lines(self) -> Array:
        ranks = self._flow._ranks
        enhanced_last = np.argsort(self._is_enhanced, kind="stable")
        node_rgb = self._rgb[self._flow._groups.of_node]
        node_opacity = np.take_along_axis(self._opacity, ranks, axis=1)
        return _lic.draw_lines(
            ranks,
            enhanced_last,
            node_rgb,
            node_opacity,
            self._columns,
            self._height,
            self._rank_count,
        )

    def plain_lic(self) -> Array:
        """Use one vector field for all the colours, which therefore run into each other."""
        tiles = self._flow._tiles
        weight = np.ones(self._opacity.shape, np.float32)
        texture, slope, decay = self._layer_inputs(tiles, weight, noise_seed=0)
        rgb = _lic.convolve(self._rgb[self._at_pixels(tiles.color)], slope, np.full(3, decay[0]))
        texture[:, :, 1] = self._at_pixels(self._opacity)
        _, opacity, streaks = np.moveaxis(_lic.convolve(texture, slope, decay), 2, 0)
        shade = 0.8 + 0.15 * streaks / max(streaks.std(), 1e-9)
        return np.dstack([rgb, 255 * opacity * shade]).clip(0, 255)

    def layered_lic(self) -> Array:
        """Convolve each colour along its own field, and let the heaviest layer show."""
        flow = self._flow
        boost = np.where(self._is_enhanced[flow._tiles.node], _PATH_BOOST, 1).astype(np.float32)
        tiles = enhanced_tiles(flow, boost)

        def convolve_layer(color: int) -> Array:
            # A layer that holds several groups is lightened, or it would always be the heaviest.
            group_count = len(np.unique(flow._unfolded_groups[flow._groups.of_node == color]))
            weight = (tiles.color == color) * np.sqrt(boost / min(group_count, _MOST_LIGHTENING))
            layer = _lic.convolve(*self._layer_inputs(tiles, weight, noise_seed=color))
            layer[:, :, 2] *= _STREAK_CONTRAST / max(layer[::_NOISE_WIDTH, :, 2].std(), 1e-9)
            return layer

        colors = np.unique(tiles.color).tolist()
        total = np.zeros((self._width, self._height, 5), np.float32)
        for color, layer in zip(colors, parallel_map(convolve_layer, colors), strict=True):
            _lic.blend(total, layer, self._rgb[color])
        return total[:, :, :4] / np.maximum(total[:, :, 4:], 1e-37)

    def _layer_inputs(
        self, tiles: Tiles, weight: Array, noise_seed: int
    ) -> tuple[Array, Array, Array]:
        """Return the arguments of `convolve`. The texture's channels are mass, opacity and noise."""
        model = self._flow._model
        streak_length = max(model.streak * self._width, 0.5)
        tables = (tiles.incoming, tiles.outgoing, weight, self._opacity)
        incoming, outgoing, weight, opacity = (
            table[:, : self._rank_count].copy() for table in tables
        )
        if self._rank_count < tiles.node.shape[1]:
            # A node that comes from below the picture, or goes there, moves only as far as its edge.
            ranks_to_edge = self._rank_count - np.arange(self._rank_count, dtype=np.float32)
            incoming = np.maximum(incoming, -ranks_to_edge)
            outgoing = np.minimum(outgoing, ranks_to_edge)
        texture = _lic.spread(incoming, outgoing, weight, opacity, self._columns, self._height)
        slope = _lic.slope_of(texture, np.exp(-1 / (_FIELD_BLUR * streak_length)))
        rng = np.random.default_rng([model.seed, noise_seed])
        noise = rng.random((self._width // _NOISE_WIDTH + 1, self._height), np.float32)
        texture[:, :, 2] = np.repeat(noise, _NOISE_WIDTH, axis=0)[: self._width] - 0.5
        decay = np.exp(-1 / (streak_length * np.array([0.5, 0.5, 1.5])))
        return texture, slope, decay.astype(np.float32)

    def _at_pixels(self, tile_values: Array) -> Array:
        """Return the value of the tile under the middle of each pixel."""
        columns = self._columns
        slices = np.minimum((columns[:-1] + columns[1:]) / 2, columns[-1] - 1e-9).astype(int)
        ranks = ((np.arange(self._height) + 0.5) / self._height * self._rank_count).astype(int)
        return tile_values[np.ix_(slices, ranks)]
