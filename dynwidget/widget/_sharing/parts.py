"""Settings that could tell of nodes which a part of a network no longer has."""

from dataclasses import replace

import pandas as pd

from ... import embedding
from ..._explorer import Analysis, Settings, group_names, without_absent_values


def settings_for_sharing(analysis: Analysis) -> Settings:
    """Return the settings without the vectors, colours and filtered values of what is not in the network."""
    settings = analysis.unwatched
    net = settings.source.network
    model = settings.embedding
    if isinstance(model, embedding.Given) and isinstance(model.vectors, pd.DataFrame):
        is_present = model.vectors.index.isin(net._data.nodes.index)
        if not is_present.all():
            settings = replace(
                settings, embedding=replace(model, vectors=model.vectors[is_present])
            )
    if settings.palette and net._is_part:
        names = group_names(analysis)
        palette = {group: color for group, color in settings.palette.items() if str(group) in names}
        settings = replace(settings, palette=palette)
    if settings.filters and net._is_part:
        settings = replace(settings, filters=without_absent_values(settings.filters, net))
    return settings
