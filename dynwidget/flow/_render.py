"""From tiles to pixels. `columns` gives, in slices, where each column of pixels begins and ends.

Pictures are built as (width, height) here, so that a column is one run of memory.
"""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, parallel_map, report_progress
from . import _lic
from ._tiles import Tiles
from ._trends import enhance

if TYPE_CHECKING:
    from ._result import Flow

_PATH_BOOST = 12.0
_ABSENT, _NOT_ENHANCED = 0.1, 0.4
_STREAK_CONTRAST = 0.42
_FIELD_BLUR = 0.45
# Any lighter, and "other" would look absent.
_MOST_LIGHTENING = 5


def render(flow: "Flow", stage: str, columns: Array, height: int, enhanced: Array) -> Array:
    report_progress("Drawing the flow")
    tiles, width = flow._tiles, len(columns) - 1
    if tiles.node.size == 0:
        return np.zeros((height, width, 4), np.uint8)
    rgb = np.array([list(bytes.fromhex(color[1:7])) for color in flow._groups.colors], np.float32)
    opacity = np.where(tiles.present, 1, _ABSENT).astype(np.float32)
    if enhanced.any():
        opacity *= np.where(enhanced[tiles.node], 1, _NOT_ENHANCED)
    if stage == "tiles":
        at = np.ix_(
            _middles(columns),
            ((np.arange(height) + 0.5) / height * tiles.node.shape[1]).astype(int),
        )
        picture = np.dstack([rgb[tiles.color[at]], 255 * opacity[at]])
    elif stage == "lines":
        order = np.argsort(enhanced, kind="stable")
        faint = np.take_along_axis(opacity, flow._ranks, axis=1)
        picture = _lic.draw_lines(
            flow._ranks, order, rgb[flow._groups.of_node], faint, columns, height
        )
    elif stage == "lic":
        picture = _plain(flow, rgb, opacity, columns, height)
    else:
        picture = _layered(flow, rgb, opacity, columns, height, enhanced)
    return np.ascontiguousarray(picture.astype(np.uint8).transpose(1, 0, 2))


def _middles(columns: Array) -> Array:
    return np.minimum((columns[:-1] + columns[1:]) / 2, columns[-1] - 1e-9).astype(int)


def enhanced_tiles(flow: "Flow", boost: Array) -> Tiles:
    model, tiles = flow._model, flow._tiles
    sway, persistence = model.influence * boost * flow._consistency, model.persistence * boost
    # Groups vote apart and are folded afterwards, or "other" would outvote them all.
    incoming, outgoing, color = tiles.incoming, tiles.outgoing, flow._unfolded[tiles.node]
    for _ in range(model.iterations):
        incoming, outgoing, color = enhance(
            incoming, outgoing, color, sway, persistence, model.row_radius
        )
    fold = np.zeros(flow._unfolded.max() + 1, tiles.color.dtype)
    fold[flow._unfolded] = flow._groups.of_node
    return tiles._replace(incoming=incoming, outgoing=outgoing, color=fold[color])


def _layer(
    flow: "Flow",
    tiles: Tiles,
    weight: Array,
    opacity: Array,
    columns: Array,
    height: int,
    number: int,
) -> tuple[Array, Array, Array]:
    """The tiles with some `weight`, spread along their vectors: mass and opacity, slope, texture."""
    width, length = len(columns) - 1, max(flow._model.streak * (len(columns) - 1), 0.5)
    spread = _lic.spread(tiles.incoming, tiles.outgoing, weight, opacity, columns, height)
    slope = _lic.slope_of(spread, np.exp(-1 / (_FIELD_BLUR * length)))
    noise = np.random.default_rng([flow._model.seed, number]).random(
        (width // 4 + 1, height), np.float32
    )
    spread[:, :, 2] = np.repeat(noise, 4, axis=0)[:width] - 0.5
    return spread, slope, np.exp(-1 / (length * np.array([0.5, 0.5, 1.5]))).astype(np.float32)


def _layered(
    flow: "Flow", rgb: Array, opacity: Array, columns: Array, height: int, enhanced: Array
) -> Array:
    boost = np.where(enhanced[flow._tiles.node], _PATH_BOOST, 1).astype(np.float32)
    tiles = enhanced_tiles(flow, boost)
    colors = np.unique(tiles.color).tolist()

    def convolved(color: int) -> Array:
        # The heaviest layer shows, so one that holds several groups is lightened.
        members = len(np.unique(flow._unfolded[flow._groups.of_node == color]))
        weight = (tiles.color == color) * np.sqrt(boost / min(members, _MOST_LIGHTENING))
        layer = _lic.convolve(*_layer(flow, tiles, weight, opacity, columns, height, color))
        layer[:, :, 2] *= _STREAK_CONTRAST / max(layer[::4, :, 2].std(), 1e-9)
        return layer

    total = np.zeros((len(columns) - 1, height, 5), np.float32)
    for color, layer in zip(colors, parallel_map(convolved, colors), strict=True):
        _lic.blend(total, layer, rgb[color])
    return total[:, :, :4] / np.maximum(total[:, :, 4:], 1e-37)


def _plain(flow: "Flow", rgb: Array, opacity: Array, columns: Array, height: int) -> Array:
    """One vector field for all the colours, which therefore run into each other."""
    tiles = flow._tiles
    spread, slope, decay = _layer(
        flow, tiles, np.ones(opacity.shape, np.float32), opacity, columns, height, 0
    )
    at = np.ix_(
        _middles(columns), ((np.arange(height) + 0.5) / height * tiles.node.shape[1]).astype(int)
    )
    color = _lic.convolve(rgb[tiles.color[at]], slope, np.full(3, decay[0]))
    spread[:, :, 1] = opacity[at]
    _, strength, texture = np.moveaxis(_lic.convolve(spread, slope, decay), 2, 0)
    streaks = 0.8 + 0.15 * texture / max(texture.std(), 1e-9)
    return np.dstack([color, 255 * strength * streaks]).clip(0, 255)
