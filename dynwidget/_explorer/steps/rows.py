"""Which row each node has in the views over time."""

import numpy as np

from ..._core import Array, inverse_permutation
from ...ordering import _rows_of
from ..cache import Analysis, step
from .node_sample import node_sample


@step
def all_rows(analysis: Analysis) -> Array:
    """Return the row of each node, before any node sample.

    A stream's new nodes go below the others, so that no row moves until the user asks.
    """
    ordered = _rows_at_last_reorder(analysis)
    new_rows = np.arange(len(ordered), analysis.net.n_nodes, dtype=np.int32)
    return np.concatenate([ordered, new_rows])


@step
def _rows_at_last_reorder(analysis: Analysis) -> Array:
    # The result depends on the number of reorders, and on purpose not on the source.
    _ = analysis.settings.reorders
    return _rows_of(analysis.unwatched.source.network, analysis.settings.ordering)


@step
def node_rows(analysis: Analysis) -> Array:
    """Return the row of each node, or -1 if the node sample drops it."""
    rows = all_rows(analysis)
    sample = node_sample(analysis)
    if sample is None:
        return rows
    sampled_rows = np.full(len(rows), -1, np.int32)
    sampled_rows[sample.mask] = inverse_permutation(np.argsort(rows[sample.mask]))
    return sampled_rows
