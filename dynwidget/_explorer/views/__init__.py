"""The views. Each is a module or a folder here that defines `VIEW`, and has one line below."""

from importlib import import_module
from typing import Any

from ..._core import check_choice
from ..view import View

# In the order of the toolbar.
_NAMES = (
    "msv",
    "activity",
    "embedding",
    "snapshots",
    "graph",
    "matrix",
    "table",
    "comparison",
    "flow",
    "patterns",
)

VIEWS: dict[str, View] = {name: import_module(f".{name}", __name__).VIEW for name in _NAMES}


def view_name(name: Any) -> str:
    """Return the name of the view that has this name, or this title in the toolbar."""
    name_of_title = {view.title.lower(): key for key, view in VIEWS.items()}
    if isinstance(name, str) and name.lower() in name_of_title:
        return name_of_title[name.lower()]
    check_choice("view", name, VIEWS)
    return str(name)
