"""Embeddings: a vector for each node, and a place for it in the plane."""

from ._base import Embedder, Embedding
from ._given import Given
from ._node2vec import Node2Vec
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
