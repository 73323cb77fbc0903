"""Measuring and ranking each node in each slice."""

import math
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from .._core import Array, is_number, report_progress, short_repr
from .._graph import clustering_coefficients, path_statistics, triangle_counts
from ..errors import InputError
from ..slicing import Slices, _Cells, _cells_of


def metric_table(slices: Slices, metric: str | Callable[..., Any], codes: Array) -> Array:
    """Return a row for each slice and a column for each of these nodes, with NaN for no events.

    All the nodes count in the measure, not only these.
    """
    cells = _cells_of(slices)
    if isinstance(metric, str):
        values = _built_in_metric(slices, cells, metric)
    else:
        values = _users_metric(slices, cells, metric)
    column_of_node = np.full(slices._net.n_nodes, -1)
    column_of_node[codes] = np.arange(len(codes))
    columns = column_of_node[cells.node]
    is_wanted = columns >= 0
    table = np.full((len(slices), len(codes)), np.nan)
    table[cells.slice[is_wanted], columns[is_wanted]] = values[is_wanted]
    return table


def ranks_of(values: Array) -> Array:
    """Return each row's ranks, with 0 for the highest. Absent nodes come last.

    Ties keep the order of the slice before.
    """
    ranks = np.zeros(values.shape, np.int32)
    order = np.arange(values.shape[1])
    for number, row in enumerate(values):
        # Sums in another order must not break a tie: keep 40 bits of the 53.
        fraction, exponent = np.frexp(row[order])
        rounded = np.ldexp(np.rint(fraction * 2**40), exponent)
        order = order[np.argsort(-rounded, kind="stable")]
        ranks[number, order] = np.arange(len(order))
    return ranks


def _built_in_metric(slices: Slices, cells: _Cells, metric: str) -> Array:
    """Return the metric of each cell."""
    size = len(cells.node)
    if metric == "strength":
        weight = slices.numbered._data.events.weight * (cells.source != cells.target)
        return np.bincount(cells.source, weight, size) + np.bincount(cells.target, weight, size)
    graph = cells.graph()
    if metric == "degree":
        return np.diff(graph.indptr)
    if metric == "triangles":
        return triangle_counts(graph)
    if metric == "clustering":
        return clustering_coefficients(graph, triangle_counts(graph))
    # Paths come normalised by the size of the whole, and each slice needs its own.
    paths = path_statistics(graph)
    slice_size = np.bincount(cells.slice)[cells.slice].astype(np.float64)
    if metric == "closeness":
        return paths.closeness * (size - 1) / np.maximum(slice_size - 1, 1)
    pairs_in_slice = np.maximum((slice_size - 1) * (slice_size - 2), 1)
    return paths.betweenness * ((size - 1) * (size - 2)) / pairs_in_slice


def _users_metric(slices: Slices, cells: _Cells, metric: Callable[..., Any]) -> Array:
    """Return the metric of each cell, by calling it on each slice that has events."""
    ids = slices._net._data.ids_of(cells.node)
    numbers, starts = np.unique(cells.slice, return_index=True)
    values = []
    for number, (start, stop) in zip(numbers.tolist(), pairwise([*starts, len(ids)]), strict=True):
        report_progress("Measuring the slices", number / len(slices))
        where = f"slice {number} (from {slices.bounds[number]})"
        try:
            answer = metric(slices.graph(number))
            value_by_node = answer if isinstance(answer, Mapping) else dict(answer)
        except Exception as error:
            raise InputError(
                f"The metric failed on {where}: {type(error).__name__}: {error}. It must take a "
                "networkx graph and return a number for each node."
            ) from error
        for node in ids[start:stop]:
            value: Any = value_by_node.get(node)
            if not (is_number(value) or isinstance(value, bool)) or not math.isfinite(value):
                raise InputError(
                    f"The metric gave {short_repr(value)} for node {short_repr(node)} in {where}."
                )
            values.append(value)
    return np.array(values, np.float64)
