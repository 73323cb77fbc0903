"""The annotations and the baseline, on figures of time and of points."""

import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes

from ..._core import Array
from ..cache import Analysis
from ..style import NOTE_COLOR
from .style import HALO, MUTED, shortened

if TYPE_CHECKING:
    from .time_axis import TimeAxis

_MOST_LETTERS = 120
_LETTERS_IN_A_LINE = 40
# Notes on time take turns on this many lines, so that neighbours do not run into each other.
_LINES = 3
_LINE_POINTS = 9
_TEXT: dict[str, Any] = {"size": 7, "path_effects": HALO, "zorder": 8}


def mark_noted_times(axes: Axes, axis: "TimeAxis", analysis: Analysis) -> None:
    """Mark the baseline, and the time of each annotation, with their texts at the top."""
    settings = analysis.settings
    spans = [(note.time_range, note.text, NOTE_COLOR) for note in settings.annotations]
    spans.insert(0, (settings.baseline_range, "baseline", MUTED))
    low, high = axis.limits
    in_view = []
    for span, text, color in spans:
        if span is not None:
            start, stop = axis.positions_of(span)
            if stop >= low and start <= high:
                in_view.append((max(start, low), min(stop, high), text, color))
    for number, (start, stop, text, color) in enumerate(sorted(in_view)):
        axes.axvspan(start, stop, color=color, alpha=0.1, linewidth=0, zorder=6)
        for edge in {start, stop}:
            axes.axvline(edge, color=color, linewidth=0.6, linestyle=(0, (3, 2)), zorder=6)
        is_on_right = start + stop > low + high
        axes.annotate(
            shortened(text, _MOST_LETTERS),
            (stop if is_on_right else start, 1),
            (-2 if is_on_right else 2, -_LINE_POINTS * (1 + number % _LINES)),
            xycoords=axes.get_xaxis_transform(),
            textcoords="offset points",
            ha="right" if is_on_right else "left",
            color=color,
            **_TEXT,
        )


def mark_noted_nodes(
    axes: Axes, xy: Array, analysis: Analysis, *, shows_time: bool = False
) -> None:
    """Ring the nodes of each annotation, and write its text by the first. NaN places are left out.

    On axes that show time, a note that has a time already has its text at the top.
    """
    for note in analysis.settings.annotations:
        places = xy[analysis.net._data.known_codes_of(note.nodes or ())]
        places = places[~np.isnan(places).any(axis=1)]
        if len(places) == 0:
            continue
        ring: dict[str, Any] = {"facecolors": "none", "edgecolors": NOTE_COLOR, "clip_on": False}
        axes.scatter(*places.T, s=50, linewidths=0.9, zorder=7, **ring)
        if shows_time and note.time_range is not None:
            continue
        text = textwrap.fill(shortened(note.text, _MOST_LETTERS), _LETTERS_IN_A_LINE)
        offset: dict[str, Any] = {"xytext": (6, -2), "textcoords": "offset points", "va": "top"}
        axes.annotate(text, tuple(places[0]), color=NOTE_COLOR, **offset, **_TEXT)
