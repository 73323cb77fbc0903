"""Notes on times and nodes."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from ._core import short_repr
from .errors import InputError

__all__ = ["Annotation"]


@dataclass(frozen=True)
class Annotation:
    """A note on a stretch of time, on some nodes, or on both, for `Explorer.annotations`.

    Attributes:
        text: What it says.
        time_range: Its (start, stop), as for the brush. Give one time twice to mark a moment.
        nodes: The ids that it is about.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> w = dw.Explorer(net, views=["msv"])
        >>> w.annotations = [dw.Annotation("Fire drill", time_range=(10, 20), nodes=["a"])]
        >>> w.annotations[0].nodes
        ('a',)
    """

    text: str
    time_range: tuple[Any, Any] | None = None
    nodes: Iterable[Hashable] | None = ()

    def __post_init__(self) -> None:
        if not isinstance(self.text, str) or not self.text.strip():
            raise InputError(f"An annotation needs some text, not {short_repr(self.text)}.")
        nodes = () if self.nodes is None else self.nodes
        if isinstance(nodes, str) or not isinstance(nodes, Iterable):
            raise InputError(f"nodes must be a list of ids, such as [{short_repr(nodes)}].")
        object.__setattr__(self, "nodes", tuple(nodes))
        if self.time_range is None and not self.nodes:
            raise InputError(f"The annotation {short_repr(self.text)} needs a time_range or nodes.")
