"""Embeddings: a vector for each node, and a place for it in the plane."""

from ._base import Embedder, Embedding
from ._base import _check_embedding as _check_embedding
from ._base import _embedding_of as _embedding_of
from ._given import Given
from ._node2vec import Node2Vec
from ._projection import _PROJECTION_NAMES as _PROJECTION_NAMES
from ._snapshots import SnapshotEmbedder, Snapshots
from ._spectral import Spectral

__all__ = [
    "Embedder",
    "Embedding",
    "Given",
    "Node2Vec",
    "SnapshotEmbedder",
    "Snapshots",
    "Spectral",
]
