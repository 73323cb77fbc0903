"""The views. Each is a module or a folder here that defines `VIEW`, and has one line below."""

from importlib import import_module

from ..view import View

# In the order of the toolbar.
_NAMES = (
    "msv",
    "activity",
    "embedding",
    "snapshots",
    "graph",
    "comparison",
    "flow",
    "patterns",
)

VIEWS: dict[str, View] = {name: import_module(f".{name}", __name__).VIEW for name in _NAMES}
