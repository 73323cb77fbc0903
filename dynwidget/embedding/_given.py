"""The user's own vectors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import format_list, seed_param
from ..errors import InputError
from ..model import param
from ..network import Network, _check_network
from ._base import Embedder, Embedding, checked_vectors
from ._projection import PROJECTION_HELP, Projection


@dataclass(frozen=True)
class Given(Embedder):
    """Your own vectors. Two columns are drawn as they are, unless you name a projection."""

    vectors: Any = param(help="An array whose rows follow net.nodes, or a frame or mapping by id.")
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def __post_init__(self) -> None:
        super().__post_init__()
        given, ids = self.vectors, None
        if isinstance(given, Mapping):
            given, ids = list(given.values()), pd.Index(list(given), tupleize_cols=False)
        elif isinstance(given, pd.DataFrame):
            ids = given.index
        if ids is not None and not ids.is_unique:
            raise InputError(
                f"vectors has several rows for node {format_list(ids[ids.duplicated()], 5)}."
            )
        vectors = checked_vectors(given)
        object.__setattr__(self, "vectors", vectors if ids is None else pd.DataFrame(vectors, ids))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Given) or (self.projection, self.seed) != (
            other.projection,
            other.seed,
        ):
            return False
        ids = [getattr(model.vectors, "index", pd.Index([])) for model in (self, other)]
        return ids[0].equals(ids[1]) and np.array_equal(self.vectors, other.vectors)

    def __hash__(self) -> int:
        return hash((self.vectors.shape, self.projection, self.seed))

    def apply(self, net: Network) -> Embedding:
        vectors, ids = self.vectors, _check_network(net)._data.nodes.index
        if isinstance(vectors, pd.DataFrame):
            rows = vectors.index.get_indexer(ids)
            if (rows < 0).any():
                raise InputError(
                    f"vectors has no row for node {format_list(ids[rows < 0], 5)}. A frame is matched by "
                    "its index; to go by position, give frame.to_numpy()."
                )
            vectors = vectors.to_numpy()[rows]
        if len(vectors) != len(ids):
            raise InputError(
                f"vectors has {len(vectors):,} rows, but there are {len(ids):,} nodes."
            )
        return Embedding(vectors, self.projection, self.seed)
