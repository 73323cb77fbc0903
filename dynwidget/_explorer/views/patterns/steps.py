"""The steps behind the patterns view."""

from dataclasses import dataclass
from itertools import cycle, islice

import numpy as np
import pandas as pd

from ...._core import Array, check_result_type
from ...._groups import MISSING, PALETTE
from ....patterns import _CHANGES, _UNDEFINED, History, _Glyph
from ...cache import Analysis, step
from ...steps.slices import time_slices

_PATTERN_COLORS = {
    # Sand, olive, bark and slate: earth colours, which are duller than any group's.
    "own": ["#dcc08a", "#7d9161", "#8c5f46", "#4f5d75", "#b98f9c", "#8fb0b3", "#6b4f6b", "#b5b06a"],
    "groups": [PALETTE[index] for index in (2, 11, 0, 1, 3, 7, 9, 8, 10, 6, 5, 4)],
}


@dataclass(frozen=True, eq=False)
class PatternMap:
    """The largest communities as circles, and their patterns as small numbers.

    Attributes:
        names: What each circle is called.
        left_out: How many communities have no circle.
        xy, radius: Where each circle is, and how large.
        circle_of_node: Each node's circle, or -1.
        patterns: The glyph of each pattern, by its name.
        colors: The colour of each pattern.
        cells: Has slice, circle, pattern, previous, change, size, score, pieces and matched, by
            slice and then circle. A pattern indexes `patterns`, or is -1 for an absent partition.
    """

    names: list[str]
    left_out: int
    xy: Array
    radius: Array
    circle_of_node: Array
    patterns: dict[str, _Glyph]
    colors: list[str]
    cells: pd.DataFrame


@step
def pattern_history(analysis: Analysis) -> History:
    """Name the pattern of each community in each slice."""
    model = analysis.settings.patterns
    return check_result_type(model, model.apply(time_slices(analysis)), History)


@step
def pattern_map(analysis: Analysis) -> PatternMap:
    """Return the part of the history that is drawn."""
    history = pattern_history(analysis)
    circle_of_community = np.full(len(history._names), -1)
    circle_of_community[history._drawn] = np.arange(len(history._drawn))
    changes = history._changes[circle_of_community[history._changes["community"]] >= 0]
    patterns = {**history._glyphs, _UNDEFINED: ()}
    pattern_names = pd.Index(list(patterns))
    cells = changes[["slice", "size", "score", "pieces", "matched"]].assign(
        circle=circle_of_community[changes["community"]],
        pattern=pattern_names.get_indexer(changes["pattern"]),
        previous=pattern_names.get_indexer(changes["previous_pattern"]),
        change=pd.Index(_CHANGES).get_indexer(changes["change"]),
    )
    xy, radius = history._circles
    return PatternMap(
        names=_circle_names(history, analysis),
        left_out=history._partitions["community"].nunique() - len(history._drawn),
        xy=xy,
        radius=radius,
        circle_of_node=circle_of_community[history._community],
        patterns=patterns,
        colors=[
            *islice(cycle(_PATTERN_COLORS[analysis.settings.pattern_colors]), len(history._glyphs)),
            MISSING,
        ],
        cells=cells,
    )


def _circle_names(history: History, analysis: Analysis) -> list[str]:
    if history._model.groups is not None:
        return [str(name) for name in history._names[history._drawn]]
    # A number says nothing, so a community is called after its most active member.
    net = analysis.net
    by_activity = np.argsort(-net._data.events_per_node, kind="stable")
    _, first_members = np.unique(history._community[by_activity], return_index=True)
    leaders = by_activity[first_members]
    labels = {community: net._data.labels[leaders[community]] for community in history._drawn}
    if analysis.settings.labels == "even":
        return [f"{community}: {label}" for community, label in labels.items()]
    return [f"with {label}" for label in labels.values()]
