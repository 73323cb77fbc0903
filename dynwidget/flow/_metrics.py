"""A value for each node in each slice."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._core import Array, is_number, report_progress, short_repr
from .._graph import clustering_coefficients, path_statistics, triangle_counts
from ..errors import InputError
from ..slicing import Slices, _Cells, _cells_of


def metric_table(slices: Slices, metric: str | Callable[..., Any], codes: Array) -> Array:
    """(slices, these nodes), with NaN where a node has no events. All nodes count in the measure."""
    cells = _cells_of(slices)
    values = (
        _measured(slices, cells, metric)
        if isinstance(metric, str)
        else _asked(slices, cells, metric)
    )
    column = np.full(slices._net.n_nodes, -1)
    column[codes] = np.arange(len(codes))
    shown_cells = column[cells.node] >= 0
    table = np.full((len(slices), len(codes)), np.nan)
    table[cells.slice[shown_cells], column[cells.node[shown_cells]]] = values[shown_cells]
    return table


def _measured(slices: Slices, cells: _Cells, metric: str) -> Array:
    size = len(cells.node)
    if metric == "strength":
        weight = slices.numbered._data.events.weight * (cells.first != cells.second)
        return np.bincount(cells.first, weight, size) + np.bincount(cells.second, weight, size)
    graph = cells.graph()
    if metric == "degree":
        return np.diff(graph.indptr)
    if metric in ("triangles", "clustering"):
        closed = triangle_counts(graph)
        return closed if metric == "triangles" else clustering_coefficients(graph, closed)
    # Paths come normalised by the size of the whole, and each slice needs its own.
    found, own = path_statistics(graph), np.bincount(cells.slice)[cells.slice].astype(np.float64)
    if metric == "closeness":
        return found.closeness * (size - 1) / np.maximum(own - 1, 1)
    return found.betweenness * ((size - 1) * (size - 2)) / np.maximum((own - 1) * (own - 2), 1)


def _asked(slices: Slices, cells: _Cells, metric: Callable[..., Any]) -> Array:
    values, ids = [], slices._net._data.ids_of(cells.node)
    numbers, starts = np.unique(cells.slice, return_index=True)
    for number, start, stop in zip(numbers.tolist(), starts, [*starts[1:], len(ids)], strict=False):
        report_progress("Measuring the slices", number / len(slices))
        where = f"slice {number} (from {slices.bounds[number]})"
        try:
            answer = metric(slices.graph(number))
            by_node = answer if isinstance(answer, Mapping) else dict(answer)
        except Exception as error:
            raise InputError(
                f"The metric failed on {where}: {type(error).__name__}: {error}. It must take a "
                "networkx graph and return a number for each node."
            ) from error
        for node in ids[start:stop]:
            value = by_node.get(node)
            if not (is_number(value) or isinstance(value, bool)) or not math.isfinite(value):  # type: ignore[arg-type]
                raise InputError(
                    f"The metric gave {short_repr(value)} for node {short_repr(node)} in {where}."
                )
            values.append(value)
    return np.array(values, np.float64)


def ranks_of(values: Array) -> Array:
    """0 for the highest. Absent nodes come last, and ties keep the order of the slice before."""
    ranks = np.zeros(values.shape, np.int32)
    order = np.arange(values.shape[1])
    for number, row in enumerate(values):
        # Sums in another order must not break a tie: keep 40 bits of the 53.
        fraction, exponent = np.frexp(row[order])
        order = order[np.argsort(-np.ldexp(np.rint(fraction * 2**40), exponent), kind="stable")]
        ranks[number, order] = np.arange(len(order))
    return ranks
