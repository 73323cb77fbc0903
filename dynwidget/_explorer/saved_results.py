"""The results that a saved file keeps: those that are slow, or could differ in a later release."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .cache import Analysis
from .steps.places import graph_layout, node_embedding, slice_embedding
from .steps.rows import all_rows


class SavedResult(NamedTuple):
    """A step, and the settings that its result rests on besides the source."""

    step: Callable[[Analysis], Any]
    settings: tuple[str, ...]


# The keys are part of the file format.
SAVED_RESULTS = {
    "rows": SavedResult(all_rows, ("ordering",)),
    "embedding": SavedResult(node_embedding, ("embedding",)),
    "snapshots": SavedResult(slice_embedding, ("slicing", "snapshots")),
    "layout": SavedResult(graph_layout, ("layout_seed",)),
}
