"""The settings that a call leaves out: chosen from the data, or as a saved file's release had them."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from .._groups import choose_color
from ..embedding import Node2Vec
from .settings import Settings
from .source import Source

# Above this, the full embedding and its projection would take minutes.
_MANY_NODES = 25_000

# A saved file that lacks one of these settings was drawn as this value draws.
VALUES_BEFORE_SETTINGS: dict[str, Any] = {
    "marks": "lines",
    "row_height": "equal",
    "fold_gaps": False,
    "spread_ties": False,
    "show_sign": False,
    "labels": "even",
    "fit_screen": False,
    "follow_slice": False,
    "mark_selection": False,
    "show_direction": False,
    "show_components": False,
    "flow_ranks": "all",
    "pattern_colors": "groups",
}


def opening_settings(source: Source, named: Mapping[str, Any]) -> Settings:
    """Return the settings that the user has named, and for the others what suits the source.

    The colouring is left to `default_color`, which can take long.
    """
    settings = defaults_for(source)
    if "height" in named:
        settings = replace(settings, fit_screen=False)
    return replace(settings, **named)


def default_color(source: Source) -> Hashable | None:
    """Return the colouring that suits the data."""
    # A stream's first events say little of those to come.
    if source.feed is not None:
        return None
    color = choose_color(source.network)
    return "community" if color is None and source.network.static else color


def defaults_for(source: Source) -> Settings:
    """Return the settings that suit a source's kind and size."""
    settings = Settings(source)
    if source.feed is not None:
        settings = replace(settings, views=("msv",), spread_ties=False)
    if source.network.static:
        views = ("graph", "embedding", "comparison")
        settings = replace(settings, views=views, node_size="betweenness")
    if source.network.n_nodes > _MANY_NODES:
        quick_embedding = Node2Vec(walks=2, length=40, window=5, projection="pca")
        settings = replace(settings, embedding=quick_embedding)
    return settings
