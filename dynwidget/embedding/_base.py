"""What every node embedding shares."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np

from .._core import Array, check_choice, check_result_type, read_only
from ..errors import InputError
from ..model import Model
from ..network import Network
from ._projection import Projection, method_for, project


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """Vectors, and their projection to the plane.

    Attributes:
        vectors: One row for each row of `net.nodes`.
        projection: How `xy` is found.
        seed: The seed of the projection.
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
        return method_for(self.projection, self.vectors)

    def __repr__(self) -> str:
        return "Embedding of {:,} points in {} dimensions".format(*self.vectors.shape)


@dataclass(frozen=True)
class Embedder(Model):
    """Base of the node embeddings. Your own overrides `apply` and returns `Embedding(vectors)`."""

    def apply(self, net: Network) -> Embedding:
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


def checked_vectors(values: Any) -> Array:
    """A read-only copy, as a table of finite floats."""
    try:
        vectors = np.array(values)
        vectors = vectors if vectors.dtype == np.float32 else vectors.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"vectors must be a table of numbers: {error}") from None
    if vectors.ndim != 2 or vectors.shape[1] == 0:
        raise InputError(f"vectors must have a row for each node, not shape {vectors.shape}.")
    if len(bad := np.flatnonzero(~np.isfinite(vectors).all(axis=1))):
        raise InputError(f"vectors must be finite; row {bad[0]} is not.")
    return read_only(vectors)


def _embedding_of(net: Network, model: Embedder) -> Embedding:
    return _check_embedding(model, model.apply(net), net.n_nodes, "nodes")


def _check_embedding(model: Model, result: Any, count: int, things: str) -> Embedding:
    found = check_result_type(model, result, Embedding)
    if len(found.vectors) != count:
        raise InputError(
            f"{type(model).__name__} gave {len(found.vectors):,} vectors for {count:,} {things}."
        )
    return found
