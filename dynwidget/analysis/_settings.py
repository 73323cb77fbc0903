"""Everything that determines what an explorer shows."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..embedding import Embedder, Node2Vec
from ..network import Network
from ..ordering import MinLength, Ordering
from ..sampling import Legible, Sampler
from ..slicing import Slicing


@dataclass(frozen=True, eq=False)
class Settings:
    """The explorer's traits as plain values, with their defaults. `Explorer` documents them."""

    network: Network
    views: tuple[str, ...] = ("msv", "embedding")
    color: Any = None
    event_color: str | None = None
    palette: Mapping[Hashable, str] | None = None
    time_range: tuple[Any, Any] | None = None
    selected_nodes: tuple[Hashable, ...] = ()
    include_neighbors: bool = False
    current_slice: int | None = None
    sample_rate: float = 1.0
    event_filter: str = "all"
    time_axis: str = "auto"
    time_zoom: tuple[Any, Any] | None = None
    row_zoom: tuple[float, float] | None = None
    ordering: Ordering = field(default_factory=MinLength)
    slicing: Slicing | None = None
    sampling: Sampler = field(default_factory=Legible)
    embedding: Embedder = field(default_factory=Node2Vec)
    height: int = 520
    theme: str = "auto"
