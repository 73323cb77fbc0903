"""A trace's colours and words in figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap, to_hex, to_rgba

from ..._core import Array
from ...spreading import Arrivals
from ..cache import Analysis
from ..steps.tracing import trace
from ..style import RISK_RAMP, TRACE_RAMP
from .style import FAINT


def trace_colors(analysis: Analysis, shades: Any) -> Array:
    """Return the colour of each shade, as red, green, blue and opacity. NaN is not reached."""
    stops = TRACE_RAMP if isinstance(trace(analysis), Arrivals) else RISK_RAMP
    ramp = LinearSegmentedColormap.from_list("trace", stops).with_extremes(bad=to_rgba(FAINT))
    return np.asarray(ramp(np.asarray(shades, float)))


def trace_legend(analysis: Analysis) -> list[tuple[str, str]]:
    """Return the keys to the two ends and the middle of the ramp, or none without a trace."""
    result = trace(analysis)
    if result is None:
        return []
    names = ["risk 100%", "50%", "near 0", "never infected"]
    if isinstance(result, Arrivals):
        times = result.table["time"]
        first, middle, last = (brief_time(times.iloc[place]) for place in (0, len(times) // 2, -1))
        names = [f"from {first}", f"half by {middle}", f"all by {last}", "not reached"]
        if result.direction == "backward":
            names = [f"until {first}", f"half until {middle}", f"last {last}", "could not reach"]
    colors = [to_hex(tuple(color)) for color in trace_colors(analysis, [0, 0.5, 1, np.nan])]
    return list(zip(names, colors, strict=True))


def brief_time(time: Any) -> str:
    """Return one of the user's times in few letters."""
    if not isinstance(time, pd.Timestamp):
        return f"{time:.12g}"
    return f"{time:%Y-%m-%d %H:%M}".removesuffix(" 00:00")


def describe_trace(analysis: Analysis) -> str:
    """Return a sentence on what the trace finds and what that is worth, or nothing without one."""
    result = trace(analysis)
    if result is None:
        return ""
    if isinstance(result, Arrivals):
        return f"{result!r}: a bound from contacts, and no evidence of transmission. "
    return f"{result!r}, by {analysis.settings.spreading!r}. "
