"""Embeddings: a vector for each node, and a place for it in the plane."""

from ._base import Embedder, Embedding
from ._node2vec import Node2Vec

__all__ = ["Embedder", "Embedding", "Node2Vec"]
