"""An embedding from the user's own vectors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import format_list, param, seed_param
from ..errors import InputError
from ..network import Network, _check_network
from ._base import Embedder, Embedding, checked_vectors
from ._projection import PROJECTION_HELP, Projection


@dataclass(frozen=True)
class Given(Embedder):
    """Your own vectors. Two columns are drawn as they are, unless you name a projection.

    Example:
        >>> places = dw.embedding.Given({"b": (5, 5), "a": (0, 1)})
        >>> places.apply(dw.read([("a", "b")])).xy.tolist()
        [[0.0, 1.0], [5.0, 5.0]]
    """

    vectors: Any = param(help="An array whose rows follow net.nodes, or a frame or mapping by id.")
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def __post_init__(self) -> None:
        super().__post_init__()
        rows = self.vectors
        ids = None
        if isinstance(rows, Mapping):
            ids = pd.Index(list(rows), tupleize_cols=False)
            rows = list(rows.values())
        elif isinstance(rows, pd.DataFrame):
            ids = rows.index
        if ids is not None and not ids.is_unique:
            repeated = format_list(ids[ids.duplicated()], 5)
            raise InputError(f"vectors has several rows for node {repeated}.")
        vectors = checked_vectors(rows)
        object.__setattr__(self, "vectors", vectors if ids is None else pd.DataFrame(vectors, ids))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Given)
            and self.projection == other.projection
            and self.seed == other.seed
            and self._ids.equals(other._ids)
            and np.array_equal(self.vectors, other.vectors)
        )

    def __hash__(self) -> int:
        return hash((self.vectors.shape, self.projection, self.seed))

    def apply(self, net: Network) -> Embedding:
        ids = _check_network(net)._data.nodes.index
        vectors = self.vectors
        if isinstance(vectors, pd.DataFrame):
            rows = vectors.index.get_indexer(ids)
            if (rows < 0).any():
                raise InputError(
                    f"vectors has no row for node {format_list(ids[rows < 0], 5)}. A frame is "
                    "matched by its index; to go by position, give frame.to_numpy()."
                )
            vectors = vectors.to_numpy()[rows]
        if len(vectors) != len(ids):
            raise InputError(
                f"vectors has {len(vectors):,} rows, but there are {len(ids):,} nodes."
            )
        return Embedding(vectors, self.projection, self.seed)

    @property
    def _ids(self) -> pd.Index:
        """The id of each vector, or none if they go by position."""
        return self.vectors.index if isinstance(self.vectors, pd.DataFrame) else pd.Index([])
