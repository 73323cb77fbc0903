"""Skipping the partitions of a Dask frame that a window does not reach. Dask would read them all."""

from typing import Any

import narwhals as nw

from .._core import python_scalar

# A partition's first start and its last start or end, as stored times, or None if it is empty.
Span = tuple[Any, Any] | None


def spans_of_partitions(frame: Any) -> list[Span] | None:
    """Return the time that each partition covers, or None if this is no Dask frame of several."""
    native = frame.to_native()
    if not hasattr(native, "to_delayed") or native.npartitions == 1:
        return None
    from dask.base import compute
    from dask.delayed import delayed

    ticks = native[[name for name in ("tick", "end_tick") if name in native.columns]]
    # Optimising could join small partitions, and so number them differently.
    partitions = ticks.to_delayed(optimize_graph=False)
    return list(compute(*map(delayed(_span_of), partitions)))


def partitions_between(rows: Any, spans: list[Span] | None, low: Any, high: Any) -> Any:
    """Return the partitions that could overlap [low, high], unless some were skipped before."""
    if spans is None or rows.to_native().npartitions != len(spans):
        return rows
    wanted = [
        number for number, span in enumerate(spans) if span and low <= span[1] and span[0] <= high
    ]
    return nw.from_native(rows.to_native().partitions[wanted or [0]])


def _span_of(ticks: Any) -> Span:
    if len(ticks) == 0:
        return None
    return python_scalar(ticks.iloc[:, 0].min()), python_scalar(ticks.iloc[:, -1].max())
