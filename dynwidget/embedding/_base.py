"""What every node embedding shares."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np

from .._core import Array, Model, check_choice, check_result_type, read_only
from ..errors import InputError
from ..network import Network
from ._projection import Projection, choose_method, project


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """Vectors, and their projection to the plane.

    Attributes:
        vectors: One row for each row of `net.nodes`.
        projection: How `xy` is found.
        seed: The seed of the projection.

    Example:
        >>> dw.embedding.Embedding(np.eye(4), "pca").xy.shape
        (4, 2)
    """

    vectors: Array
    projection: Projection = "auto"
    seed: int = 0

    def __post_init__(self) -> None:
        check_choice("projection", self.projection, get_args(Projection))
        object.__setattr__(self, "vectors", checked_vectors(self.vectors))

    @cached_property
    def xy(self) -> Array:
        """Two coordinates for each row, computed on first use."""
        return read_only(project(self.vectors, self._method, self.seed))

    @property
    def _method(self) -> str:
        """The projection that is used, with "auto" settled."""
        return choose_method(self.projection, self.vectors)

    def __repr__(self) -> str:
        points, dimensions = self.vectors.shape
        return f"Embedding of {points:,} points in {dimensions} dimensions"


@dataclass(frozen=True)
class Embedder(Model):
    """Base of the node embeddings. Your own overrides `apply`.

    Example:
        >>> class Seats(dw.embedding.Embedder):
        ...     def apply(self, net):
        ...         return dw.embedding.Embedding(net.nodes[["row", "seat"]].to_numpy())
        >>> seats = {"a": {"row": 1, "seat": 4}, "b": {"row": 2, "seat": 3}}
        >>> Seats().apply(dw.read([("a", "b")], nodes=seats)).xy.tolist()
        [[1.0, 4.0], [2.0, 3.0]]
    """

    def apply(self, net: Network) -> Embedding:
        """Return an embedding with a vector for each row of `net.nodes`."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


def checked_vectors(values: Any) -> Array:
    """Return a read-only copy, if the values are a table of finite numbers."""
    try:
        vectors = np.array(values)
        if vectors.dtype != np.float32:
            vectors = vectors.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"vectors must be a table of numbers: {error}") from None
    if vectors.ndim != 2 or vectors.shape[1] == 0:
        raise InputError(f"vectors must have a row for each node, not shape {vectors.shape}.")
    is_finite = np.isfinite(vectors).all(axis=1)
    if not is_finite.all():
        raise InputError(f"vectors must be finite; row {is_finite.argmin()} is not.")
    return read_only(vectors)


def _embedding_of(net: Network, model: Embedder) -> Embedding:
    """Apply a model, which may be a user's, and check its result."""
    return _check_embedding(model, model.apply(net), net.n_nodes, "nodes")


def _check_embedding(model: Model, result: Any, count: int, noun: str) -> Embedding:
    """Return a model's result, if it is an embedding of `count` things."""
    embedding = check_result_type(model, result, Embedding)
    if len(embedding.vectors) != count:
        raise InputError(
            f"{type(model).__name__} gave {len(embedding.vectors):,} vectors for {count:,} {noun}."
        )
    return embedding
