"""Opening a saved explorer."""

import os
from dataclasses import replace
from typing import Any

from .._core import call_of, check_keywords, warn_user
from .._explorer import SETTINGS
from ..io import Limits
from ._explorer import Explorer
from ._sharing import load_file


def load(path: str | os.PathLike[str], *, limits: Limits | None = None, **traits: Any) -> Explorer:
    """Open a file that `Explorer.save` wrote.

    Args:
        path: The .dynw file.
        limits: How large the file may be once unpacked.
        traits: Settings that take the place of the saved ones.

    Returns:
        An explorer with the saved data, settings and results.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> dw.Explorer(net, views=["msv"], selected_nodes=["a"]).save("state.dynw")
        >>> dw.load("state.dynw").selected_nodes
        ('a',)
    """
    check_keywords("load", traits, SETTINGS)
    saved = load_file(path, set(traits), limits or Limits())
    net = replace(saved.network, _call=f"{call_of('dw.load', path)}.network")
    for doubt in saved.doubts:
        warn_user(doubt)
    start = saved.settings(net, traits)
    explorer = Explorer.__new__(Explorer)
    explorer._open(start, saved.cache_for(start, set(traits)), _viewports=saved.viewports)
    return explorer
