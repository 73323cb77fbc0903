"""Opening a saved explorer."""

import os
from dataclasses import replace
from typing import Any

from .._core import call_of, check_keywords
from .._explorer.settings import SETTINGS, Settings
from ..io import Limits
from ._explorer import Explorer
from ._sharing import dynw as _dynw


def load(path: str | os.PathLike[str], *, limits: Limits | None = None, **traits: Any) -> Explorer:
    """Open a file that `Explorer.save` wrote. Any `traits` take the place of the saved ones."""
    check_keywords("load", traits, SETTINGS)
    saved = _dynw.load(path, set(traits), limits or Limits())
    net = replace(saved.network, _call=f"{call_of('dw.load', path)}.network")
    start = Settings(
        net,
        **{name: value for name, value in {**saved.traits, **traits}.items() if name in SETTINGS},
    )
    explorer = Explorer.__new__(Explorer)
    explorer._open(start, cache=saved.cache_for(start, set(traits)), _viewports=saved.viewports)
    return explorer
