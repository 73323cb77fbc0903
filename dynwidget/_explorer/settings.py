"""Everything that determines what an explorer shows."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from ..embedding import Embedder, Node2Vec, SnapshotEmbedder, Snapshots
from ..flow import GraphFlow
from ..network import Network
from ..node_sampling import ContextAware, NodeSampler
from ..ordering import MinLength, Ordering
from ..patterns import Evolution
from ..sampling import Legible, Sampler
from ..scans import Scan
from ..slicing import Slicing
from ..streams._stream import Snapshot


@dataclass(frozen=True, eq=False)
class Settings:
    """The explorer's traits as plain values, with their defaults. `Explorer` documents them."""

    network: Network
    # What the network is an overview of, or a moment of.
    source: Scan | Snapshot | None = None
    # How often a stream's rows have been put in order again; None where there is no stream.
    reorders: int | None = None
    views: tuple[str, ...] = ("msv", "embedding")
    color: Any = None
    event_color: str | None = None
    palette: Mapping[Hashable, str] | None = None
    time_range: tuple[Any, Any] | None = None
    selected_nodes: tuple[Hashable, ...] = ()
    include_neighbors: bool = False
    selected_slices: tuple[int, ...] = ()
    current_slice: int | None = None
    sample_rate: float = 1.0
    node_sample_rate: float = 1.0
    node_sample_scope: str = "all"
    event_filter: str = "all"
    time_axis: str = "auto"
    time_zoom: tuple[Any, Any] | None = None
    row_zoom: tuple[float, float] | None = None
    ordering: Ordering = field(default_factory=MinLength)
    slicing: Slicing | None = None
    sampling: Sampler = field(default_factory=Legible)
    embedding: Embedder = field(default_factory=Node2Vec)
    node_sampling: NodeSampler = field(default_factory=ContextAware)
    snapshots: SnapshotEmbedder = field(default_factory=Snapshots)
    flow: GraphFlow = field(default_factory=GraphFlow)
    patterns: Evolution = field(default_factory=Evolution)
    carving: float = 0.0
    flow_stage: str = "final"
    flow_energy: str = "gradient"
    node_size: str = "events"
    graph_mode: str = "overlay"
    layout_seed: int = 0
    show_disks: bool = False
    max_events: int = 1_000_000
    paused: bool = False
    height: int = 520
    theme: str = "auto"


SETTINGS = tuple(own.name for own in fields(Settings))[3:]

_MANY_NODES = 25_000


def defaults_for(net: Network, source: Scan | Snapshot | None = None) -> Settings:
    own: dict[str, Any] = {}
    if isinstance(source, Snapshot):
        own |= {"views": ("msv",), "reorders": 0}
    if net.static:
        own |= {
            "views": ("graph", "embedding", "comparison"),
            "color": "community",
            "node_size": "betweenness",
        }
    if net.n_nodes > _MANY_NODES:
        # Seconds, where the full model and UMAP would take minutes.
        own["embedding"] = Node2Vec(walks=2, length=40, window=5, projection="pca")
    return Settings(net, source, **own)
