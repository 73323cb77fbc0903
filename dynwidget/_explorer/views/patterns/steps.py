"""The steps behind the patterns view."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...._core import Array, check_result_type
from ...._groups import MISSING, PALETTE
from ....patterns import _CHANGES, _UNDEFINED, History, _Glyph
from ...cache import Analysis, step
from ...steps.slices import time_slices

_COLORS = [PALETTE[at] for at in (2, 11, 0, 1, 3, 7, 9, 8, 10, 6, 5, 4)]


@dataclass(frozen=True, eq=False)
class Drawn:
    """The drawn part of a history, in small numbers.

    `cells` has slice, circle, pattern, previous, change, size, score, pieces and matched, by slice
    and then circle. A pattern indexes `patterns`, and is -1 where the partition is absent.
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
def history(analysis: Analysis) -> History:
    model = analysis.settings.patterns
    return check_result_type(model, model.apply(time_slices(analysis)), History)


@step
def drawn(analysis: Analysis) -> Drawn:
    found = history(analysis)
    circle = np.full(len(found._names), -1)
    circle[found._drawn] = np.arange(len(found._drawn))
    rows = found._changes[circle[found._changes["community"]] >= 0]
    patterns = {**found._glyphs, _UNDEFINED: ()}
    kinds = pd.Index(list(patterns))
    cells = rows[["slice", "size", "score", "pieces", "matched"]].assign(
        circle=circle[rows["community"]],
        pattern=kinds.get_indexer(rows["pattern"]),
        previous=kinds.get_indexer(rows["previous_pattern"]),
        change=pd.Index(_CHANGES).get_indexer(rows["change"]),
    )
    colors = [*(_COLORS[at % len(_COLORS)] for at in range(len(patterns) - 1)), MISSING]
    left_out = found._partitions["community"].nunique() - len(found._drawn)
    names = [str(name) for name in found._names[found._drawn]]
    if found._model.groups is None:
        # A number says nothing, so a community is also called after its most active member.
        by_activity = np.argsort(-analysis.net._data.events_per_node, kind="stable")
        leaders = by_activity[np.unique(found._community[by_activity], return_index=True)[1]]
        names = [f"{at}: {analysis.net._data.labels[leaders[at]]}" for at in found._drawn]
    return Drawn(
        names, left_out, *found._circles, circle[found._community], patterns, colors, cells
    )
