"""The results that a saved file keeps: those that are slow, or could differ in a later release."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .._groups import follows_colors
from .cache import Analysis
from .settings import Settings
from .steps.places import graph_layout, node_embedding, slice_embedding
from .steps.rows import all_rows


class SavedResult(NamedTuple):
    """A step, and the settings that its result rests on besides the source."""

    step: Callable[[Analysis], Any]
    settings: tuple[str, ...]

    def rests_on(self, settings: Settings) -> tuple[str, ...]:
        """Return those settings, and `color` if one of them is a model that follows it."""
        if any(follows_colors(getattr(settings, name)) for name in self.settings):
            return (*self.settings, "color")
        return self.settings


# The keys are part of the file format.
SAVED_RESULTS = {
    "rows": SavedResult(all_rows, ("ordering",)),
    "embedding": SavedResult(node_embedding, ("embedding",)),
    "snapshots": SavedResult(slice_embedding, ("slicing", "snapshots")),
    "layout": SavedResult(graph_layout, ("layout_seed",)),
}
