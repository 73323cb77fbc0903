"""The colours of groups."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._core import short_repr
from ..errors import InputError

# Searched for the largest least distance in OKLab under normal vision and three simulated
# deficiencies, at lightnesses that show on white and on black.
PALETTE = (
    *("#0964d1", "#e8a069", "#009879", "#ec63ab", "#6dbbf1", "#ba4108"),
    *("#643c96", "#a08f15", "#991457", "#3ae4c3", "#dcd01b", "#a281f9"),
)
# For classes of numbers, from low to high.
RAMP = ("#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#e3d51c")
OTHER = "#7d7466"
MISSING = "#a9aeb5"
# The two ends of a directed event.
SOURCE = "#0964d1"
TARGET = "#e8871e"


def ramp_colors(count: int) -> list[str]:
    """Return this many colours, evenly spread over the ramp."""
    steps = np.linspace(0, len(RAMP) - 1, count).round().astype(int)
    return [RAMP[step] for step in steps]


def as_hex(palette: Any) -> dict[Any, str]:
    """Return a user's palette with each colour as #rrggbb."""
    from matplotlib.colors import is_color_like, to_hex

    if not isinstance(palette, Mapping):
        raise InputError(f"palette must map values to colours, not be {short_repr(palette)}.")
    for value, color in palette.items():
        if not is_color_like(color):
            raise InputError(
                f"palette[{short_repr(value)}] is {short_repr(color)}, which is no colour."
            )
    return {value: to_hex(color) for value, color in palette.items()}
